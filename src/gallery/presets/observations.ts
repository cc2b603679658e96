// Each set of values is that of a twin of its scenario, rounded: a made-up aquifer, measured with noise.
import type { Preset } from "../preset.ts";
import { regionalFlow, sand, site, supplyWell } from "../site.ts";
import { cornersOf, fiveSpotReservoir } from "./floods.ts";

// biome-ignore format: a table
const levels = [
  [240, 210, 58.25], [310, 760, 57.88], [520, 480, 56.09], [690, 160, 54.58], [760, 830, 54.7], [930, 540, 54.29],
  [1130, 260, 53.96], [1210, 770, 53.4], [1400, 470, 52.32], [1640, 510, 50.76], [1720, 180, 50.86], [1790, 810, 50.6],
];

const observedHeads: Preset = {
  name: "observed-heads",
  summary: "Twelve water levels say where the aquifer is tight, and much less of how fast its water moves.",
  scenario: {
    ...site,
    title: "An aquifer learnt from its water levels",
    grid: { ...site.grid, cells: [64, 32] },
    field: sand(1, 300),
    model: supplyWell,
    outputs: {
      logK: { quantity: "logK" },
      head: { quantity: "head" },
      arrival: { quantity: "travelTime", from: [200, 500] },
    },
    observations: levels.map(([x, y, value]) => ({ quantity: "head", at: [x, y], value, error: 0.05 })),
    estimator: { method: "esmda" },
  },
};

/** Each well's place, and its samples after 250 and 500 days. */
// biome-ignore format: a table
const samples = [
  [135, 75, 0.7, 0.49], [135, 125, 0.68, 0.76], [215, 65, 0.38, 0.4], [215, 105, 1.21, 1.39], [215, 135, 0.77, 0.9],
];

const sampledPlume: Preset = {
  name: "sampled-plume",
  summary: "Two rounds of samples from five wells narrow the forecast of what will reach the fence.",
  scenario: {
    units: site.units,
    title: "A plume forecast from its samples",
    grid: { cells: [40, 20], size: [400, 200] },
    field: sand(0.5, 80),
    model: {
      ...regionalFlow,
      boundaries: { west: { head: 52 }, east: { head: 50 } },
      solute: {
        dispersivity: [8, 2],
        sources: [
          {
            over: [
              [40, 80],
              [60, 120],
            ],
            rate: 400,
          },
        ],
      },
    },
    outputs: {
      plume: { quantity: "concentration", times: [250, 500, 900], thresholds: [0.5] },
      logK: { quantity: "logK" },
      fence: { quantity: "concentration", at: [355, 105], time: 900 },
    },
    observations: samples.flatMap(([x, y, ...values]) =>
      values.map((value, round) => ({
        quantity: "concentration",
        at: [x, y],
        time: 250 * (round + 1),
        value,
        error: 0.1,
      })),
    ),
    estimator: { method: "esmda", samples: 200 },
  },
  view: { time: 500 },
};

const cutTimes = [0.4, 0.6, 0.8];
// biome-ignore format: a table
const cuts = [[0.51, 0.84, 0.88], [0.88, 0.93, 0.92], [0, 0.01, 0], [0.02, 0.17, 0.5]];

const matchedFlood: Preset = {
  name: "matched-flood",
  summary: "The water cuts of four producers show which way the water went, and how much oil one of them will yield.",
  scenario: {
    title: "A water flood matched to its history",
    units: { length: "m", time: "d" },
    grid: { cells: [21, 21], size: [400, 400] },
    field: { mean: -1.5, covariance: { model: "exponential", variance: 1, length: 120 } },
    model: {
      ...fiveSpotReservoir,
      wells: [...cornersOf(400).map((at) => ({ at, head: 0, radius: 0.1 })), { at: [200, 200], rate: 200 }],
    },
    outputs: {
      saturation: { quantity: "saturation", times: [0.4, 0.8, 1.2] },
      logK: { quantity: "logK" },
      oil: { quantity: "oilProduced", well: 0, time: 1.2 },
    },
    observations: cuts.flatMap((values, well) =>
      values.map((value, index) => ({ quantity: "waterCut", well, time: cutTimes[index], value, error: 0.03 })),
    ),
    estimator: { method: "esmda", samples: 150 },
  },
  view: { time: 0.4 },
};

export const observationPresets = [observedHeads, sampledPlume, matchedFlood];
