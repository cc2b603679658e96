import { expect, it } from "vitest";
import { largest, largestGap } from "../../testing/devices.ts";
import { solve } from "../../testing/engine.ts";
import { dispersionTensor, gapFrom, gaussianPlume, momentsOfMap, uniformFlow } from "../../testing/plumes.ts";

it("moves finite volumes to the Gaussian plume in three dimensions, at order 2", async () => {
  const [time, velocity, at] = [6, [0.6, -0.5, 0.4], [10.5, 14.5, 7.875]];
  const solute = { dispersivity: [1, 0.6, 0.3], decay: 0.02, releases: [{ at, mass: 1 }] };
  const runs = [];
  for (const n of [24, 72]) {
    const { outputs, scenario } = await solve({
      ...uniformFlow([n, n, n], [24, 24, 18], velocity, solute),
      outputs: { c: { quantity: "concentration", time } },
    });
    const gap = gapFrom(gaussianPlume(solute, velocity, time), outputs.c.mean, scenario.grid);
    const { centre, covariance } = momentsOfMap(outputs.c.mean, scenario.grid);
    const exact = dispersionTensor(solute, velocity).flatMap((row) => row.map((entry) => 2 * time * entry));
    const drift = largestGap(
      centre,
      at.map((start, axis) => start + velocity[axis] * time),
    );
    runs.push({ n, gap, drift, spread: largestGap(covariance.flat(), exact) / largest(exact) });
  }
  console.table(runs);
  const [coarse, fine] = runs;
  expect(Math.log(coarse.gap / fine.gap) / Math.log(3)).toBeGreaterThan(1.8);
  expect(fine.gap).toBeLessThan(0.02);
  expect(fine.drift).toBeLessThan(0.01);
  expect(fine.spread).toBeLessThan(0.01);
});

it("fills a heterogeneous block evenly with walkers, in fast cells and slow", async () => {
  // Without all of the drift ∇·D, they would gather where the flow is slow.
  const [particles, time] = [400_000, 150];
  const { outputs } = await solve({
    grid: { cells: [8, 6, 6], size: [8, 6, 3] },
    field: { covariance: { model: "gaussian", variance: 1, length: [2, 2, 1] } },
    model: {
      boundaries: { west: { head: 4 }, east: { head: 0 }, top: { flux: 0.2 } },
      solute: {
        dispersivity: [0.6, 0.2, 0.05],
        inflow: { west: 1, top: 1 },
        scheme: { method: "randomWalk", particles },
      },
    },
    outputs: { y: { quantity: "logK" }, c: { quantity: "concentration", time } },
    estimator: { method: "mc", samples: 1 },
  });
  const byK = [...outputs.c.mean.keys()].sort((a, b) => outputs.y.mean[a] - outputs.y.mean[b]);
  const thirds = [0, 1, 2].map(
    (third) => byK.slice(96 * third, 96 * (third + 1)).reduce((sum, c) => sum + outputs.c.mean[c], 0) / 96,
  );
  console.table(thirds);
  // About a twelfth of the particles are in the block at the end, and a third of those in each group.
  for (const mean of thirds) expect(Math.abs(mean - 1)).toBeLessThan(4 / Math.sqrt(particles / 36));
});
