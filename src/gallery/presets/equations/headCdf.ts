import { meanOf, numberIn, type PaperPreset, type PublishedFigure } from "../../published.ts";
import { convergentFlow, uniformFlow, varianceOf } from "./covariance.ts";

/** Of passing the output's first threshold. */
function chanceOf(name: string): Pick<PublishedFigure, "read"> {
  return { read: (run) => numberIn(run, name)?.exceedances[0].probability };
}

const uniform: PaperPreset = {
  name: "head-cdf",
  summary: "The chance that the head passes a level, everywhere, from one equation. It is skewed near the sides.",
  scenario: {
    title: "The CDF of the head in uniform flow (Yang 2022)",
    ...uniformFlow(35),
    outputs: {
      head: { quantity: "head", thresholds: [0.6] },
      centre: { quantity: "head", at: [0.5, 0.5], thresholds: [0.6] },
      upstream: { quantity: "head", at: [0.1, 0.5], thresholds: [0.9], quantiles: [0.05, 0.5, 0.95] },
    },
    estimator: { method: "cdfEquation" },
  },
  published: {
    source: "Yang (2022)",
    figures: [
      {
        label: "Chance that the central head passes 0.6",
        value: 0.5,
        origin: "exact",
        within: 1e-3,
        ...chanceOf("centre"),
      },
      {
        label: "Chance that the upstream head passes 0.9, by sampling",
        value: 0.928,
        origin: "recomputed",
        within: 0.03,
        ...chanceOf("upstream"),
      },
    ],
    note: "The thesis prints only the mean distance from a sampled CDF: 0.0102 on 33 × 33 cells. Ours is 0.0103 there.",
  },
};

const convergent: PaperPreset = {
  name: "head-cdf-well",
  summary: "Near a well the head is far from normal: bounded above, with a long tail of deep drawdowns.",
  scenario: {
    title: "The CDF of the head about a well (Yang 2022)",
    ...convergentFlow(35),
    outputs: {
      head: { quantity: "head", thresholds: [0.8] },
      nearby: { quantity: "head", at: [0.4, 0.5], thresholds: [0.7], quantiles: [0.05, 0.5, 0.95] },
    },
    estimator: { method: "cdfEquation" },
  },
  published: {
    source: "Yang (2022)",
    figures: [
      {
        label: "Chance that the head near the well passes 0.7, by sampling",
        value: 0.553,
        origin: "recomputed",
        within: 0.05,
        ...chanceOf("nearby"),
      },
    ],
    note: "The thesis prints only the mean distance from a sampled CDF, 0.0109 on these cells, and not its well's transmissibility. With Peaceman's for a radius of 0.001, ours is 0.017.",
  },
};

const facies: PaperPreset = {
  name: "head-cdf-facies",
  summary: "Channels 150 times as permeable, in unknown places: the equation is solved on each map, and averaged.",
  scenario: {
    title: "The CDF of the head with uncertain facies (Yang 2022)",
    ...uniformFlow(24),
    field: {
      ...uniformFlow(24).field,
      facies: { geometry: "snesim", resolution: 48, materials: [{ mean: 0 }, { mean: 5 }] },
    },
    outputs: {
      head: { quantity: "head", thresholds: [0.6] },
      centre: { quantity: "head", at: [0.5, 0.5], thresholds: [0.6], quantiles: [0.05, 0.5, 0.95] },
    },
    estimator: { method: "cdfEquation", levels: 60 },
  },
  published: {
    source: "Yang (2022)",
    figures: [
      {
        label: "Mean of the central head, by sampling",
        value: 0.585,
        origin: "recomputed",
        within: 0.1,
        ...meanOf("centre"),
      },
      { label: "Its variance, by sampling", value: 0.028, origin: "recomputed", ...varianceOf("centre") },
    ],
    note: "The thesis takes four maps, shown only as a figure, for the whole ensemble. Here sixteen are drawn from a training image, and the reference draws a new one for each sample, so the few maps cause most of the gap.",
  },
};

export const headCdfPresets: PaperPreset[] = [uniform, convergent, facies];
