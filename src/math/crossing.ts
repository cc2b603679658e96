/** When a curve first passes a limit, by linear interpolation; Infinity if it never does. */
export function firstCrossing(times: number[], curve: number[], limit: number): number {
  const after = curve.findIndex((value) => value > limit);
  if (after <= 0) return after === 0 ? 0 : Number.POSITIVE_INFINITY;
  const share = (limit - curve[after - 1]) / (curve[after] - curve[after - 1]);
  return times[after - 1] + share * (times[after] - times[after - 1]);
}
