import { unless } from "../../../definition/rules.ts";
import { count } from "../../../definition/wording.ts";
import type { Grid } from "../../../math/grid.ts";
import { mostSobolDimensions } from "../../../math/sampling/inputs.ts";
import { lengthsOf } from "../../covariance/covariance.ts";
import { defineGenerator } from "../generator.ts";
import { bindWaves } from "../waves.ts";
import { affordablePoints, mostGridsInPeriod, mostPoints, options } from "./options.ts";
import type { SpectralSum } from "./plan.ts";

/** Of a lattice so many grids long on each axis. */
function pointsOver({ cells }: Grid, grids: (axis: number) => number): number {
  return cells.reduce((points, along, axis) => points * (along > 1 ? grids(axis) * along : 1), 1);
}

export const spectral = defineGenerator<"spectral", typeof options, SpectralSum>({
  name: "spectral",
  title: "Spectral sum",
  description: "Waves on a regular lattice, weighted by the spectral density.",
  citation: "de Carvalho Paludo, Bouvier and Cottereau 2019",
  options,
  problems: ({ period = 1, shortWaves, shortestWave }, _field, grid) => [
    ...unless(
      pointsOver(grid, () => period) <= mostPoints,
      ["generator", "period"],
      `makes a lattice of over ${count(mostPoints)} points; shorten it, or leave it out`,
    ),
    ...unless(!shortestWave || shortWaves === "cut", ["generator", "shortestWave"], 'needs "shortWaves": "cut"'),
  ],
  cost(grid, covariance, { period }) {
    const lengths = lengthsOf(covariance, 3);
    const usual = (axis: number): number => Math.min(mostGridsInPeriod, 1 + (4 * lengths[axis]) / grid.size[axis]);
    const wanted = pointsOver(grid, (axis) => period ?? usual(axis));
    const points = period ? wanted : Math.min(wanted, affordablePoints(grid));
    return { nanoseconds: 6 * points, values: points };
  },
  plan: async (grid, covariance, chosen) => (await import("./plan.ts")).planSum(grid, covariance, chosen),
  inputs: () => ({ count: mostSobolDimensions, law: "gaussian" }),
  nest: async ({ data }, grids, covariance) => (await import("./plan.ts")).nestedSums(grids, covariance, data.options),
  load: async () => ({ bind: bindWaves }),
});
