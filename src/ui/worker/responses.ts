import type { Engine } from "../../engine/engine.ts";
import type { Snapshot } from "../../engine/types.ts";
import type { MapDistribution, MapEstimate } from "../../estimators/estimate.ts";
import { likelyValues } from "../../estimators/statistics/mapStatistics.ts";
import { planeOf } from "../../math/plane.ts";
import type { Scenario } from "../../scenario/schema.ts";
import type { ColourScale } from "../maps/colourScale.ts";
import { surrogateIn } from "../methods/surrogate.ts";
import { frameAt, outputsOfKind, shownMap } from "../state/selectors.ts";
import { scaleKindOf, sliced } from "./layers.ts";
import type { Layer, Query, Response } from "./protocol.ts";
import { hasEstimate } from "./Run.ts";
import { SteadyScales } from "./SteadyScales.ts";

/** Neither scale follows the weights, so that a slider changes the map and not its colours. */
const valueScales = new WeakMap<MapDistribution, ColourScale>();
const logKScales = new Map<string, Promise<ColourScale>>();

function predictedLayer({ scenario, outputs }: Snapshot, query: Query, weights: number[]): Layer | undefined {
  const name = shownMap(scenario, query);
  if (name === undefined) return undefined;
  const { frames, times } = outputs[name] as MapEstimate;
  const frame = frameAt(times, query.time);
  const [map, { grid }] = [frames[frame], scenario];
  const values = map.at?.(weights);
  if (!values) return undefined;
  const scale =
    valueScales.get(map) ??
    new SteadyScales().fit(name, scaleKindOf(scenario.outputs[name], "mean"), likelyValues(map));
  valueScales.set(map, scale);
  return { role: "chosen", output: name, time: times?.[frame], ...sliced(planeOf(grid, query.slice), values, scale) };
}

/** By the surrogate, with no solve. Undefined if the run has moved on to one that does not take these weights. */
export function predicted(snapshot: Snapshot | undefined, query: Query, weights: number[]): Response | undefined {
  if (!hasEstimate(snapshot) || surrogateIn(snapshot.scenario, snapshot.diagnostics)?.modes !== weights.length)
    return undefined;
  const numbers = Object.entries(snapshot.outputs).flatMap(([name, estimate]) =>
    estimate.kind === "number" && estimate.at ? [[name, estimate.at(weights)]] : [],
  );
  return { layer: predictedLayer(snapshot, query, weights), numbers: Object.fromEntries(numbers) };
}

/** That of a few random aquifers of the same field. */
function logKScale(engine: Engine, scenario: Scenario): Promise<ColourScale> {
  const key = JSON.stringify([scenario.grid, scenario.field]);
  const draw = async (index: number): Promise<Float64Array> =>
    (await engine.realization({ ...scenario, model: undefined, outputs: {} }, index)).logK;
  const scale =
    logKScales.get(key) ??
    Promise.all([0, 1, 2, 3, 4, 5].map(draw)).then((maps) =>
      new SteadyScales().fit("", { palette: "conductivity" }, maps),
    );
  logKScales.clear();
  logKScales.set(key, scale);
  return scale;
}

/** By a solve, to hold the surrogate against. Its map is ln K. */
export async function solved(
  engine: Engine,
  scenario: Scenario,
  weights: number[],
  slice: Query["slice"],
): Promise<Response> {
  const outputs = Object.fromEntries(outputsOfKind(scenario, "number").map((name) => [name, scenario.outputs[name]]));
  const { logK, numbers } = await engine.realizationAt({ ...scenario, outputs }, weights);
  if (logK.length === 0) return { numbers };
  const scale = await logKScale(engine, scenario);
  return { layer: { role: "chosen", ...sliced(planeOf(scenario.grid, slice), logK, scale) }, numbers };
}
