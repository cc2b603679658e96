import type { Snapshot } from "../../engine/types.ts";
import type { NumberEstimate } from "../../estimators/estimate.ts";
import { bestShare } from "../../io/worth.ts";
import { centreOfLargest } from "../../math/grid.ts";
import { planeOf } from "../../math/plane.ts";
import { worthOutput } from "../state/selectors.ts";
import { sliced } from "./layers.ts";
import type { Layer, Query } from "./protocol.ts";
import type { SteadyScales } from "./SteadyScales.ts";

/** The share of an output's variance that a borehole in each cell would remove. */
export function worthLayer(
  { scenario, outputs, solves }: Snapshot,
  query: Query,
  scales: SteadyScales,
): Layer | undefined {
  const output = worthOutput(scenario);
  const estimate = output === undefined ? undefined : (outputs[output] as NumberEstimate);
  const values = estimate?.dataWorth?.();
  if (!estimate || !values) return undefined;
  const { grid } = scenario;
  const share = bestShare(values, estimate.distribution.count - estimate.distribution.never);
  const best = share === undefined ? undefined : { at: centreOfLargest(grid, values), share };
  const scale = scales.fit(`worth of ${output}`, { palette: "worth" }, [values], solves);
  return { role: "worth", output, ...sliced(planeOf(grid, query.slice), values, scale), best };
}
