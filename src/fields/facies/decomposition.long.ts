import { expect, test } from "vitest";
import type { NumberResult } from "../../engine/result.ts";
import { compositeScenario, exactHead, published } from "../../testing/composite.ts";
import { solve } from "../../testing/engine.ts";

test("a full sparse grid at each position, with 99% of each material's variance, has the exact head", async () => {
  const { outputs } = await solve({
    ...compositeScenario(published, [15, 69], 160),
    precision: "single",
    outputs: { inlet: { quantity: "head", at: [0, 0] } },
    estimator: { method: "smolyak", level: 2, interfacePoints: 2 },
  });
  const [{ mean, variance }, exact] = [outputs.inlet as NumberResult, exactHead(published, 3 / 160)];
  expect(Math.abs(Number(mean) / exact.mean - 1)).toBeLessThan(0.005);
  expect(Math.abs(Math.sqrt(Number(variance)) / exact.deviation - 1)).toBeLessThan(0.02);
});

const wide = { ...published, deviation: 1.08 };

test.each([
  { method: "mc", samples: 2000 },
  { method: "qmc", samples: 1024 },
  { method: "mlmc", target: "inlet", tolerance: 0.04 },
  { method: "mlqmc", target: "inlet", tolerance: 0.02 },
  { method: "mlcdf", target: "inlet", tolerance: 0.05, strata: 4 },
])("$method samples a contact between circulant fields", async (estimator) => {
  const { field, ...rest } = compositeScenario(wide, [], 64);
  const { outputs } = await solve({
    ...rest,
    field: { facies: field.facies },
    outputs: {
      inlet: {
        quantity: "head",
        over: [
          [0, 0],
          [0.75, 1],
        ],
      },
    },
    estimator,
  });
  const { mean, standardError } = outputs.inlet as NumberResult;
  // The contact is never this far west, so the mean head is linear here.
  expect(Math.abs(Number(mean) - exactHead(wide, 0.375).mean)).toBeLessThan(4 * Number(standardError));
});
