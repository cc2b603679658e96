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
