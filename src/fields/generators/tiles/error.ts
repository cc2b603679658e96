import type { Lattice } from "../../covariance/lattice.ts";
import { type Cut, leastKept, spanOf } from "./partition.ts";

/** The share of ρ(0) that the default overlap may lose at any lag. */
export const aimedError = 0.01;
/** By the number of axes of more than one cell: the ratio of one lag that is tried to the last. */
const lagRatios = [1, 1.01, 1.08, 1.2];

/** Every short lag and ever fewer long ones, up to that at which two cells share no tile. */
function lagsAlong(cut: Cut, ratio: number): number[] {
  const [lags, longest] = [[0], Math.min(spanOf(cut), cut.cells - 1)];
  for (let lag = 0; lag < longest; lags.push(lag)) lag = Math.min(longest, Math.max(lag + 1, Math.round(lag * ratio)));
  return lags;
}

/** The largest gap between ρ and the merged field's correlation, ρ(x − y) · Σ √(φ(x)·φ(y)), over pairs of cells. */
export function correlationError({ kernel }: Lattice, cuts: Cut[]): number {
  if (cuts.every(({ count }) => count === 1)) return 0;
  const ratio = lagRatios[cuts.filter(({ cells }) => cells > 1).length];
  const lags = cuts.map((cut) => lagsAlong(cut, ratio));
  const [alongX, alongY, alongZ = [0]] = lags;
  const [keptX, keptY, keptZ = [1]] = cuts.map((cut, axis) => leastKept(cut, lags[axis]));
  let worst = 0;
  for (const sign of kernel.mirrored ? [1] : [1, -1]) {
    for (let k = 0; k < alongZ.length; k++) {
      for (let j = 0; j < alongY.length; j++) {
        for (let i = 0; i < alongX.length; i++) {
          const lost = 1 - keptX[i] * keptY[j] * keptZ[k];
          if (lost > worst) worst = Math.max(worst, lost * Math.abs(kernel.at(sign * alongX[i], alongY[j], alongZ[k])));
        }
      }
    }
  }
  return worst;
}
