import type { Preset } from "../../preset.ts";
import { sand, site } from "../../site.ts";

const fieldOnly = {
  ...site,
  outputs: { logK: { quantity: "logK" } },
  estimator: { method: "mc", samples: 400 },
} satisfies Preset["scenario"];

export const waveSums: Preset[] = [
  {
    name: "spectral-sum",
    summary: "Cut off the waves under 150 m, and a fifth of the variance goes with them.",
    scenario: {
      ...fieldOnly,
      title: "A spectral sum, whole and cut",
      field: { ...sand(1, 100), generator: { method: "spectral" } },
    },
    view: {
      lab: {
        page: "inspect",
        inspect: { other: { method: "spectral", shortWaves: "cut", shortestWave: 150 } },
      },
    },
  },
  {
    name: "random-waves",
    summary: "Both variograms are right. But without bins, a few of the 160 waves draw all the detail, as stripes.",
    scenario: {
      ...fieldOnly,
      title: "A fractal from 160 waves",
      grid: { cells: [256, 128], size: [2000, 1000] },
      field: {
        mean: 3,
        covariance: { model: "fractal", variance: 1, length: 20_000 },
        generator: { method: "randomization", bins: 16, wavesPerBin: 10, ratio: 2 },
      },
    },
    view: {
      lab: {
        page: "inspect",
        inspect: { other: { method: "randomization", binning: "single", bins: 16, wavesPerBin: 10 } },
      },
    },
  },
];
