import { mean, variance } from "d3-array";
import { expect, test } from "vitest";
import { openWasmDevice } from "../../../backend/wasm/device.ts";
import { drawFields } from "../../../testing/fields.ts";

async function drawLine(cells, width, covariance, options, count) {
  const field = { covariance, generator: { method: "randomization", ...options } };
  const input = { grid: { cells: [cells, 1], size: [cells * width, width] }, field };
  const { maps, plan } = await drawFields(await openWasmDevice("double"), input, count);
  return { maps, ...plan };
}

test.each([1e-9, 1e-5])("octave bins give a fractal Gaussian increments on cells of %d", async (width) => {
  // With this variance, E = |k|^(−5/3) above one cycle a length, and the structure function is 27.3655·lag^(2/3).
  const [covariance, count] = [{ model: "fractal", variance: 5, length: 1 }, 4000];
  const { maps } = await drawLine(11, width, covariance, { bins: 40, wavesPerBin: 4, ratio: 2 }, count);
  for (const lag of [1, 10]) {
    const squares = maps.map((map) => (map[lag] - map[0]) ** 2 / (27.3655 * (lag * width) ** (2 / 3)));
    expect(Math.abs(mean(squares) - 1)).toBeLessThan(4 * Math.sqrt(2 / count));
    expect(Math.abs(mean(squares, (square) => square ** 2) / mean(squares) ** 2 - 3)).toBeLessThan(
      4 * Math.sqrt(24 / count),
    );
  }
});

test("one realization's covariance scatters as [(1 + R(2z))/2 − R(z)²]/N, and few waves are warned of", async () => {
  const options = { binning: "single", bins: 1, wavesPerBin: 4, amplitudes: "fixed" };
  const { maps, diagnostics, warnings } = await drawLine(2048, 1, { model: "gaussian", length: 2 }, options, 800);
  const rho = (lag) => Math.exp(-((lag / 2) ** 2));
  for (const lag of [2, 12]) {
    const squares = maps.map((map) => {
      let products = 0;
      for (let cell = lag; cell < map.length; cell++) products += map[cell] * map[cell - lag];
      return (products / (map.length - lag) - rho(lag)) ** 2;
    });
    const wanted = ((1 + rho(2 * lag)) / 2 - rho(lag) ** 2) / 4;
    expect(Math.abs(mean(squares) - wanted)).toBeLessThan(4 * Math.sqrt(variance(squares) / maps.length));
  }
  expect(diagnostics.ergodicError).toBeCloseTo(1.959964 * Math.sqrt(1 / 8), 5);
  expect(warnings).toEqual([expect.stringContaining('Raise "wavesPerBin"')]);
});
