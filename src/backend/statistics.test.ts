import { describe, expect, it } from "vitest";
import { MapAccumulator } from "../estimators/statistics/mapAccumulator.ts";
import { MapTally } from "../estimators/statistics/mapTally.ts";
import { devices } from "../testing/devices.ts";
import { plainNormals } from "../testing/plainNoise.ts";
import { allocateMap, framedIndex } from "./frame.ts";

const shape = { nx: 3, ny: 2, nz: 0 };
const bins = 64;
const thresholds = [0, 0.5];
/** Cells of different kinds: centred, far from zero, skewed, constant, drifting, and with one outlier. */
const kinds = [
  (z) => z,
  (z) => 1000 + 0.01 * z,
  (z) => Math.exp(z),
  () => 0.5,
  (z, k) => z - k / 10,
  (z, k) => (k === 77 ? 1e6 : z),
];
const samples = Array.from({ length: 301 }, (_, k) =>
  kinds.map((kind, cell) => Math.fround(kind(plainNormals([k, cell, 0, 0], 3)[0], k))),
);

/** Two accumulators take turns, as two threads do, and each is emptied now and then. */
async function tallyOn(device, rows, encoding = {}) {
  const buffer = allocateMap(device, shape);
  const accumulators = [0, 1].map(
    () => new MapAccumulator(device, shape, { buffer, offset: 0, scale: 1, ...encoding }, thresholds, bins),
  );
  let tally: MapTally;
  for (let first = 0, turn = 0; first < rows.length; turn++) {
    for (let batch = 0; batch < 5 && first < rows.length; batch++, first += device.lanes) {
      const lanes = rows.slice(first, first + device.lanes);
      const contents = new Float64Array(buffer.length).fill(-7e8);
      lanes.forEach((row, lane) => {
        for (const [cell, value] of row.entries())
          contents[framedIndex(shape, cell % 3, Math.floor(cell / 3)) * device.lanes + lane] = value;
      });
      device.write(buffer, contents);
      accumulators[turn % 2].add(lanes.length);
    }
    const sums = await accumulators[turn % 2].take();
    if (tally) tally.merge(sums);
    else tally = new MapTally(sums, thresholds);
  }
  return tally;
}

describe.each(devices)("$name", ({ open, epsilon }) => {
  it("sums maps like two plain passes", async () => {
    const tally = await tallyOn(await open(), samples);
    kinds.forEach((_, cell) => {
      const values = samples.map((row) => row[cell]).sort((a, b) => a - b);
      const mean = values.reduce((a, b) => a + b) / values.length;
      const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
      expect(Math.abs(tally.mean()[cell] - mean)).toBeLessThanOrEqual(20 * epsilon * Math.sqrt(variance) + 1e-12);
      expect(Math.abs(tally.variance()[cell] - variance)).toBeLessThanOrEqual((50 * epsilon + 1e-10) * variance);
      expect(tally.standardError()[cell]).toBeCloseTo(Math.sqrt(tally.variance()[cell] / 301), 10);
      for (const threshold of thresholds)
        expect(tally.cdf(threshold)[cell]).toBe(values.filter((value) => value <= threshold).length / 301);

      const widestBin = (2 * (values[300] - values[0])) / (bins - 1);
      for (const p of [0.1, 0.5, 0.9])
        expect(Math.abs(tally.quantile(p)[cell] - values[300 * p])).toBeLessThanOrEqual(widestBin);
      expect([tally.quantile(0)[cell], tally.quantile(1)[cell]]).toEqual([values[0], values[300]]);
    });
  });

  it("builds the same histograms in any order", async () => {
    const [forward, backward] = [
      await tallyOn(await open(), samples),
      await tallyOn(await open(), samples.toReversed()),
    ];
    for (const p of [0.03, 0.37, 0.8]) expect(forward.quantile(p)).toEqual(backward.quantile(p));
    expect(forward.cdf(0.123)).toEqual(backward.cdf(0.123));
  });

  it("resolves the small values of a skewed map", async () => {
    const rows = samples.map(([z]) => new Array(6).fill(Math.fround(Math.exp(3 * z))));
    const tally = await tallyOn(await open(), rows, { spread: "skewed" });
    const median = rows.map(([value]) => value).sort((a, b) => a - b)[150];
    expect(tally.cell(0).max / median).toBeGreaterThan(1000);
    expect(tally.quantile(0.5)[0] / median).toBeCloseTo(1, 0.7);
    expect(tally.cell(0).cdf(median)).toBeCloseTo(0.5, 1.5);
  });

  it("gives 0 or 1 as the quantiles of a binary map", async () => {
    const tally = await tallyOn(
      await open(),
      samples.map((_, k) => [0, 1, 2, 3, 4, 5].map((cell) => Number(k % 5 < cell))),
      { spread: "binary" },
    );
    expect([...tally.quantile(0.5)]).toEqual([0, 0, 0, 1, 1, 1]);
    expect(tally.cdf(0.01)).toEqual(tally.cdf(0));
  });
});
