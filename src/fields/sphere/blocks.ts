import { fftOfAnySize, type Transform } from "../../math/chirpFft.ts";
import { triangle } from "../../math/semidefinite.ts";
import { correlationOf, memoryAt } from "./correlation.ts";
import { distanceBetween, haversine, ringAngle, ringCount } from "./grid.ts";
import type { SphereOptions } from "./options.ts";

/**
 * The covariance between rings, for each frequency in time and each wave along the rings. Opposite ones have the same
 * block, which is held once. The field's parts that are even and odd about the equator are independent, so a block
 * falls into two of half the size: the packed triangles numbered `2 * (frequency * waves + wave)` and the next.
 */
export interface Blocks {
  /** In time steps. */
  period: number;
  waves: number;
  /** The rings from the south pole to the equator. */
  size: number;
  values: Float64Array;
}

/** Transforms a complex line whose entry −j equals its entry j, given and returned up to the middle. */
function transformEven(fft: Transform, values: Float64Array, start: number, stride: number): void {
  const { size, input } = fft;
  for (let j = 0; j < size; j++) {
    const at = start + Math.min(j, size - j) * stride;
    input[2 * j] = values[at];
    input[2 * j + 1] = values[at + 1];
  }
  const spectrum = fft.transform();
  for (let k = 0; 2 * k <= size; k++) {
    values[start + k * stride] = spectrum[2 * k];
    values[start + k * stride + 1] = spectrum[2 * k + 1];
  }
}

export function blocksOf(options: SphereOptions, period: number): Blocks {
  const { longitudes } = options;
  const [waves, frequencies] = [(longitudes >> 1) + 1, (period >> 1) + 1];
  const size = Math.ceil(ringCount(options) / 2);
  const correlation = correlationOf(options);
  const across = Float64Array.from({ length: waves }, (_, lag) => haversine((2 * Math.PI * lag) / longitudes));
  const memories = Float64Array.from({ length: frequencies }, (_, lag) => memoryAt(options, lag));
  const [alongRing, alongTime] = [fftOfAnySize(longitudes), fftOfAnySize(period)];
  // An even real line has a real transform, so the two parts go through as one complex line.
  const table = new Float64Array(2 * frequencies * waves);

  function transformBetween(first: number, second: number): void {
    const [direct, mirrored] = [distanceBetween(first, second), distanceBetween(first, Math.PI - second)];
    for (let wave = 0; wave < waves; wave++) {
      const near = correlation(direct(across[wave]));
      const far = correlation(mirrored(across[wave]));
      for (let lag = 0; lag < frequencies; lag++) {
        const sameSide = near(memories[lag]);
        const otherSide = far(memories[lag]);
        table[2 * (lag * waves + wave)] = (sameSide + otherSide) / 2;
        table[2 * (lag * waves + wave) + 1] = (sameSide - otherSide) / 2;
      }
      if (period > 1) transformEven(alongTime, table, 2 * wave, 2 * waves);
    }
    for (let row = 0; row < frequencies; row++) transformEven(alongRing, table, 2 * row * waves, 2);
  }

  const entries = triangle(size);
  const values = new Float64Array(table.length * entries);
  for (let i = 0, entry = 0; i < size; i++) {
    for (let j = 0; j <= i; j++, entry++) {
      transformBetween(ringAngle(options, i), ringAngle(options, j));
      for (let block = 0; block < table.length; block++) values[block * entries + entry] = table[block];
    }
  }
  return { period, waves, size, values };
}
