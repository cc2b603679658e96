import { conductancesOf, type Network, outside } from "../../../../models/network/network.ts";
import { type LogKMoments, variancesOf } from "../../moments/covariance/logK.ts";
import type { Moments } from "../../moments/covariance/mixture.ts";
import type { CdfProblem } from "./equation.ts";
import { boundsOf, levelsFor } from "./levels.ts";

/** Of ln K̄, from its median. A body past it is as good as a perfect conductor or a wall, and would only stall the solver. */
const widestContrast = 6;

/** α and β keep the moments with any K̄, so its limits bear on the shape alone. */
function logMeanK(logK: LogKMoments): Float64Array {
  const values = variancesOf(logK).map((variance, cell) => logK.mean[cell] + variance / 2);
  const median = values.slice().sort()[values.length >> 1];
  return values.map((value) => Math.max(median - widestContrast, Math.min(median + widestContrast, value)));
}

/**
 * The CDF equation of an aquifer whose heads have these moments. A side fixes F if it holds its head, or leaks so freely
 * that the half cell resists more. What passes any other side, a river's bed or a well's screen acts through α and β.
 */
export function problemOf(network: Network, logK: LogKMoments, heads: Moments, levels: number): CdfProblem {
  const conductances = conductancesOf(network, logMeanK(logK));
  const { faces, held }: Pick<CdfProblem, "faces" | "held"> = { faces: [], held: [] };
  network.links.forEach(({ from, to, level, fixed, axis }, link) => {
    const conductance = conductances[link];
    if (to !== outside) faces.push({ low: from, high: to, conductance });
    else if (axis !== undefined && conductance > 0 && conductance * fixed < 0.5)
      held.push({ cell: from, conductance, mean: level, variance: 0 });
  });
  const heldHeads = held.map(({ mean }) => mean);
  return { ...heads, faces, held, levels: levelsFor(heads, heldHeads, boundsOf(network), levels) };
}
