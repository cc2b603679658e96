import { extent } from "d3-array";
import type { Snapshot } from "../../engine/types.ts";
import type { MapDistribution, MapEstimate } from "../../estimators/estimate.ts";
import { cellCentre } from "../../math/grid.ts";
import { frameAt, shownMap } from "../state/selectors.ts";
import { someFrames } from "./ensembleMaps.ts";
import type { Profile, Query } from "./protocol.ts";

function deviationOf(map: MapDistribution): number[] {
  return Array.from(map.variance(), (variance) => Math.sqrt(Math.max(0, variance)));
}

/** The map on show, of a model along a column. */
export function profileOf(
  { scenario, outputs }: Pick<Snapshot, "scenario" | "outputs">,
  query: Query,
): Profile | undefined {
  const output = shownMap(scenario, query);
  if (output === undefined) return undefined;
  const estimate = outputs[output] as MapEstimate;
  const { frames, times } = estimate;
  const frame = frameAt(times, query.time);
  const mean = Array.from(frames[frame].mean());
  const edges = [frames[0], ...someFrames(estimate), frames[frame]].flatMap((map) => {
    const deviation = deviationOf(map);
    return Array.from(map.mean()).flatMap((value, cell) => [value - deviation[cell], value + deviation[cell]]);
  });
  const [low = 0, high = 0] = extent(edges);
  const margin = (high - low || 1) / 10;
  return {
    output,
    time: times?.[frame],
    x: mean.map((_, cell) => cellCentre(scenario.grid, [cell, 0])[0]),
    mean,
    deviation: deviationOf(frames[frame]),
    range: scenario.outputs[output].quantity === "saturation" ? [0, 1.02] : [low - margin, high + margin],
  };
}
