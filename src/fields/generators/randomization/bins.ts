// The stratified wavenumbers of the randomization method (Kramer, Kurbanmuradov and Sabelfeld 2005).

/**
 * How a field's variance is spread over the size of the wavenumber. It is counted from the top, since one less a
 * cumulative share has no digits left for the finest of many decades.
 */
export interface EnergyTail {
  shareAbove(wavenumber: number): number;
  /** The inverse of `shareAbove`. */
  wavenumberAt(shareAbove: number): number;
}

/** E ∝ k^(−exponent) from `lowest` on, for an exponent above 1. */
export function powerLawTail(exponent: number, lowest: number): EnergyTail {
  return {
    shareAbove: (wavenumber) => Math.min(1, (wavenumber / lowest) ** (1 - exponent)),
    wavenumberAt: (share) => lowest * share ** (1 / (1 - exponent)),
  };
}

export type Binning =
  | { binning: "single" }
  | { binning: "equalEnergy"; bins: number }
  /** The first bin runs from 0 to `firstEdge`, each further edge is `ratio` times the last, and the last bin has no end. */
  | { binning: "geometric"; bins: number; firstEdge: number; ratio: number };

/** As shares of the variance: the bin's own, and that of all higher bins. */
export interface Bin {
  energy: number;
  above: number;
}

function sharesAtEdges(tail: Pick<EnergyTail, "shareAbove">, way: Binning): number[] {
  if (way.binning === "single") return [];
  return Array.from({ length: way.bins - 1 }, (_, edge) =>
    way.binning === "geometric" ? tail.shareAbove(way.firstEdge * way.ratio ** edge) : 1 - (edge + 1) / way.bins,
  );
}

/** From the longest waves up. The energies add up to 1, and bins without any are left out. */
export function binsOf(tail: Pick<EnergyTail, "shareAbove">, way: Binning): Bin[] {
  const bins: Bin[] = [];
  let left = 1;
  for (const share of [...sharesAtEdges(tail, way), 0]) {
    const above = Math.max(0, share);
    if (above >= left) continue;
    bins.push({ energy: left - above, above });
    left = above;
  }
  return bins;
}

/** For `uniform` strictly between 0 and 1. It has the spectrum's density inside the bin, and rises with `uniform`. */
export function wavenumberIn(tail: Pick<EnergyTail, "wavenumberAt">, { energy, above }: Bin, uniform: number): number {
  return tail.wavenumberAt(above + (1 - uniform) * energy);
}
