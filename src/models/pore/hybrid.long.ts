import { expect, test } from "vitest";
import { largestGap } from "../../testing/devices.ts";
import { filmOf, inletSeries } from "../../testing/pores.ts";
import { precipitate } from "./lattice.ts";

test("the hybrid follows the all-pore model as the pores clog, and the continuum does not", async () => {
  const frames = await filmOf({});
  for (const { runs } of frames) {
    const [pore, hybrid] = runs;
    expect(Math.abs(hybrid.porosity - pore.porosity)).toBeLessThan(0.02);
    for (const name of ["A", "B", "C"] as const)
      for (const [slice, c] of pore.profiles[name].entries())
        expect(Math.abs(hybrid.profiles[name][slice] - c)).toBeLessThan(0.03);
  }
  const [pore, , continuum] = frames[50].runs;
  expect(frames[0].runs[0].porosity - pore.porosity).toBeGreaterThan(0.05);
  expect(pore.maps.kinds).toContain(precipitate);
  const lateGrowth = (model: number): number => frames[50].runs[model].precipitate - frames[45].runs[model].precipitate;
  expect(lateGrowth(0), "clogging slows the mixing").toBeLessThan(lateGrowth(2));
  expect(continuum.errors?.concentration).toBeGreaterThan(0.1);
});

test("diffusion among grains follows the series with the fitted coefficient, and the hybrid the pores that it has", async () => {
  const frames = await filmOf({ start: "inlet", frames: 5 });
  for (const { time, x, runs, calibration } of frames.slice(1)) {
    const exact = x.map((at) => inletSeries(at, time, 32, Number(calibration?.effectiveDiffusion.value)));
    const [pore, hybrid, continuum] = runs.map(({ profiles }) => profiles.A);
    for (const profile of [hybrid, continuum]) expect(largestGap(profile, exact)).toBeLessThan(0.03);
    // A slice is thinner than a grain, so the pores scatter about any smooth profile, and no continuum follows that.
    expect(Math.hypot(...pore.map((u, slice) => u - exact[slice])) / Math.sqrt(x.length)).toBeLessThan(0.03);
    expect(largestGap(hybrid.slice(8, 24), pore.slice(8, 24))).toBeLessThan(0.03);
  }
  expect(frames[5].warnings.join()).toMatch(/The hybrid is up to 0\.03\d from the all-pore model/);
});
