/** A function's value and its derivative. */
export type Tangent = [value: number, slope: number];

interface Bracket {
  low: number;
  high: number;
  /** Where halving turns from arithmetic to geometric, and what the root's precision is relative to, near 0. */
  scale: number;
}

const precision = 1e-13;

/**
 * Where a rising function is 0, by Newton's method, which halves the bracket when it leaves it or slows down.
 * It is −Infinity if the function is positive throughout, and Infinity if it is negative.
 */
export function rootOf(tangentAt: (x: number) => Tangent, guess: number, bracket: Bracket): number {
  let { low, high } = bracket;
  const { scale } = bracket;
  let x = Math.max(low, Math.min(high, guess));
  for (let lastStep = Infinity; ; ) {
    const [value, slope] = tangentAt(x);
    if (value === 0) return x;
    if (value < 0) low = x;
    else high = x;
    const step = -value / slope;
    const tolerance = precision * (Math.abs(x) + scale);
    if (slope > 0 && slope < Infinity && Math.abs(step) <= tolerance) return x + step;
    if (high - low <= 10 * tolerance) return low === bracket.low ? -Infinity : high === bracket.high ? Infinity : x;
    const isGood = x + step > low && x + step < high && Math.abs(step) < lastStep / 2;
    const next = isGood ? x + step : middleOf(low, high, scale);
    lastStep = Math.abs(next - x);
    x = next;
  }
}

function middleOf(low: number, high: number, scale: number): number {
  if (high - low < Math.min(Math.abs(low), Math.abs(high))) return (low + high) / 2;
  return scale * Math.sinh((Math.asinh(low / scale) + Math.asinh(high / scale)) / 2);
}
