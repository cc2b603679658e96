import { expect, test } from "vitest";
import { filmOf, inletSeries } from "../../testing/pores.ts";
import { calibrate, transformedSeries } from "./calibration.ts";
import { grainMap, packGrains, porosityOf } from "./grains.ts";
import { latticeOf } from "./lattice.ts";
import { type PoreInput, parsePores } from "./options.ts";
import { simulatePores } from "./simulate.ts";

const small = { length: 16, width: 4, time: 60, frames: 3 };
const given = { effectiveDiffusion: 0.31, effectiveReaction: 0.98, effectiveUptake: 3.3 };

test("grains keep a spacing apart, fill their share, and give the paper's numbers of particles", () => {
  const options = parsePores({});
  const [grains, map] = [packGrains(options), grainMap(options)];
  const across = (d: number, period: number): number => d - period * Math.round(d / period);
  const gaps = grains.flatMap((a, k) =>
    grains.slice(0, k).map((b) => Math.hypot(across(a.x - b.x, 32), across(a.y - b.y, 8))),
  );
  expect(Math.min(...gaps)).toBeGreaterThanOrEqual(2 * 0.9 + 0.25);
  expect(porosityOf(map)).toBeCloseTo(0.6, 2);
  expect([latticeOf("pore", options, map), latticeOf("hybrid", options, map)].map(({ kinds }) => kinds.length)).toEqual(
    [4096, 2416],
  );
});

test("the transform that calibration fits is that of the series", () => {
  let integral = 0;
  for (let t = 0.5; t < 2000; t++) integral += 0.01 * Math.exp(-0.01 * t) * inletSeries(6, t, 16, 0.3);
  expect(transformedSeries(6, 16, 0.3, 0.01)).toBeCloseTo(integral, 4);
});

test("calibration without grains returns the water's own coefficients", () => {
  const options = parsePores({ ...small, effectiveUptake: 1 });
  const { effectiveDiffusion, effectiveReaction, effectiveUptake } = calibrate(options, new Uint8Array(64 * 16));
  expect(effectiveDiffusion.value).toBeCloseTo(0.5, 2);
  expect(effectiveReaction.value / 1.5).toBeCloseTo(1, 2);
  expect(effectiveUptake).toEqual({ value: 1 });
});

test("with slow chemistry, the fitted rates are the water's and the surface's own", () => {
  const options = parsePores({ ...small, reaction: 1e-6, uptake: 1e-6 });
  const grains = grainMap(options);
  const surface = (packGrains(options).length * 2 * Math.PI * 0.9) / (16 * 4 * porosityOf(grains));
  const { effectiveReaction, effectiveUptake } = calibrate(options, grains);
  expect(Math.abs(effectiveReaction.value / 1e-6 - 1)).toBeLessThan(0.1);
  expect(Math.abs(effectiveUptake.value / (1e-6 * surface) - 1)).toBeLessThan(0.1);
});

test("a hybrid whose pore region is the whole box is the all-pore model", async () => {
  const [pore, hybrid, continuum] = (await filmOf({ ...small, ...given, from: 0, to: 16 }))[3].runs;
  expect(hybrid.maps).toEqual(pore.maps);
  expect(hybrid.errors).toEqual({ concentration: 0, porosity: 0 });
  expect(continuum.errors?.concentration).toBeGreaterThan(0.01);
});

test("a pore region that misses the reaction is reported", async () => {
  const { warnings } = (await filmOf({ ...small, ...given, model: "hybrid", from: 1, to: 4 }))[3];
  expect(warnings).toEqual([expect.stringMatching(/precipitate is outside its pore region/)]);
});

test("a run stops when it is aborted", async () => {
  const controller = new AbortController();
  const run = simulatePores({ ...small, model: "pore", time: 1e4, frames: 1 }, { signal: controller.signal });
  await run.next();
  controller.abort();
  await expect(run.next()).rejects.toThrow(/abort/);
});

test.each<[PoreInput, RegExp]>([
  [{ length: 31.5 }, /^length: must be a multiple of the coarse spacing, 1/],
  [{ spacing: 0.025 }, /^spacing: the box would hold 409,600 particles/],
  [{ from: 30 }, /^from: the pore region/],
  [{ radius: 0.3 }, /^radius: must be at least two spacings/],
  [{ porosity: 0.4, radius: 0.5 }, /^porosity: the grains do not fit/],
  [{ time: 1e7 }, /^time: this run would take/],
  [{ ...small, ...given, model: "continuum", effectiveReaction: 1e9 }, /^time: this run would take/],
])("%j is refused", (input, message) => expect(filmOf(input)).rejects.toThrow(message));
