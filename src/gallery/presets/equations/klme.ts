import type { ScenarioInput } from "../../../scenario/schema.ts";
import type { Preset } from "../../preset.ts";
import { meanOf, numberIn, type PaperPreset } from "../../published.ts";
import { layers, mound } from "../waterTables.ts";

const { source } = mound.published;

function inModes(modes: number): ScenarioInput["field"] {
  return { ...mound.scenario.field, generator: { method: "kl", modes, eigenpairs: "closedForm" } };
}

function centreOf(mean: number, variance: number): PaperPreset["published"] {
  return {
    source,
    figures: [
      { label: "Mean head at the centre", value: mean, origin: "recomputed", within: 0.003, ...meanOf("centre") },
      {
        label: "Its variance, to third order",
        value: variance,
        origin: "recomputed",
        within: 0.02 * variance,
        read: (run) => numberIn(run, "centre")?.variance,
      },
    ],
    note: "The paper shows its moments only as figures, and does not give the base. A base at 9 m is an inference: it gives the divide, and the signs of the first order's errors, that the paper reports. The recomputed mean has 20 modes in its correction; ours has all 100, which adds 0.002 under the patch.",
  };
}

const steady: ScenarioInput = {
  ...mound.scenario,
  field: inModes(100),
  outputs: { ...mound.scenario.outputs, flux: { quantity: "darcyFlux" } },
  estimator: { method: "moments", order: 3 },
};
const unstressed = { unconfined: { base: 9 }, boundaries: { west: { head: 11 }, east: { head: 10 } } };

export const momentsStrip: PaperPreset = {
  name: "moments-strip",
  summary: "A water table between two ditches, without sampling. At order 1 the variance of the head is 15% higher.",
  scenario: { ...steady, title: "Moment equations for a water table (Liu et al. 2006)", model: unstressed },
  published: centreOf(10.5739, 0.01994),
};

export const momentsMound: PaperPreset = {
  name: "moments-mound",
  summary: "Head and flux under a recharge patch, from one matrix. Here order 1 falls short of the variance.",
  scenario: { ...steady, title: "Moment equations for a mound (Liu et al. 2006)" },
  published: centreOf(11.3171, 0.07886),
};

const risingMound: Preset = {
  name: "moments-rising-mound",
  summary: `The uncertainty of a mound grows as it rises: after ${source}, on a coarser grid and with fewer modes.`,
  scenario: {
    ...steady,
    title: "Moment equations for a rising mound",
    grid: { cells: [60, 20], size: [30, 10] },
    field: inModes(40),
    model: {
      ...mound.scenario.model,
      type: "groundwater",
      unconfined: { base: 9, specificYield: 0.1 },
      timeTolerance: 0.04,
    },
    outputs: {
      head: { quantity: "head", times: [0, 3.2, 9.7, 100] },
      centre: { quantity: "head", at: [15.1, 4.9], times: [0, 3.2, 9.7, 30, 100] },
    },
    estimator: { method: "moments", order: 3, pairedModes: 12 },
  },
  view: { time: 9.7 },
};

const layered: Preset = {
  name: "moments-layers",
  summary: `Recharge, then a well, in three layers: after ${source}, on a coarser grid and with our own storage.`,
  scenario: {
    ...layers,
    title: "Moment equations in three layers",
    grid: { cells: [30, 10, 3], size: [30, 10, 9] },
    field: inModes(60),
    model: { ...layers.model, type: "groundwater", timeTolerance: 0.1 },
    outputs: {
      head: { quantity: "head", times: [0, 10, 15] },
      table: { quantity: "head", at: [15.1, 4.9, 7.5], times: [0, 2, 5, 10, 12, 15] },
    },
    estimator: { method: "moments", order: 3, pairedModes: 8 },
  },
  view: { time: 10 },
};

export const klmePresets: Preset[] = [momentsStrip, momentsMound, risingMound, layered];
