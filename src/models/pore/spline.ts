function spline(s: number, power: number): number {
  return Math.max(0, 3 - s) ** power - 6 * Math.max(0, 2 - s) ** power + 15 * Math.max(0, 1 - s) ** power;
}

function height(h: number): number {
  return 63 / (478 * Math.PI * h ** 2);
}

/** The quintic smoothing kernel in the plane, which is zero from r = h on. */
export function kernel(r: number, h: number): number {
  return height(h) * spline((3 * r) / h, 5);
}

/** Its derivative in r. */
export function kernelSlope(r: number, h: number): number {
  return (-15 / h) * height(h) * spline((3 * r) / h, 4);
}
