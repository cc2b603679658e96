// Switches between the kinds of groundwater flow. Each leaves a scenario that runs, and shows the difference.
import { fixedHeads, placeAt, rough, thicknessOf, typicalHead, typicalValue } from "../../gallery/starters.ts";
import { isSolid } from "../../math/grid.ts";
import { type Groundwater, isTransient } from "../../models/groundwater/schema.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { freeName, outputsOfKind } from "../state/selectors.ts";
import { rounded } from "../text/format.ts";
import { type Change, withTimesScaled } from "./change.ts";

export type Aquifer = Scenario & { model: Groundwater };

const specificYield = 0.2;
/** Of a confined aquifer: the volume that a unit of area gives as the head falls by 1. */
const storativity = 1e-3;

/** With a map of the quantity, which is put on show. */
function showing(scenario: Scenario, quantity: "head" | "saturatedThickness", notes?: string[]): Change {
  const known = outputsOfKind(scenario, "map").find((name) => scenario.outputs[name].quantity === quantity);
  const output = known ?? freeName(scenario, quantity);
  const outputs = { ...scenario.outputs, [output]: scenario.outputs[known ?? ""] ?? { quantity } };
  return { scenario: { ...scenario, outputs }, notes, view: { output, threshold: undefined, time: undefined } };
}

/** The flow starts from its steady state, which only a well or a recharge area disturbs. */
function starting(before: Aquifer, asked: Groundwater): Change {
  if (isTransient(before.model) || !isTransient(asked)) return { scenario: { ...before, model: asked } };
  const hasSteadyState = fixedHeads(asked).length > 0 || asked.rivers.length > 0;
  const model = hasSteadyState ? asked : { ...asked, initialHead: typicalHead(before) };
  if (model.wells.length || model.rechargeAreas.length) return showing({ ...before, model }, "head");
  const wells = [{ at: placeAt(before, [0.5, 0.5]), rate: -typicalValue(before, "length^3/time") }];
  return showing({ ...before, model: { ...model, wells } }, "head", ["A well was added, so that something changes."]);
}

export function withTransience(scenario: Aquifer, on: boolean): Change {
  const { model } = scenario;
  const unconfined = model.unconfined && { ...model.unconfined, specificYield: on ? specificYield : undefined };
  const storage = on && !unconfined ? rough(storativity / thicknessOf(scenario)) : undefined;
  const notes = model.compressible && !on ? ["The fluid is no longer compressible."] : [];
  return { notes, ...starting(scenario, { ...model, unconfined, storage, compressible: undefined }) };
}

export function withCompressibility(scenario: Aquifer, on: boolean): Change {
  const compressibility = rough(storativity / thicknessOf(scenario) / scenario.model.porosity);
  const compressible = on ? { compressibility, referenceHead: typicalHead(scenario) } : undefined;
  return starting(scenario, { ...scenario.model, compressible });
}

/** The base is set so that the aquifer is about as thick as it was, and lies below every side, river and held well. */
export function withWaterTable(scenario: Aquifer, on: boolean): Change {
  const [{ model, grid }, thickness] = [scenario, thicknessOf(scenario)];
  if (!on) {
    const needsStorage = isTransient(model) && !model.compressible;
    const storage = model.storage ?? (needsStorage ? rough(storativity / thickness) : undefined);
    const confined = { ...model, unconfined: undefined, storage, ...(!isSolid(grid) && { thickness }) };
    return { scenario: retimed(scenario, confined) };
  }
  const levels = [...model.wells.flatMap(({ head }) => head ?? []), ...model.rivers.flatMap(({ stage }) => stage)];
  const lowest = Math.min(typicalHead(scenario), ...fixedHeads(model), ...levels);
  const base = rounded(Math.min(typicalHead(scenario) - thickness, lowest - thickness / 2), 12);
  const unconfined = {
    base: isSolid(grid) ? undefined : base,
    specificYield: isTransient(model) ? specificYield : undefined,
  };
  const notes = model.compressible ? ["Under a water table the fluid is not compressible."] : [];
  return showing(retimed(scenario, { ...model, unconfined, compressible: undefined }), "saturatedThickness", notes);
}

/** Pores drain far more slowly than pressure spreads, so times are stretched to show the same stages. */
function retimed(before: Aquifer, model: Groundwater): Scenario {
  if (!isTransient(model)) return { ...before, model };
  const factor = typicalValue({ ...before, model }, "time") / typicalValue(before, "time");
  // What was measured keeps its time.
  return { ...withTimesScaled({ ...before, model }, factor), observations: before.observations };
}
