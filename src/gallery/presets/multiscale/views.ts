import type { ScenarioInput } from "../../../scenario/schema.ts";
import type { Preset } from "../../preset.ts";

const held = { head: 0 };

/** A unit source in a unit square whose sides are at 0. */
const square = {
  grid: { cells: [50, 50], size: [1, 1] },
  model: { recharge: 1, boundaries: { west: held, east: held, south: held, north: held } },
  outputs: { head: { quantity: "head" } },
  estimator: { method: "mc", samples: 200 },
} satisfies ScenarioInput;

/** Tan (2015) shows its channels and inclusions only as pictures, so these are ours. */
function streaks(contrast: number): ScenarioInput["field"] {
  return {
    covariance: { model: "gaussian", variance: 0, length: 0.1 },
    facies: {
      geometry: "thresholded",
      length: [0.3, 0.04],
      angle: 20,
      proportions: [0.85, 0.15],
      materials: [{ mean: 0 }, { mean: Number(Math.log(contrast).toFixed(4)) }],
    },
  };
}

export const multiscaleViewPresets: Preset[] = [
  {
    name: "multiscale-basis",
    summary: "Each fast streak near a coarse node needs a function of its own. Click the map to see them.",
    scenario: { ...square, title: "Multiscale basis functions among streaks", field: streaks(1e4) },
    view: { lab: { page: "basis", basis: { snapshots: 0 } } },
  },
  // At the thesis's contrast of 10⁴, the heads would move only within a hair of the slider's ends.
  {
    name: "separated-blend",
    summary: "A slider turns one set of fast streaks into another, and the heads follow without a solve.",
    scenario: { ...square, title: "A blend of two fields, separated (after Tan 2015)", field: streaks(100) },
    view: { lab: { page: "separated", separated: { range: [0, 1], terms: 12 } } },
  },
  {
    name: "separated-contrast",
    summary: "A slider raises the contrast from 1 to 10,000. A few maps hold the heads for all of it.",
    scenario: { ...square, title: "Rising contrast, separated (after Tan 2015)", field: streaks(1e4) },
    view: { lab: { page: "separated", separated: { family: "power", terms: 12 } } },
  },
];
