import type { Snapshot } from "../../engine/types.ts";
import type { MapDistribution, MapEstimate } from "../../estimators/estimate.ts";
import {
  likelyValues,
  type MapStatistic,
  mapDifference,
  mapStatistic,
} from "../../estimators/statistics/mapStatistics.ts";
import { summariseDistribution } from "../../estimators/statistics/summaries.ts";
import { cellAt, cellIndex, contains } from "../../math/grid.ts";
import { planeOf } from "../../math/plane.ts";
import { type ColourScale, valueAt } from "../maps/colourScale.ts";
import { frameAt, isIndicator, shownMap } from "../state/selectors.ts";
import { dryCellsOf } from "./dryCells.ts";
import { scaleKindOf, sliced } from "./layers.ts";
import type { EnsembleMaps, Layer, Query } from "./protocol.ts";
import { hasEstimate } from "./Run.ts";
import type { ScaleKind, SteadyScales } from "./SteadyScales.ts";

/** One scale serves every time, so that colours keep their meaning while the plume plays. A few frames set it. */
export function someFrames({ frames }: MapEstimate): MapDistribution[] {
  const stride = Math.ceil(frames.length / 4);
  return frames.filter((_, frame) => (frames.length - 1 - frame) % stride === 0);
}

/** The pinned run's counterpart of a map, or the reason why there is none. */
function counterpart(current: Snapshot, pinned: Snapshot, name: string, frame: number): MapDistribution | string {
  const [now, then] = [current, pinned].map(({ scenario }) => scenario.outputs[name]);
  const estimate = pinned.outputs[name];
  if (estimate?.kind !== "map" || then.quantity !== now.quantity) return "The pinned run has no such map.";
  if (JSON.stringify(current.scenario.grid) !== JSON.stringify(pinned.scenario.grid))
    return "The pinned run is on another grid, so only the charts compare the two.";
  const time = (current.outputs[name] as MapEstimate).times?.[frame];
  const same = time === undefined ? (estimate.times ? -1 : 0) : (estimate.times?.indexOf(time) ?? -1);
  return estimate.frames[same] ?? "The pinned run has no map at this time.";
}

export function ensembleMaps(
  current: Snapshot,
  pinned: Snapshot | undefined,
  query: Query,
  scales: SteadyScales,
  withChances: boolean,
): EnsembleMaps | undefined {
  const { grid, model, outputs } = current.scenario;
  const plane = planeOf(grid, query.slice);
  const name = shownMap(current.scenario, query);
  if (name === undefined) return undefined;
  const [output, estimate] = [outputs[name], current.outputs[name] as MapEstimate];
  const frame = frameAt(estimate.times, query.time);
  const [map, time] = [estimate.frames[frame], estimate.times?.[frame]];
  const before = hasEstimate(pinned) ? counterpart(current, pinned, name, frame) : undefined;
  const prior = current.posterior?.prior[name] as MapEstimate | undefined;
  const scaled = [estimate, prior ?? []].flat().flatMap(someFrames);
  if (typeof before === "object") scaled.push(before);
  const steady = (key: string, kind: ScaleKind, maps: Float64Array[]): ColourScale =>
    scales.fit(key, kind, maps, current.solves);
  const valueScale = steady("value", scaleKindOf(output, "mean"), scaled.flatMap(likelyValues));
  const threshold = query.threshold ?? output.thresholds?.[0] ?? valueAt(valueScale, 0.5);

  const read = (from: MapDistribution, statistic: MapStatistic): Float64Array =>
    mapStatistic(from, statistic, threshold);
  const scaleOf = (statistic: MapStatistic): ColourScale => {
    const kind = scaleKindOf(output, statistic);
    if (statistic === "mean") return valueScale;
    const maps = kind.palette === "probability" ? [] : scaled.map((one) => read(one, statistic));
    return steady(statistic, kind, maps);
  };
  const layer = (role: Layer["role"], statistic: MapStatistic, values: Float64Array, scale: ColourScale): Layer => ({
    role,
    stage: prior && typeof before !== "object" ? (role.startsWith("prior") ? "Prior" : "Posterior") : undefined,
    output: name,
    statistic,
    time,
    ...sliced(plane, values, scale),
    dry: statistic === "mean" && role !== "difference" ? dryCellsOf(plane, model, output.quantity, values) : undefined,
  });

  const hasError = scaled.every((one) => one.standardError);
  const spread = query.spread === "standardError" && !hasError ? "standardDeviation" : query.spread;
  const statistics = { mean: "mean", spread, probability: query.probability } as const;
  let layers: Layer[];
  let priorLayers: Layer[] | undefined;
  if (typeof before === "object") {
    const statistic = isIndicator(output) ? "mean" : statistics[query.compare];
    const [then, now, scale] = [read(before, statistic), read(map, statistic), scaleOf(statistic)];
    const change = mapDifference(now, then);
    layers = [
      layer("difference", statistic, change, steady(statistic, { palette: "difference" }, [change])),
      layer("pinned", statistic, then, scale),
      layer("current", statistic, now, scale),
    ];
  } else {
    const roles = isIndicator(output) ? (["mean"] as const) : (["probability", "mean", "spread"] as const);
    layers = roles
      .filter((role) => withChances || role !== "probability")
      .map((role) => layer(role, statistics[role], read(map, statistics[role]), scaleOf(statistics[role])));
    const ofPrior = (role: Layer["role"], statistic: MapStatistic): Layer[] =>
      prior ? [layer(role, statistic, read(prior.frames[frame], statistic), scaleOf(statistic))] : [];
    priorLayers = [...ofPrior("priorMean", "mean"), ...ofPrior("priorSpread", spread)];
  }

  const cell =
    query.cell?.length === grid.cells.length && contains(grid, query.cell)
      ? cellIndex(grid, cellAt(grid, query.cell))
      : undefined;
  return {
    layers,
    prior: priorLayers,
    threshold,
    valueScale,
    hasError,
    cell: cell === undefined ? undefined : summariseDistribution(map.cell(cell)),
    incomparable: typeof before === "string" ? before : undefined,
  };
}
