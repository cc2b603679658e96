import { mean, range, sum, variance } from "d3-array";
import { expect, test } from "vitest";
import { openWasmDevice } from "../../../backend/wasm/device.ts";
import { drawFields } from "../../../testing/fields.ts";

// The paper's models have 2∫R = 1, and wavenumbers in radians.
const gaussian = { model: "gaussian", length: 1 / Math.sqrt(Math.PI) };
const gaussianDensity = (k) => Math.exp((-k * k) / (4 * Math.PI)) / (2 * Math.PI);
const exponential = { model: "exponential", length: 0.5 };

/** A line that is one period long, unless the options say otherwise. */
async function drawLine(cells, size, covariance, options, count = 1) {
  const field = { covariance, generator: { method: "spectral", period: 1, ...options } };
  const input = { grid: { cells: [cells, 1], size: [size, 1] }, field };
  const { maps, plan } = await drawFields(await openWasmDevice("double"), input, count);
  return { maps, ...plan };
}

function circularCovariance(map, lag) {
  const level = mean(map);
  return mean(map, (value, cell) => (value - level) * (map[(cell + lag) % map.length] - level));
}

test("with fixed amplitudes, every realization has the lattice's covariance over a period", async () => {
  const [step, waves] = [(2 * Math.PI) / 16, 10];
  const options = { amplitudes: "fixed", shortWaves: "cut", shortestWave: 16 / (waves + 0.5) };
  const { maps } = await drawLine(128, 16, gaussian, options, 6);
  for (const lag of [0, 1, 5, 17, 64]) {
    const wanted =
      2 * step * sum(range(1, waves + 1), (l) => gaussianDensity(l * step) * Math.cos((l * step * lag) / 8));
    for (const map of maps) expect(Math.abs(circularCovariance(map, lag) - wanted)).toBeLessThan(1e-10);
  }
});

test.each([
  ["fixed", 0],
  ["rayleigh", 4],
  ["normal", 8],
])("with %s amplitudes, realizations scatter as stated, and keep the constant wave", async (amplitudes, factor) => {
  const [step, count] = [(2 * Math.PI) / 8, 8000];
  const { maps, diagnostics } = await drawLine(32, 8, gaussian, { amplitudes }, count);
  const expectMean = (values, wanted) =>
    expect(Math.abs(mean(values) - wanted)).toBeLessThan(4 * Math.sqrt(variance(values) / count) + 1e-9);
  const squaredDeviations = (values, centre = mean(values)) => values.map((value) => (value - centre) ** 2);
  for (const lag of [0, 3]) {
    const terms = range(1, 16).map((l) => (gaussianDensity(l * step) * Math.cos((l * step * lag) / 4)) ** 2);
    expectMean(squaredDeviations(maps.map((map) => circularCovariance(map, lag))), factor * step ** 2 * sum(terms));
  }
  const meanSquares = maps.map((map) => mean(map, (value) => value ** 2));
  expectMean(squaredDeviations(meanSquares), (diagnostics.ergodicError / 1.959964) ** 2);
  expectMean(
    maps.map((map) => mean(map) ** 2),
    1 / 8,
  );
});

test.each([
  ["fixed", 1.5],
  ["rayleigh", 3],
  ["normal", 4.5],
])("one wave of %s amplitude has a kurtosis of %d", async (amplitudes, kurtosis) => {
  const { maps } = await drawLine(2, 1, { model: "gaussian", length: 1000 }, { amplitudes }, 20_000);
  const powers = maps.map(([value]) => value ** 4);
  expect(Math.abs(mean(powers) - kurtosis)).toBeLessThan(4 * Math.sqrt(variance(powers) / powers.length));
});

test.each([8, 16])("a cut at k = %d loses the spectrum's tail, and says so", async (highest) => {
  const options = { shortWaves: "cut", shortestWave: (2 * Math.PI) / highest, period: 2 };
  // The norm is a sum over cells, so they are much shorter than the last wave.
  const { diagnostics, warnings } = await drawLine(256 * highest, 64, exponential, options);
  // S = 2/π(4 + k²). By Parseval's identity, ε_h² is 2π times the integral of S² over the tail.
  const angle = Math.atan(2 / highest);
  const squaredTail = (angle - Math.sin(2 * angle) / 2) / (2 * Math.PI ** 2);
  expect(diagnostics.keptVariance).toBeCloseTo(1 - (2 / Math.PI) * angle, 3);
  expect(diagnostics.covarianceError).toBeCloseTo((2 / Math.PI) * angle, 3);
  expect(diagnostics.discretizationError ** 2 / (2 * Math.PI * squaredTail)).toBeCloseTo(1, 1);
  expect(warnings).toEqual([expect.stringContaining("are cut off")]);
});

test("folding keeps the variance that a cut at two cells loses", async () => {
  const [folded, cut] = await Promise.all(
    ["fold", "cut"].map((shortWaves) => drawLine(64, 32, exponential, { shortWaves, period: 2 })),
  );
  expect(cut.diagnostics.keptVariance).toBeCloseTo((2 / Math.PI) * Math.atan(Math.PI), 3);
  expect(folded.diagnostics.covarianceError).toBeLessThan(0.005);
  expect(folded.warnings).toEqual([]);
});

test("a period of one grid makes neighbours of the two ends, and says so", async () => {
  const { diagnostics, warnings } = await drawLine(64, 16, gaussian, {});
  expect(diagnostics.covarianceError).toBeCloseTo(Math.exp(-Math.PI / 16), 6);
  expect(warnings).toEqual([expect.stringContaining("may be too short")]);
  const alsoCut = await drawLine(64, 16, gaussian, { shortWaves: "cut", shortestWave: 2 });
  expect(alsoCut.warnings).toEqual(["are cut off", "may be too short"].map((text) => expect.stringContaining(text)));
});
