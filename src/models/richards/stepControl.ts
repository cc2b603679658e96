/** The diagonal of Alexander's (1977) two-stage method, which is L-stable and of second order. */
export const gamma = 1 - Math.SQRT1_2;

/** Added to the saturation that a wetting cell's error is relative to: ahead of a front it grows by decades in a step. */
const wettingAllowance = 0.01;
/** The relative rise in a step at which a cell has half of that allowance. */
const slowRise = 0.01;

/**
 * The root mean square of a step's relative gap from the first-order one, which keeps the first stage's rate throughout.
 * All three are effective saturations; `base` is what the second stage starts from.
 */
export function errorOf(before: Float64Array, base: Float64Array, after: Float64Array): number {
  let sum = 0;
  for (let cell = 0; cell < before.length; cell++) {
    const change = after[cell] - before[cell];
    const rise = Math.max(0, change / after[cell]) ** 2;
    const gap = change - (base[cell] - before[cell]) / (1 - gamma);
    sum += (gap / (after[cell] + (wettingAllowance * rise) / (rise + slowRise * slowRise))) ** 2;
  }
  return Math.sqrt(sum / before.length);
}

/** From the last step and its error in tolerances, through Söderlind and Wang's (2006) smooth limiter. */
export function nextStep(duration: number, error: number): number {
  return duration * (1 + Math.atan(error ** -0.35 - 1));
}
