/** Rises from 0 to 1 as a spline of order 2, with ν(x) + ν(1 − x) = 1. */
function ramp(x: number): number {
  return x < 0.5 ? 2 * x * x : 1 - 2 * (1 - x) ** 2;
}

/** The spectrum of Meyer's scaling function, for k ≥ 0 in cycles: 1 up to ⅓, and 0 from ⅔ on. */
export function lowPass(k: number): number {
  if (k <= 1 / 3) return 1;
  return k < 2 / 3 ? Math.cos((Math.PI / 2) * ramp(3 * k - 1)) : 0;
}

/** The size of the spectrum of Meyer's wavelet, on (⅓, 4/3). Its squares over all octaves add up to 1. */
export function meyerWindow(k: number): number {
  return k <= 2 / 3 ? Math.sqrt(1 - lowPass(k) ** 2) : lowPass(k / 2);
}
