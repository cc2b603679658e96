import type { ScenarioInput } from "../../scenario/schema.ts";
import type { Preset } from "../preset.ts";
import { meanOf, numberIn, type PaperPreset } from "../published.ts";
import { sand, site } from "../site.ts";

const units = { length: "m", time: "d" };

const pumpingTest: Preset = {
  name: "pumping-test",
  summary: "A day of pumping and a day of recovery: one drawdown curve, from many possible aquifers.",
  scenario: {
    title: "A pumping test",
    units,
    grid: { cells: [61, 61], size: [1220, 1220] },
    field: { mean: 2, covariance: { model: "exponential", variance: 1, length: 100 } },
    model: {
      thickness: 10,
      porosity: 0.25,
      storage: 1e-4,
      initialHead: 50,
      boundaries: { west: { head: 50 }, east: { head: 50 }, south: { head: 50 }, north: { head: 50 } },
      wells: [{ at: [610, 610], rate: -500, periods: [{ start: 1, rate: 0 }] }],
    },
    outputs: {
      head: { quantity: "head", times: [0.05, 0.2, 0.5, 1, 1.2, 2] },
      piezometer: {
        quantity: "head",
        at: [690, 610],
        times: [0, 0.05, 0.1, 0.2, 0.5, 0.75, 1, 1.05, 1.1, 1.2, 1.5, 2],
      },
      lowest: { quantity: "head", at: [690, 610], time: 1, thresholds: [48] },
    },
    estimator: { method: "mc", samples: 500 },
  },
  view: { time: 1, background: "output" },
};

const riverAndWell: Preset = {
  name: "river-and-well",
  summary: "Does the stream still gain water, or does it feed the well? It feeds it when its leakage is above 0.",
  scenario: {
    ...site,
    title: "A well beside a stream",
    grid: { cells: [96, 48], size: [2000, 1000] },
    field: { ...sand(1, 150), mean: 2 },
    model: {
      porosity: 0.25,
      recharge: 0.0006,
      unconfined: { base: 30 },
      boundaries: { west: { head: 52, leakance: 0.02 } },
      rivers: [
        {
          path: [
            [1500, 1000],
            [1380, 720],
            [1520, 420],
            [1450, 0],
          ],
          stage: [48.5, 47.5],
          conductance: 5,
          depth: 1,
        },
      ],
      wells: [{ at: [1200, 500], rate: -1200 }],
    },
    outputs: {
      head: { quantity: "head" },
      leakage: { quantity: "riverLeakage", thresholds: [0] },
      arrival: { quantity: "travelTime", from: [600, 500] },
    },
    estimator: { method: "mc", samples: 1000 },
  },
};

const dryingWell: Preset = {
  name: "drying-well",
  summary: "Can the well draw its 90 m³/d through a dry season? Pumping is negative, so a higher rate falls short.",
  scenario: {
    title: "A well in a thin aquifer",
    units,
    grid: { cells: [48, 32], size: [480, 320] },
    field: { mean: 1.8, covariance: { model: "exponential", variance: 1, length: 50 } },
    model: {
      porosity: 0.3,
      unconfined: { base: 0, specificYield: 0.1 },
      boundaries: { west: { head: 5 } },
      rechargeAreas: [{ rate: 0, periods: [{ start: 180, rate: 0.003 }] }],
      wells: [{ at: [305, 165], rate: -90 }],
    },
    outputs: {
      depth: { quantity: "saturatedThickness", times: [30, 90, 180, 270] },
      rate: { quantity: "wellRate", well: 0, times: [10, 30, 60, 90, 120, 150, 180, 210, 240, 270] },
      driest: { quantity: "wellRate", well: 0, time: 180, thresholds: [-89] },
    },
    estimator: { method: "mc", samples: 300 },
  },
  view: { time: 180, probability: "below", threshold: 3.5, background: "output" },
};

const source = "Liu, Zhang and Lu (2006)";
const patch: [[number, number], [number, number]] = [
  [11.125, 3.75],
  [18.625, 6.25],
];

