import { boxAround, placeAt, rechargeAround, risingTimes, riverAlong, typicalValue } from "../../gallery/starters.ts";
import { cellAt, cellIndex, type Point } from "../../math/grid.ts";
import { groundwaterOf } from "../../models/models.ts";
import type { Output } from "../../models/outputs.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { formatNumber, rounded } from "../text/format.ts";
import { type Path, valueIn, withValue } from "./paths.ts";
import { type Tool, usePointer } from "./pointer.ts";
import { restructure } from "./restructure.ts";
import { useResults } from "./results.ts";
import { freeName, outputsOfKind, shownMap, worthOutput } from "./selectors.ts";
import { change, changeView, edit, notify, useWorkbench } from "./workbench.ts";

/** Twenty times the conductivity, or a twentieth. */
const brushShift = 3;
const wells = ["model", "wells"];
const solute = ["model", "solute"];

export function append(path: Path, item: unknown): void {
  change(path, [...((valueIn(useWorkbench.getState().scenario, path) ?? []) as unknown[]), item]);
}

export function addOutput(stem: string, output: unknown): void {
  change(["outputs", freeName(useWorkbench.getState().scenario, stem)], output);
}

/** The realization on show stands in for the ground: it is one that the boreholes so far allow. */
export function drill(at: Point, error = 0): void {
  const { scenario, view } = useWorkbench.getState();
  const { member } = useResults.getState();
  if (!member || view.twin) {
    notify(
      view.twin
        ? "A borehole would change the hidden aquifer. Observe ln K instead."
        : "A borehole takes its value from the realization on show, and there is none yet.",
    );
    return;
  }
  const grid = member.layer.plane.whole;
  const value = rounded(member.logK[cellIndex(grid, cellAt(grid, at))], 4);
  // A map of ln K is where the uncertainty is seen to collapse.
  const isMapped = outputsOfKind(scenario, "map").some((name) => scenario.outputs[name].quantity === "logK");
  const name = freeName(scenario, "logK");
  const outputs = isMapped ? scenario.outputs : { ...scenario.outputs, [name]: { quantity: "logK" } };
  edit({ ...scenario, outputs, field: { ...scenario.field, data: [...scenario.field.data, { at, value, error }] } });
  if (!isMapped) changeView({ output: name, threshold: undefined });
  notify(
    `The new borehole has ln K = ${formatNumber(value, 4)}, as realization ${member.index} has there. Type a real measurement under Aquifer, Boreholes.`,
  );
}

/** Maps where to drill next for one output, or for none. */
export function askWorthOf(wanted: string | undefined): void {
  const { scenario } = useWorkbench.getState();
  const dataWorth = scenario.outputs[worthOutput(scenario) ?? ""]?.dataWorth ?? {};
  const outputs = Object.entries(scenario.outputs).map(([name, output]) => [
    name,
    { ...output, dataWorth: name === wanted ? dataWorth : undefined },
  ]);
  change(["outputs"], Object.fromEntries(outputs));
}

/** The first point only marks the start, since a river needs two. */
function extendRiver(to: Point): void {
  const [{ scenario }, { anchor }] = [useWorkbench.getState(), usePointer.getState()];
  const rivers = groundwaterOf(scenario)?.rivers ?? [];
  const [from, next] = [anchor, to].map((point) => point?.slice(0, 2));
  usePointer.setState({ anchor: to });
  if (!anchor || `${from}` === `${next}`) return;
  if (`${rivers.at(-1)?.path.at(-1)}` === `${from}`) append(["model", "rivers", rivers.length - 1, "path"], next);
  else append(["model", "rivers"], riverAlong(scenario, [anchor, to]));
}

export function place(tool: Tool, at: Point): void {
  const { scenario, view } = useWorkbench.getState();
  const shown = shownMap(scenario, view);
  const radius = rounded(usePointer.getState().brush * Math.max(...scenario.grid.size), 2);
  const actions: Record<Tool, () => void> = {
    inspect: () => changeView({ cell: at }),
    borehole: () => drill(at),
    observation: () => void import("../observations/edits.ts").then(({ observe }) => observe(at)),
    well: () => append(wells, { at, rate: -typicalValue(scenario, "length^3/time") }),
    river: () => extendRiver(at),
    recharge: () => append(["model", "rechargeAreas"], rechargeAround(scenario, at)),
    spill: () => append([...solute, "releases"], { at, mass: typicalValue(scenario, "mass") }),
    source: () =>
      append([...solute, "sources"], { over: boxAround(scenario, at), rate: typicalValue(scenario, "mass/time") }),
    probe: () => addOutput("probe", { ...(shown === undefined ? { quantity: "logK" } : scenario.outputs[shown]), at }),
    particle: () => addOutput("particle", { quantity: "travelTime", from: at }),
    higher: () => append(["field", "zones"], { path: [at], radius, shift: brushShift }),
    lower: () => append(["field", "zones"], { path: [at], radius, shift: -brushShift }),
  };
  actions[tool]();
}

/** Draws the latest brush stroke on to a point, unless that is too near its end to matter. */
export function extendStroke(to: Point): void {
  const { zones } = useWorkbench.getState().scenario.field;
  const zone = zones.at(-1);
  const end = zone?.path.at(-1);
  if (
    zone &&
    end &&
    Math.hypot(...to.map((coordinate, axis) => coordinate - (end[axis] ?? coordinate))) > zone.radius / 2
  )
    append(["field", "zones", zones.length - 1, "path"], to);
}

/** Flow comes with a fall of 1% from west to east, and a map of the head. */
export function addFlow(): void {
  const { scenario } = useWorkbench.getState();
  const name = freeName(scenario, "head");
  const boundaries = { west: { head: rounded(scenario.grid.size[0] / 100, 1) }, east: { head: 0 } };
  edit({ ...scenario, model: { boundaries }, outputs: { ...scenario.outputs, [name]: { quantity: "head" } } });
  changeView({ output: name, threshold: undefined });
}

/** Transport comes with a spill and a map of it, so that switching it on shows something. */
export function addTransport(): void {
  const { scenario } = useWorkbench.getState();
  const name = freeName(scenario, "plume");
  const spill = { at: placeAt(scenario, [0.15, 0.5]), mass: typicalValue(scenario, "mass") };
  const dispersivity = [20, 200].map((share) => typicalValue(scenario, "length") / share);
  const outputs = { ...scenario.outputs, [name]: { quantity: "concentration", times: risingTimes(scenario) } };
  edit(withValue({ ...scenario, outputs }, solute, { dispersivity, releases: [spill] }));
  changeView({ output: name, threshold: undefined, time: undefined });
}

/** Removes a part of the scenario, with the outputs that have no meaning without it, and says which those were. */
export function remove(path: Path): void {
  const next = withValue(useWorkbench.getState().scenario, path, undefined) as Scenario;
  const well = path.length === 3 && path[1] === "wells" ? Number(path[2]) : Infinity;
  const renumbered = <Reading extends Output>(reading: Reading): Reading[] => {
    const index = "well" in reading ? reading.well : undefined;
    if (index === well) return [];
    return [index !== undefined && index > well ? { ...reading, well: index - 1 } : reading];
  };
  const outputs = Object.entries(next.outputs).flatMap(([name, output]) =>
    renumbered(output).map((one) => [name, one]),
  );
  const observations = next.observations?.flatMap(renumbered);
  const deleted = path[0] === "outputs" || path[0] === "observations" ? `${path[1]}` : undefined;
  restructure({ ...next, outputs: Object.fromEntries(outputs), observations }, [], deleted);
}
