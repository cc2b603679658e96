import { defineGenerator } from "../generator.ts";

export const wavelet = defineGenerator({
  name: "wavelet",
  title: "Fourier-wavelet",
  description: "A sum of random wavelets, octave by octave; its small covariance error is reported.",
  citation: "Elliott and Majda 1994",
  options: {},
  plan: async (grid, covariance) => (await import("./plan.ts")).planWavelets([grid], covariance)[0],
  inputs: () => ({ count: 64, law: "gaussian" }),
  nest: async (_finest, grids, covariance) => (await import("./plan.ts")).planWavelets(grids, covariance),
  load: () => import("./bindPyramid.ts"),
});
