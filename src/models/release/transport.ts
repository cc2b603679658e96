/** A place and a time at which concentration is read. */
export interface Probe {
  x: number;
  t: number;
}

/** A line along which ∂c/∂t = D·∂²c/∂x² − u·∂c/∂x − 2k(c² − c_eq²). */
export interface Line {
  ends: "open" | "clean" | "periodic";
  length: number;
  cells: number;
  dispersion: number;
  velocity: number;
  rate: number;
  equilibrium: number;
}

/** From the concentrations at time 0 to those at the probes. */
export interface Transport {
  predict(release: Float64Array): Float64Array;
  /** The gradient of Σ weights·predictions in the release that was last given to `predict`. */
  adjoint(weights: Float64Array): Float64Array;
}

/** A ring has nodes from 0, and a line the centres of cells. */
export function placesOf({ ends, length, cells }: Line): number[] {
  return Array.from({ length: cells }, (_, i) => ((i + (ends === "periodic" ? 0 : 0.5)) * length) / cells);
}

/** Advection is explicit, and past this step it outgrows the dispersion that damps it. */
export function stableStep({ dispersion, velocity }: Line): number {
  return dispersion / velocity ** 2;
}

export function usualSteps(line: Line, time: number): number {
  const crossing = line.length / line.cells / line.velocity;
  return Math.max(50, Math.ceil(time / Math.min(stableStep(line), 2 * crossing) - 1e-9));
}
