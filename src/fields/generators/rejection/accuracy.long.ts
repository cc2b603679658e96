import { expect, test } from "vitest";
import { openWasmDevice } from "../../../backend/wasm/device.ts";
import { dot } from "../../../math/vectors.ts";
import { drawFields } from "../../../testing/fields.ts";

test("the stated loss takes in the later cells, which lose more than the first", async () => {
  const [cells, samples] = [16_384, 256];
  const grid = { cells: [cells, 1], size: [4000, 1] };
  const field = { covariance: { model: "exponential", length: 1 }, generator: { method: "rejection", bound: 2 } };
  const { maps, plan } = await drawFields(await openWasmDevice("single"), { grid, field }, samples);
  const kept = maps.reduce((sum, map) => sum + dot(map, map), 0) / samples / cells;
  // The pilot has 32,000 stretches of two lengths, whose mean squares scatter by under 0.7.
  expect(Math.abs(kept - plan.diagnostics.keptVariance)).toBeLessThan((3 * 0.7) / Math.sqrt(32_000));
  // The first cells are all but independent, and keep 77%.
  expect(kept).toBeLessThan(0.75);
});