export const mound: PaperPreset = {
  name: "recharge-mound",
  summary: "Recharge on a patch raises a divide in a thin water-table aquifer, and triples the variance of the head.",
  scenario: {
    title: "A mound under a recharge patch",
    units,
    grid: { cells: [120, 40], size: [30, 10] },
    field: { covariance: { model: "separableExponential", variance: 1, length: 5 } },
    model: {
      unconfined: { base: 9 },
      boundaries: { west: { head: 11 }, east: { head: 10 } },
      rechargeAreas: [{ over: patch, rate: 0.1 }],
    },
    outputs: {
      head: { quantity: "head" },
      centre: {
        quantity: "head",
        over: [
          [14.8, 4.8],
          [15.2, 4.9],
        ],
      },
    },
    estimator: { method: "mc", samples: 4000 },
  },
  published: {
    source,
    figures: [
      { label: "Mean head at the centre", value: 11.3171, origin: "recomputed", within: 0.02, ...meanOf("centre") },
      {
        label: "Its variance",
        value: 0.0803,
        origin: "recomputed",
        within: 0.012,
        read: (run) => numberIn(run, "centre")?.variance,
      },
    ],
    note: "The paper shows its moments only as figures, and does not give the base. A base at 9 m is an inference: it gives the divide and the tripled variance.",
  },
};

export const layers: ScenarioInput = {
  title: "A water table over layers",
  units,
  grid: { cells: [60, 20, 3], size: [30, 10, 9] },
  field: { covariance: { model: "separableExponential", variance: 1, length: 5 } },
  model: {
    porosity: 0.3,
    storage: 1e-4,
    unconfined: { specificYield: 0.1 },
    boundaries: { west: { head: 8.5 }, east: { head: 7.5 } },
    rechargeAreas: [{ over: patch, rate: 0.3 }],
    wells: [{ at: [15.1, 5.1, 4.5], rate: 0, periods: [{ start: 10, rate: -3 }] }],
  },
  outputs: {
    head: { quantity: "head", times: [0, 2, 10, 15] },
    table: { quantity: "head", at: [15.1, 4.9, 7.5], times: [0, 0.5, 1, 2, 5, 10, 10.5, 11, 12, 15] },
  },
  estimator: { method: "mc", samples: 200 },
};

const layeredTable: Preset = {
  name: "layered-water-table",
  summary: `Ten days of recharge, then a well beneath it too, after ${source}. The storage coefficients are our own.`,
  scenario: layers,
  view: { time: 10 },
};

const corners = [10, 1270].flatMap((x) => [10, 1270].map((y): [number, number] => [x, y]));

/** Ganis and others (2008) give the pressures, as 3550, 3600 and 3000 psi; here they are feet of water. */
const compressibleReservoir: Preset = {
  name: "compressible-reservoir",
  summary:
    "Five wells held at their pressures in a sealed, slightly compressible reservoir, after Ganis and others (2008). Rock and fluid are our own.",
  scenario: {
    title: "A slightly compressible reservoir",
    units: { length: "ft", time: "d" },
    grid: { cells: [64, 64], size: [1280, 1280] },
    field: {
      mean: -4,
      covariance: { model: "separableExponential", variance: 1, length: 1000 },
      generator: { method: "kl", modes: 4, eigenpairs: "closedForm" },
    },
    model: {
      thickness: 20,
      porosity: 0.2,
      compressible: { compressibility: 2e-5, referenceHead: 8190 },
      initialHead: 8190,
      wells: [{ at: [650, 650], head: 6920, radius: 0.5 }, ...corners.map((at) => ({ at, head: 8305, radius: 0.5 }))],
    },
    outputs: {
      head: { quantity: "head", times: [2, 10, 50] },
      production: { quantity: "wellRate", well: 0, times: [1, 2, 5, 10, 20, 35, 50] },
      lastRate: { quantity: "wellRate", well: 0, time: 50 },
    },
    estimator: { method: "tensor", points: 3 },
  },
};

export const waterTablePresets: Preset[] = [
  pumpingTest,
  riverAndWell,
  dryingWell,
  mound,
  layeredTable,
  compressibleReservoir,
];
