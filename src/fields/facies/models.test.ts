import { expect, test } from "vitest";
import type { MapResult, NumberResult } from "../../engine/result.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { solve } from "../../testing/engine.ts";

const grid = { cells: [16, 1], size: [16, 1] };
const contact = { geometry: "contact", position: 8, deviation: 4 / Math.sqrt(3) };
const outputs = { facies: { quantity: "facies" } };

test("the mean of a facies map is the probability of the material", async () => {
  const result = await solve({
    grid,
    field: { facies: contact },
    outputs: {
      ...outputs,
      host: {
        quantity: "facies",
        material: 0,
        over: [
          [0, 0],
          [16, 1],
        ],
      },
    },
    estimator: { method: "qmc", samples: 1024 },
  });
  const { mean, standardError = [] } = result.outputs.facies as MapResult;
  for (const [cell, chance] of mean.entries()) {
    const exact = Math.max(0, Math.min(1, (cell + 0.5 - 4) / 8));
    expect(Math.abs(chance - exact)).toBeLessThanOrEqual(4 * standardError[cell] + 1e-6);
  }
  expect((result.outputs.host as NumberResult).variance).toBeCloseTo((contact.deviation / 16) ** 2, 3);
});

test("an even tensor rule converges, slowly, on a folded field, and says so", async () => {
  const covariance = { model: "gaussian", variance: 0.3, length: 10 };
  const field = { covariance, generator: { method: "kl", modes: 2 }, facies: { geometry: "zinnHarvey" } };
  const errors = [];
  for (const points of [2, 8, 32]) {
    const estimator = { method: "tensor", points };
    const result = await solve({ grid, field, outputs: { y: { quantity: "logK", at: [2, 0] } }, estimator });
    errors.push(Math.abs(Number((result.outputs.y as NumberResult).variance) / 0.3 - 1));
    expect(result.warnings.join()).toContain("collocation converges slowly");
  }
  expect(errors[1]).toBeLessThan(errors[0]);
  expect(errors[2]).toBeLessThan(errors[1]);
});

test("collocation warns that such a map is rough", async () => {
  const { warnings } = await solve({ grid, field: { facies: contact }, outputs, estimator: { method: "smolyak" } });
  expect(warnings.join()).toContain('"facies" changes all at once');
});

test.each([
  [{}, outputs, "outputs.facies.quantity: needs"],
  [{ facies: contact }, { map: { quantity: "facies", material: 2 } }, "outputs.map.material: must be less than"],
])("a map of a material that the field lacks is refused", (field, outputs, message) => {
  expect(() => parseScenario({ grid, field, outputs, estimator: { method: "mc" } })).toThrow(message);
});
