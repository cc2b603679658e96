import * as z from "zod";
import { unless } from "../../../definition/rules.ts";
import { count } from "../../../definition/wording.ts";
import { cellCount } from "../../../math/grid.ts";
import { mostSobolDimensions } from "../../../math/sampling/inputs.ts";
import { defineGenerator } from "../generator.ts";

const mostWaves = 2 ** 13;
const mostTerms = 2 ** 31;

export const randomization = defineGenerator({
  name: "randomization",
  title: "Randomization",
  description: "Waves whose wavenumbers are drawn anew for each realization.",
  citation: "Kramer, Kurbanmuradov and Sabelfeld 2005",
  options: {
    binning: z.enum(["geometric", "equalEnergy", "single"]).default("geometric").meta({
      title: "Binning",
      description: "How the spectrum is split. A single bin holds the waves of all.",
    }),
    bins: z
      .int()
      .min(1)
      .max(256)
      .default(16)
      .meta({ title: "Bins", description: "Bands of wavenumbers.", typical: [1, 40] }),
    wavesPerBin: z
      .int()
      .min(1)
      .max(mostWaves)
      .default(32)
      .meta({
        title: "Waves a bin",
        description: "More make each realization more like the ensemble.",
        typical: [1, 100],
      }),
    ratio: z
      .number()
      .min(1.01)
      .max(100)
      .optional()
      .meta({
        title: "Ratio",
        description: "Of a geometric bin's edges. Left out, the bins reach from the grid's size to a cell's.",
        typical: [1.1, 4],
      }),
    amplitudes: z.enum(["rayleigh", "fixed"]).default("rayleigh").meta({
      title: "Amplitudes",
      description: "Their law. Rayleigh's is that of normal weights for sine and cosine.",
    }),
  },
  problems({ binning, bins, wavesPerBin, ratio }, _field, grid) {
    const most = Math.min(mostWaves, Math.floor(mostTerms / cellCount(grid)));
    return [
      ...unless(
        bins * wavesPerBin <= most,
        ["generator", "wavesPerBin"],
        `times bins must be at most ${count(most)} on this grid, not ${count(bins * wavesPerBin)}; "spectral" sums more waves`,
      ),
      ...unless(!ratio || binning === "geometric", ["generator", "ratio"], 'needs "binning": "geometric"'),
    ];
  },
  cost(grid, _covariance, { bins, wavesPerBin }) {
    const [waves, cells, [columns]] = [bins * wavesPerBin, cellCount(grid), grid.cells];
    const lines = columns / 2 + cells / columns;
    return { nanoseconds: waves * (150 + 3 * lines + 0.2 * cells), values: 2 * waves * Math.min(64, lines + 4) };
  },
  plan: async (grid, covariance, options) => (await import("./plan.ts")).planWaves(grid, covariance, options),
  inputs: (_grid, { bins, wavesPerBin }) => ({
    count: Math.min(mostSobolDimensions, 2 * bins * wavesPerBin),
    law: "gaussian",
  }),
  nest: async (finest, grids) => (await import("./plan.ts")).nestedWaves(finest, grids),
  load: () => import("./bindRandomWaves.ts"),
});
