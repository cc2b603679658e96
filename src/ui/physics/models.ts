// A working scenario for each model.
import { range, sum } from "d3-array";
import { regionalFlow, sand, site } from "../../gallery/site.ts";
import { fixedHeads, placeAt, rough } from "../../gallery/starters.ts";
import { isAlongColumn, type Model, plumbingOf } from "../../models/models.ts";
import { parseScenario } from "../../scenario/parse.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { rounded } from "../text/format.ts";
import type { Change } from "./change.ts";

const mostSamples = 200;

/** A time at which the front is still on its way. */
const firstShown: Partial<Record<Model["type"], number>> = {
  twoPhase: 0.18,
  richards: 0.6,
  columnFlood: 0.3,
  burgers: 0.5,
};

function timesUpTo(end: number): number[] {
  return range(1, 11).map((step) => rounded((step * end) / 10, 6));
}

const columns = {
  richards: {
    title: "Rain soaks into a soil",
    units: { length: "m", time: "d" },
    grid: { cells: [100, 1], size: [2, 1] },
    field: { mean: -1, covariance: { model: "exponential", variance: 0.5, length: 0.3 } },
    model: { alpha: 2, top: { condition: "flux", flux: 0.1, highest: 0 }, initial: { state: "hydrostatic" } },
    outputs: {
      moisture: { quantity: "waterContent", times: timesUpTo(3) },
      suction: { quantity: "pressureHead", times: timesUpTo(3) },
      recharge: { quantity: "endFlux", end: "bottom", time: 3 },
    },
  },
  columnFlood: {
    title: "A flood along a core",
    grid: { cells: [200, 1], size: [1, 1] },
    model: {
      randomPorosity: { law: "gaussian", variance: 0.001, length: 0.2, modes: 30 },
      randomRate: { law: "constant" },
    },
    outputs: {
      saturation: { quantity: "saturation", times: timesUpTo(1) },
      oil: { quantity: "displacedOil", time: 0.5 },
      cut: { quantity: "outletWaterCut", times: timesUpTo(1.5) },
    },
  },
  burgers: {
    title: "Two shocks of Burgers' equation",
    grid: { cells: [400, 1], size: [10, 1], origin: [-5, 0] },
    model: {},
    outputs: { u: { quantity: "profile", times: timesUpTo(1) }, energy: { quantity: "energy", time: 1 } },
  },
};

const plainSite = {
  ...site,
  grid: { ...site.grid, cells: [64, 32] },
  field: sand(1, 200),
  model: regionalFlow,
  outputs: { head: { quantity: "head" } },
};

/** The sides and wells that both models of flow have, with a fall from west to east unless they drive a flow already. */
function sharedPlumbing(scenario: Scenario): object {
  const { boundaries = {}, wells = [], thickness, porosity, verticalRatio } = plumbingOf(scenario) ?? {};
  const [heads, rates] = [new Set(fixedHeads(scenario.model)), wells.map(({ rate = 0 }) => rate)];
  const flows = heads.size > 1 || (rates.some((rate) => rate > 0) && (heads.size > 0 || sum(rates) === 0));
  const fall = { west: { head: rough(scenario.grid.size[0] / 100) }, east: { head: 0 } };
  return {
    ...{ thickness, porosity, verticalRatio },
    boundaries: flows ? boundaries : { ...boundaries, ...fall },
    wells: wells.map(({ at, rate, head, radius }) => ({ at, rate, head, radius })),
  };
}

function onSite(scenario: Scenario, type: Model["type"]): object {
  const model = { type, ...sharedPlumbing(scenario) };
  if (type === "groundwater") {
    const outputs = { head: { quantity: "head" }, middle: { quantity: "head", at: placeAt(scenario, [0.5, 0.5]) } };
    return { ...scenario, title: "Groundwater flow", model, outputs };
  }
  return {
    ...scenario,
    title: "A water flood",
    model: { ...model, viscosity: [1, 5], residual: [0.2, 0.2], clock: "poreVolumes" },
    outputs: {
      saturation: { quantity: "saturation", times: timesUpTo(0.6), thresholds: [0.3] },
      recovery: { quantity: "oilRecovery", time: 0.6 },
      cut: { quantity: "waterCutCurve", time: 0.6, steps: 30 },
    },
  };
}

/** Groundwater and the water flood share a site. A column starts afresh. */
export function withModel(scenario: Scenario, type: Model["type"]): Change {
  const column = Object.hasOwn(columns, type) ? columns[type as keyof typeof columns] : undefined;
  const keepsSite = !column && !isAlongColumn(scenario);
  const next = column
    ? { ...column, model: { ...column.model, type } }
    : onSite(keepsSite ? scenario : parseScenario(plainSite), type);
  const blank = { output: undefined, threshold: undefined, lesson: undefined, paper: undefined };
  const samples = Math.min(mostSamples, "samples" in scenario.estimator ? scenario.estimator.samples : Infinity);
  return {
    scenario: { ...next, observations: undefined, estimator: { method: "mc", samples } },
    notes: [
      keepsSite
        ? "The aquifer, its sides and its wells are kept. The rest of the model, the outputs and the method are new."
        : "This model starts from an example of its own.",
    ],
    view: {
      ...blank,
      time: firstShown[type],
      ...(!keepsSite && { cell: undefined, zoom: undefined, slice: undefined }),
      background: type === "twoPhase" ? "output" : "logK",
    },
  };
}
