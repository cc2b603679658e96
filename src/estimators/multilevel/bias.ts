/** The mean of a level's corrections. */
interface MeanCorrection {
  mean: number;
  standardError: number;
}

/** What still finer grids would change. */
export interface Bias {
  size: number;
  standardError: number;
  /** Which of the corrections it rests on. */
  index: number;
  /** The power of the cell width with which corrections fall. */
  rate: number;
}

const rates = { assumed: 1, doubt: 0.5, least: 0.5, most: 2 };
/** How far, in powers of two, even exact corrections stray from a straight line. */
const scatter = 0.15;

/** A weighted fit to those of the last four corrections that stand out from their noise, drawn toward the assumed rate. */
function rateOf(corrections: MeanCorrection[]): number {
  const clear = corrections.slice(-4).flatMap(({ mean, standardError }, level) => {
    if (!(Math.abs(mean) > 2 * standardError)) return [];
    return {
      level,
      fall: -Math.log2(Math.abs(mean)),
      weight: 1 / ((standardError / mean / Math.LN2) ** 2 + scatter ** 2),
    };
  });
  // Corrections may first grow, while the grids are too coarse to see the target. That says nothing of how they fall.
  const peak = clear.findIndex(({ fall }) => clear.every((other) => fall <= other.fall));
  const points = clear.slice(Math.max(0, Math.min(peak, clear.length - 2)));
  const total = (value: (point: (typeof points)[number]) => number): number =>
    points.reduce((sum, point) => sum + point.weight * value(point), 0);
  const centre = total(({ level }) => level) / total(() => 1);
  const prior = 1 / rates.doubt ** 2;
  const slope =
    (total(({ level, fall }) => (level - centre) * fall) + prior * rates.assumed) /
    (total(({ level }) => (level - centre) ** 2) + prior);
  return Math.max(rates.least, Math.min(rates.most, slope));
}

/** Sums the corrections to come as a geometric series. Either of the last two may start it, since one can be small by luck. */
export function biasOf(corrections: MeanCorrection[]): Bias | undefined {
  const rate = rateOf(corrections);
  const candidates = [...corrections.entries()].slice(-2).map(([index, { mean, standardError }]) => {
    const factor = 2 ** (rate * (index + 1 - corrections.length)) / (2 ** rate - 1);
    return { size: factor * Math.abs(mean), standardError: factor * standardError, index, rate };
  });
  return candidates.sort((first, second) => second.size - first.size).at(0);
}
