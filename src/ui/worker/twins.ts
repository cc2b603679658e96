import type { Engine } from "../../engine/engine.ts";
import { coverageOf, drawTwin, missesOf, type Twin } from "../../engine/twin.ts";
import type { MapEstimate } from "../../estimators/estimate.ts";
import { planeOf } from "../../math/plane.ts";
import { keyOf, type Observation, outputOf } from "../../models/observations.ts";
import type { Scenario } from "../../scenario/schema.ts";
import type { ColourScale } from "../maps/colourScale.ts";
import { frameAt, hasMaps, shownMap } from "../state/selectors.ts";
import type { Conductor } from "./Conductor.ts";
import { dryCellsOf } from "./dryCells.ts";
import { sliced } from "./layers.ts";
import { computedPart, type Layer, type Truth } from "./protocol.ts";
import { hasEstimate } from "./Run.ts";

const missScale: ColourScale = { palette: "difference", low: -1, high: 1, logarithmic: false };

/** A revealed truth is asked for again with every report of the run. */
let revealed: { key: string; twin: Promise<Twin> } | undefined;

/** What a realization of the prior gives for an observation. */
export async function measure(engine: Engine, scenario: Scenario, one: Observation, index: number): Promise<number> {
  const outputs = { [keyOf(0)]: outputOf(one) };
  return (await engine.realization({ ...scenario, outputs, observations: undefined }, index)).numbers[keyOf(0)];
}

export async function readTwin(engine: Engine, scenario: Scenario, seed: number): Promise<Observation[]> {
  return (await drawTwin(engine, scenario, seed)).observations;
}

/** Undefined unless the results at hand are this scenario's. `scale` is that of the map on show. */
export async function revealTwin(
  engine: Engine,
  conductor: Conductor,
  scenario: Scenario,
  seed: number,
  scale = missScale,
): Promise<Truth | undefined> {
  const key = `${seed} ${computedPart(scenario)}`;
  if (revealed?.key !== key) revealed = { key, twin: drawTwin(engine, scenario, seed) };
  const { numbers, curves, maps } = (await revealed.twin).truth;
  return conductor.read((snapshot, query) => {
    if (!hasEstimate(snapshot) || computedPart(snapshot.scenario) !== computedPart(scenario)) return undefined;
    const output = shownMap(scenario, query);
    if (output === undefined) return { numbers, curves, layers: [] };
    const { times, frames } = snapshot.outputs[output] as MapEstimate;
    const frame = frameAt(times, query.time);
    const [plane, map] = [planeOf(scenario.grid, query.slice), maps[output][frame]];
    const dry = dryCellsOf(plane, scenario.model, scenario.outputs[output].quantity, map);
    const shared = { output, time: times?.[frame] };
    const truth: Layer = { role: "truth", ...shared, ...sliced(plane, map, scale), dry };
    // A profile keeps no histograms, and so has no intervals.
    if (!hasMaps(scenario)) return { numbers, curves, layers: [truth] };
    const misses = missesOf(frames[frame], map);
    const drawn = misses.map((miss) => miss || 0);
    const layers: Layer[] = [truth, { role: "missed", ...shared, ...sliced(plane, drawn, missScale) }];
    return { numbers, curves, layers, coverage: coverageOf(misses) };
  });
}
