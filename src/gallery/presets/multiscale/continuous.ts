import type { ScenarioInput } from "../../../scenario/schema.ts";
import type { Preset } from "../../preset.ts";
import type { PaperPreset } from "../../published.ts";

const drained = { head: 0 };

/** Tan's single-phase case. Its Gaussian covariance has 2l² where ours has the length squared, and it gives no heads for the sides. */
export function rechargedSquare(basis: number, [lx, ly] = [0.1, 0.1]): ScenarioInput {
  return {
    grid: { cells: [50, 50], size: [1, 1] },
    field: {
      covariance: { model: "gaussian", variance: 2, length: [lx * Math.SQRT2, ly * Math.SQRT2] },
      generator: { method: "kl", modes: 5 },
    },
    model: {
      boundaries: { west: drained, east: drained, south: drained, north: drained },
      recharge: 1,
      solver: { method: "gmsfem", coarse: 5, basis, snapshots: 4 },
    },
    outputs: { head: { quantity: "head" }, centre: { quantity: "head", at: [0.5, 0.5] } },
  };
}

const spectralHeads: Preset = {
  name: "gmsfem",
  summary: "Four functions on each of 36 coarse nodes stand in for 2,500 cells. More of them cut the error.",
  scenario: {
    ...rechargedSquare(4),
    title: "Heads by GMsFEM (after Tan 2015)",
    estimator: { method: "mc", samples: 400 },
  },
};

const basisLevels: Preset = {
  name: "gmsfem-levels",
  summary: "Many realizations with a small basis, corrected by a few with larger ones, all on one grid.",
  scenario: {
    ...rechargedSquare(8),
    title: "Levels of basis size (after Tan 2015)",
    estimator: { method: "mlmc", target: "centre", tolerance: 0.001 },
  },
};

/** The thesis only draws its channels, so these are ours. They reach no held side, which is what troubles a coarse space. */
export function thinChannels(contrast: number, threshold?: number): ScenarioInput {
  const courses = [
    [0.2, 0.3, 0.15],
    [0.45, 0.55, 0.5],
    [0.8, 0.7, 0.85],
  ];
  return {
    grid: { cells: [80, 80], size: [1, 1] },
    field: {
      facies: {
        geometry: "channels",
        courses: courses.map((centre) => ({ centre, width: 0.03 })),
        deviation: 0.008,
        length: 0.3,
        banks: "parallel",
        materials: [{ mean: 0 }, { mean: Math.log(contrast) }],
      },
    },
    model: {
      boundaries: { south: drained, north: { head: 1 } },
      recharge: 1,
      solver: { method: "ensemble", coarse: 8, threshold, snapshots: 512 },
    },
    outputs: { head: { quantity: "head" }, discharge: { quantity: "discharge", side: "south" } },
  };
}

const ensembleSpace: PaperPreset = {
  name: "ensemble-space",
  summary: "One coarse space preconditions every realization, at a contrast of a million. Try a threshold of 0.",
  scenario: {
    ...thinChannels(1e6),
    grid: { cells: [56, 56], size: [1, 1] },
    title: "One coarse space for all (after Wei 2012)",
    estimator: { method: "mc", samples: 100 },
  },
  published: {
    source: "Wei (2012)",
    figures: [
      {
        label: "Condition number (Table 4.1)",
        value: 12.4,
        origin: "published",
        read: ({ diagnostics }) => diagnostics.flow?.twoLevel?.condition,
      },
      {
        label: "Iterations (Table 4.1)",
        value: 38,
        origin: "published",
        read: ({ diagnostics }) => diagnostics.flow?.meanIterations,
      },
    ],
    note: "The grid is coarser here, for a quick start. The thesis gives its channels only as a picture, and no overlap or threshold, so only the size of these figures can agree. What reproduces is that they hardly change with the contrast, while without the local modes the condition number grows in step with it.",
  },
};

export const continuousMultiscalePresets = [spectralHeads, basisLevels, ensembleSpace];
