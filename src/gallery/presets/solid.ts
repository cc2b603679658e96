import type { Point } from "../../math/grid.ts";
import type { Preset } from "../preset.ts";
import { site } from "../site.ts";

const cells: Point = [30, 12, 8];
/** The mean ln K of each layer from the bottom up: gravel, a bed of silt, and sand. */
const beds = [3.2, 3.2, 3.2, 0.5, 2.5, 2.5, 2.5, 2.5];
const limit = 0.03;

const layeredPlume: Preset = {
  name: "layered-plume",
  summary: "A spill in the sand, a well in the gravel, and silt between. Does the silt protect the well?",
  scenario: {
    units: site.units,
    title: "A plume in a layered aquifer",
    grid: { cells, size: [600, 240, 32] },
    field: {
      mean: beds.flatMap((logK) => new Array<number>(cells[0] * cells[1]).fill(logK)),
      covariance: { model: "exponential", variance: 0.6, length: [100, 100, 6] },
    },
    model: {
      boundaries: { west: { head: 42 }, east: { head: 40 } },
      porosity: 0.25,
      verticalRatio: 0.1,
      recharge: 0.0005,
      wells: [{ at: [450, 130, 10], rate: -60 }],
      solute: { dispersivity: [5, 0.5, 0.05], releases: [{ at: [110, 130, 22], mass: 20_000 }] },
    },
    outputs: {
      plume: { quantity: "concentration", times: [300, 600, 900, 1200, 1500, 1800, 2100, 2400], thresholds: [limit] },
      breakthrough: { quantity: "breakthrough", well: 0, time: 2400, steps: 24 },
      peak: { quantity: "peak", well: 0, time: 2400, steps: 24, thresholds: [limit] },
      height: { quantity: "plumeCentre", axis: "z", time: 2400, steps: 24 },
    },
    estimator: { method: "mc", samples: 200 },
  },
  view: { time: 1200, background: "output", slice: { axis: "y", at: 130 } },
};

const shallowWell: Preset = {
  name: "shallow-well",
  summary: "A short screen near the top of a thick aquifer. From how deep does it draw?",
  scenario: {
    units: site.units,
    title: "The capture zone of a partly penetrating well",
    grid: { cells: [40, 20, 12], size: [1000, 500, 48] },
    field: { mean: 2.5, covariance: { model: "exponential", variance: 0.7, length: [150, 150, 8] } },
    model: {
      boundaries: { west: { head: 64 }, east: { head: 60 } },
      porosity: 0.25,
      verticalRatio: 0.1,
      wells: [{ at: [790, 260, 38], rate: -150 }],
    },
    outputs: {
      capture: { quantity: "capture", well: 0, times: [365, 730, 1825, 3650] },
      head: { quantity: "head" },
      arrival: { quantity: "travelTime", from: [300, 260, 30] },
    },
    estimator: { method: "mc", samples: 400 },
  },
  view: { time: 3650, slice: { axis: "y", at: 260 } },
};

export const solidPresets: Preset[] = [layeredPlume, shallowWell];
