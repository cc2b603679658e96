import { expect, test } from "vitest";
import { openWasmDevice } from "../../../backend/wasm/device.ts";
import { cellCount, cellNumbered } from "../../../math/grid.ts";
import { parseScenario } from "../../../scenario/parse.ts";
import { type Covariance, correlationOf } from "../../covariance/covariance.ts";
import { openFieldSource, planOf } from "../../source.ts";

// So many samples that their noise is no larger than the error that is stated.
test.each([
  [[21, 13], { model: "exponential", length: [7, 2], angle: 35 }, 200_000],
  [[70, 1], { model: "fractal", length: 50 }, 400_000],
  [[7, 6, 5], { model: "spherical", length: [6, 4, 3] }, 100_000],
])(
  "the stated covariance error holds on %j cells",
  async (cells, covariance, samples) => {
    const { grid, field } = parseScenario({
      grid: { cells, size: cells },
      field: { covariance, generator: { method: "wavelet" } },
      outputs: { logK: { quantity: "logK" } },
    });
    const [plan, device] = [await planOf(grid, field), await openWasmDevice("single")];
    const source = await openFieldSource(device, grid, field, { plan, seed: 3 });
    const [from, sums] = [cellCount(grid) >> 2, new Float64Array(cellCount(grid))];
    let drawn = 0;
    while (drawn < samples) {
      for (const map of await source(drawn)) {
        for (let to = 0; to < sums.length; to++) sums[to] += map[from] * map[to];
        drawn++;
      }
    }
    device.dispose();
    const correlation = correlationOf(field.covariance as Covariance);
    for (const [to, sum] of sums.entries()) {
      const [x, y, z] = cellNumbered(grid, to).map((index, axis) => index - cellNumbered(grid, from)[axis]);
      const wanted = correlation(x, y, z);
      const noise = 4 * Math.sqrt((1 + wanted ** 2) / drawn);
      expect(Math.abs(sum / drawn - wanted)).toBeLessThan((plan?.diagnostics.covarianceError as number) + noise);
    }
  },
  300_000,
);
