import type { ScenarioInput } from "../../scenario/schema.ts";
import type { Preset } from "../preset.ts";
import { meanOf, type PaperPreset } from "../published.ts";

export function cornersOf(side: number): [number, number][] {
  return [0, side].flatMap((y) => [0, side].map((x): [number, number] => [x, y]));
}

export type Flood = Extract<ScenarioInput["model"], { type: "twoPhase" }>;

export const fiveSpotReservoir: Flood = {
  type: "twoPhase",
  thickness: 10,
  porosity: 0.2,
  viscosity: [1, 5],
  residual: [0.2, 0.2],
  clock: "poreVolumes",
};

/** The rock and the fluids of Yang (2022). */
export const yangReservoir: Flood = {
  type: "twoPhase",
  porosity: 0.1,
  viscosity: [1, 2],
  residual: [0.1, 0],
  endPoints: [0.81, 0.81],
};

export const lineDriveSides: Flood["boundaries"] = { west: { flux: 0.1 }, east: { head: 0.01 } };

const fiveSpot: Preset = {
  name: "five-spot",
  summary: "Four injectors drive oil to one producer. Where the rock lets water run ahead, oil is left behind.",
  scenario: {
    title: "A five-spot water flood",
    units: { length: "m", time: "d" },
    grid: { cells: [45, 45], size: [400, 400] },
    field: { mean: -1.5, covariance: { model: "exponential", variance: 1.5, length: 60 } },
    model: {
      ...fiveSpotReservoir,
      wells: [...cornersOf(400).map((at) => ({ at, rate: 50 })), { at: [200, 200], rate: -200 }],
    },
    outputs: {
      saturation: { quantity: "saturation", times: [0.1, 0.2, 0.3, 0.5, 1], thresholds: [0.5] },
      waterCut: { quantity: "waterCutCurve", time: 1, steps: 50 },
      breakthrough: { quantity: "breakthroughTime", time: 1, steps: 50, quantiles: [0.1, 0.5, 0.9] },
      recovered: { quantity: "oilRecovery", time: 1, quantiles: [0.1, 0.5, 0.9] },
    },
    estimator: { method: "mc", samples: 200 },
  },
  view: { time: 0.2 },
};

const feetPerPsi = 2.3067;

const reservoirFlood: PaperPreset = {
  name: "reservoir-flood",
  summary: "Five wells at fixed pressures work a compressible reservoir for 50 days. Sixteen solves give its spread.",
  scenario: {
    title: "Oil and water in a reservoir (after Ganis et al. 2008)",
    units: { length: "ft", time: "d" },
    grid: { cells: [64, 64], size: [1280, 1280] },
    field: {
      // 100 millidarcies, for water of 1 centipoise.
      mean: Math.log(0.274),
      covariance: { model: "separableExponential", length: 0.78 * 1280 },
      generator: { method: "kl", modes: 4, eigenpairs: "closedForm" },
    },
    model: {
      type: "twoPhase",
      thickness: 20,
      porosity: 0.2,
      viscosity: [0.5, 2],
      residual: [0.2, 0.15],
      initialSaturation: 0.2763,
      capillary: { curve: "power", head: 10, exponent: 2 },
      compressibility: [1.4e-6, 1.7e-5],
      initialHead: Math.round(3550 * feetPerPsi),
      wells: [
        ...cornersOf(1280).map((at) => ({ at, head: Math.round(3600 * feetPerPsi), radius: 0.5 })),
        { at: [640, 640], head: Math.round(3000 * feetPerPsi), radius: 0.5 },
      ],
    },
    outputs: {
      head: { quantity: "head", time: 50 },
      saturation: { quantity: "saturation", time: 50 },
      oil: { quantity: "oilProduced", times: [5, 10, 15, 20, 25, 30, 35, 40, 45, 50] },
    },
    estimator: { method: "tensor", points: 2 },
  },
  published: {
    source: "Ganis et al. (2008)",
    figures: [
      {
        label: "Share of the variance of ln K in four modes",
        value: 0.727,
        origin: "recomputed",
        within: 0.001,
        read: ({ diagnostics }) => diagnostics.field?.keptVariance,
      },
    ],
    note: "The paper has figures only. The grid, the pressures, the initial saturation and the covariance are its own. These are our substitutes: an even mean of 100 millidarcies for its SPE10 layer, the thickness, porosity, viscosities, residuals, relative permeabilities, capillary curve, compressibilities and bores. Heads are in feet of water.",
  },
};

const lineDrive: PaperPreset = {
  name: "line-drive",
  summary: "Water enters along one side, and fingers through the oil: the chance that it has swept each place.",
  scenario: {
    title: "A line drive (after Yang 2022)",
    units: { length: "m", time: "d" },
    grid: { cells: [80, 80], size: [1000, 1000] },
    field: { covariance: { model: "exponential", variance: 1, length: 100 } },
    model: { ...yangReservoir, boundaries: lineDriveSides },
    outputs: {
      saturation: { quantity: "saturation", times: [100, 200, 400, 600, 1000], thresholds: [0.5] },
      waterCut: { quantity: "waterCutCurve", time: 1000, steps: 50 },
      early: { quantity: "saturation", at: [300, 500], time: 200, thresholds: [0.5] },
      recovered: { quantity: "oilRecovery", time: 1000 },
    },
    estimator: { method: "mc", samples: 200 },
  },
  view: { time: 400 },
  published: {
    source: "Yang (2022)",
    figures: [
      { label: "Oil recovered, against a uniform rock's", value: 0.7901, origin: "exact", ...meanOf("recovered") },
    ],
    note: "This is the thesis's Monte Carlo reference, for which it has figures only. The thickness of 1 m, and the even spread of the 100 m³ a day along the side, are our substitutes. The exact figure is Buckley and Leverett's, for a uniform rock: fingers leave more oil behind, so ours is lower.",
  },
};

export const floodPresets: Preset[] = [fiveSpot, reservoirFlood, lineDrive];
