import { sortedSet } from "../../../../math/numbers.ts";
import type { Law } from "../../solution.ts";
import { type Characteristics, chanceOn, farthest } from "./equation.ts";

/** A travel time in one of the aquifers. */
export interface Arrival extends Characteristics {
  chance: number;
}

/** In standard deviations: of the table, and of the moments, which lie far out in a long tail. */
const reach = { table: 5, moments: 2 * farthest };
const nodes = 4000;

export function chanceBy(arrivals: Arrival[], time: number): number {
  const total = arrivals.reduce((sum, { chance }) => sum + chance, 0);
  return arrivals.reduce((sum, { chance, scoreAt }) => sum + chance * chanceOn(scoreAt(time)), 0) / total;
}

/** The moments of the times up to a limit, by the midpoint rule over the characteristics. */
function momentsUpTo(arrivals: Arrival[], limit: number): Pick<Law, "mean" | "variance"> {
  let [total, mean, squares] = [0, 0, 0];
  for (const { chance, timeAt, scoreAt } of arrivals) {
    const width = (Math.min(reach.moments, scoreAt(limit)) + farthest) / nodes;
    for (let node = 0; width > 0 && node < nodes; node++) {
      const score = (node + 0.5) * width - farthest;
      const [weight, gap] = [chance * width * Math.exp(-(score ** 2) / 2), timeAt(score) - mean];
      total += weight;
      mean += (weight / total) * gap;
      squares += weight * gap * gap * (1 - weight / total);
    }
  }
  return { mean: Float64Array.of(total ? mean : Number.NaN), variance: Float64Array.of(squares / total) };
}

/** The average of the aquifers' CDFs, at about so many of their characteristics. A later time than the limit is no arrival. */
export function arrivalLaw(arrivals: Arrival[], count: number, limit = Infinity): Law {
  const each = Math.max(8, Math.ceil(count / Math.sqrt(arrivals.length)));
  const scores = Array.from({ length: each }, (_, k) => reach.table * ((2 * k) / (each - 1) - 1));
  const pooled = arrivals.flatMap(({ timeAt }) => scores.map((score) => Math.min(limit, timeAt(score))));
  const times = sortedSet(pooled.filter(Number.isFinite));
  if (times.length === 0) times.push(0);
  // A time that is certain, in any of the aquifers, is a jump.
  const jumps = new Set(arrivals.filter(({ timeAt }) => timeAt(0) === timeAt(1)).map(({ timeAt }) => timeAt(0)));
  const rows = times.flatMap((time, k) => [
    ...(k === 0 ? [[time, 0]] : jumps.has(time) ? [[time, chanceBy(arrivals, time * (1 - 1e-12))]] : []),
    [time, chanceBy(arrivals, k === times.length - 1 ? limit : time)],
  ]);
  const table = {
    levels: Float64Array.from(rows, ([time]) => time),
    chances: Float32Array.from(rows, ([, chance]) => chance),
  };
  return { ...momentsUpTo(arrivals, limit), shape: { table } };
}
