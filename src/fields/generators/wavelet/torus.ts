import type { Cells } from "../../../math/grid.ts";
import { circulantSpectrum } from "../../../math/realFft.ts";
import { waveIndex, wavenumbers } from "../spectrum.ts";

/** A real function on a periodic lattice, of signed lags or wavenumbers. It is even in (i, j), and in k. */
export type Even = (i: number, j: number, k?: number) => number;

/** From the half of it that a spectrum holds. */
export function evenOf(half: Float64Array, size: Cells): Even {
  return (i, j, k = 0) => half[i < 0 ? waveIndex(size, -i, -j, k) : waveIndex(size, i, j, k)];
}

export function halfOf(at: Even, size: Cells): Float64Array {
  const [width, height, depth = 1] = size;
  const [half, js, ks] = [new Float64Array((width / 2 + 1) * height * depth), wavenumbers(height), wavenumbers(depth)];
  for (let i = 0; i <= width / 2; i++)
    for (const k of ks) for (const j of js) half[waveIndex(size, i, j, k)] = at(i, j, k);
  return half;
}

/** The unnormalised Fourier transform, which for such functions is its own inverse but for the count of points. */
export function transformed(at: Even, size: Cells): Even {
  return evenOf(circulantSpectrum({ at, mirrored: false }, size), size);
}

/** Visits each of a period's signed indices that is within `reach` of 0. */
export function forEachWithin(size: Cells, reach: number[], visit: (i: number, j: number, k: number) => void): void {
  const [is, js, ks] = [0, 1, 2].map((axis) =>
    wavenumbers(size[axis] ?? 1).filter((n) => Math.abs(n) <= (reach[axis] ?? 0)),
  );
  for (const k of ks) for (const j of js) for (const i of is) visit(i, j, k);
}

export function modulo(index: number, period: number): number {
  return ((index % period) + period) % period;
}
