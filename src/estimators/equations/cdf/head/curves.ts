import { normalCdf } from "../../../../math/normal.ts";
import type { Moments } from "../../moments/covariance/mixture.ts";
import type { CdfTable } from "../../solution.ts";
import type { Bounds } from "./levels.ts";

/** One value's CDF, with straight lines between its rising levels. */
export interface Curve {
  levels: Float64Array;
  chances: Float64Array | Float32Array;
}

function momentsOfCurve({ levels, chances }: Curve): { mean: number; variance: number } {
  let [mean, variance] = [levels[0], 0];
  for (let k = 1; k < levels.length; k++)
    mean += (chances[k] - chances[k - 1]) * ((levels[k - 1] + levels[k]) / 2 - levels[0]);
  for (let k = 1; k < levels.length; k++) {
    const [middle, width] = [(levels[k - 1] + levels[k]) / 2, levels[k] - levels[k - 1]];
    variance += (chances[k] - chances[k - 1]) * ((middle - mean) ** 2 + width ** 2 / 12);
  }
  return { mean, variance };
}

export function momentsOfCurves(curves: Curve[]): Moments {
  const each = curves.map(momentsOfCurve);
  return {
    mean: Float64Array.from(each, ({ mean }) => mean),
    variance: Float64Array.from(each, ({ variance }) => variance),
  };
}

/** A chance that a curve's ends may drop. */
const negligible = 1e-6;

/** Without its flat ends, and without the dips that the solver's tolerance leaves. */
export function trimmed({ levels, chances }: Curve): Curve {
  const first = chances.findIndex((chance) => chance > negligible) - 1;
  const last = chances.findIndex((chance) => chance >= 1 - negligible);
  const kept = Float32Array.from(chances.subarray(first, last + 1));
  [kept[0], kept[last - first]] = [0, 1];
  for (let k = 1; k < kept.length; k++) kept[k] = Math.max(kept[k], kept[k - 1]);
  return { levels: levels.subarray(first, last + 1), chances: kept };
}

/**
 * The exact equation keeps the mean and the variance that it is given, but upwind differences smear F over a level or two.
 * This takes that out by moving and narrowing the curve, whose shape stays the equation's.
 */
export function unsmeared(curve: Curve, mean: number, variance: number, [low, high]: Bounds): Curve {
  const own = momentsOfCurve(curve);
  const scale = own.variance > variance ? Math.sqrt(variance / own.variance) : 1;
  return {
    ...curve,
    levels: curve.levels.map((level) => Math.max(low, Math.min(high, mean + scale * (level - own.mean)))),
  };
}

/** Adds weight × the curve at rising levels. Of a level given twice, the first is read just below it. */
function addCurve(sums: Float32Array, wanted: Float64Array, weight: number, { levels, chances }: Curve): void {
  let above = 0;
  wanted.forEach((level, k) => {
    const isBelow = wanted[k + 1] === level;
    while (above < levels.length && (isBelow ? levels[above] < level : levels[above] <= level)) above++;
    if (above === levels.length) sums[k] += weight;
    else if (above > 0) {
      const along = (level - levels[above - 1]) / (levels[above] - levels[above - 1]);
      sums[k] += weight * (chances[above - 1] + along * (chances[above] - chances[above - 1]));
    }
  });
}

/** For each value, the average of its curves in all the aquifers, at `width` levels spread evenly among theirs. */
export function averageTable(curves: Curve[][], weights: number[], width: number): CdfTable {
  const size = curves[0].length;
  const table: CdfTable = { levels: new Float64Array(size * width), chances: new Float32Array(size * width) };
  for (let value = 0, at = 0; value < size; value++, at += width) {
    const parts = curves.map((ofAquifer) => ofAquifer[value]);
    const pooled = new Float64Array(parts.reduce((sum, { levels }) => sum + levels.length, 0));
    let filled = 0;
    for (const { levels } of parts) {
      pooled.set(levels, filled);
      filled += levels.length;
    }
    pooled.sort();
    const [levels, chances] = [table.levels.subarray(at, at + width), table.chances.subarray(at, at + width)];
    for (let k = 0; k < width; k++) levels[k] = pooled[Math.round((k * (pooled.length - 1)) / (width - 1))];
    for (const [aquifer, part] of parts.entries()) addCurve(chances, levels, weights[aquifer], part);
    for (let k = 0; k < width; k++) chances[k] /= chances[width - 1];
  }
  return table;
}

/** Normal laws, to five deviations. */
export function normalCurves({ mean, variance }: Moments, width: number): Curve[] {
  const scores = new Float64Array(width).map((_, k) => (10 * k) / (width - 1) - 5);
  const chances = scores.map((score, k) => (k % (width - 1) ? normalCdf(score) : Number(k > 0)));
  return Array.from(mean, (centre, value) => ({
    levels: scores.map((score) => centre + score * Math.sqrt(variance[value])),
    chances,
  }));
}
