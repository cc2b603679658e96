import type { Device } from "../../../backend/device.ts";
import { factorial } from "../../../math/gamma.ts";
import { meanOf } from "../../../math/numbers.ts";
import { binomial } from "../../../math/quadrature/counts.ts";
import { entriesOf } from "../../../math/quadrature/keys.ts";
import { dot, scale } from "../../../math/vectors.ts";
import { slackFor } from "../../../models/groundwater/balancer.ts";
import { outside } from "../../../models/network/network.ts";
import type { SharedMatrix } from "../../../models/network/sharedMatrix.ts";
import type { Basis } from "./basis.ts";
import type { GalerkinOptions } from "./definition.ts";
import { width } from "./steps.ts";
import type { Coefficients, GalerkinSystem, Work } from "./system.ts";

/** Turns imbalances into changes of head that would about remove them, in place. */
export type Preconditioner = (maps: Coefficients) => AsyncGenerator<void>;

/** Of the spatial solves. The outer iteration mends the rest. */
const roughImbalance = 0.01;
/**
 * Between spatial solves, each cell's own slopes bring an error by their gradient, and the average slopes by their
 * distance from those. This much of the way from the average keeps both small.
 */
const localShare = 0.6;

/** E[e^(kξ) ψ²] / E[e^(kξ)] for the polynomial of a degree, given k². */
function diagonalFactor(degree: number, squaredSlope: number): number {
  let sum = 0;
  for (let r = 0; r <= degree; r++) sum += (binomial(degree, r) * squaredSlope ** r) / factorial(r);
  return sum;
}

/** A cell's block is its mean conductance × Sᵀ S, with the shift S by its own slopes. The opposite shift inverts S. */
function* unshift(basis: Basis, modes: Float64Array[], maps: Coefficients, way: "apply" | "applyTransposed"): Work {
  const [rows, slopes] = [basis.size, modes.length].map((count) => new Float64Array(count * width));
  const gather = (from: Coefficients, to: Float64Array, first: number, count: number): void => {
    for (let row = 0; row < from.length; row++)
      for (let i = 0; i < count; i++) to[row * width + i] = from[row][first + i];
  };
  for (let first = 0; first < maps[0].length; first += width) {
    const count = Math.min(width, maps[0].length - first);
    gather(modes, slopes, first, count);
    gather(maps, rows, first, count);
    basis.shift[way](scale(slopes, -1), rows, rows);
    for (let row = 0; row < maps.length; row++)
      for (let i = 0; i < count; i++) maps[row][first + i] = rows[row * width + i];
    yield;
  }
}

/** `matrix` holds the system's mean conductances. */
export function preconditionerOf(
  name: GalerkinOptions["preconditioner"],
  system: GalerkinSystem,
  matrix: SharedMatrix,
  device: Device,
): Preconditioner {
  const { basis, logK, network, meanConductances } = system;
  async function* solveEach(maps: Coefficients): AsyncGenerator<void> {
    for (let first = 0; first < maps.length; first += device.lanes) {
      const changes = await matrix.solve(maps.slice(first, first + device.lanes), slackFor(device, roughImbalance));
      for (const [lane, change] of changes.entries()) maps[first + lane].set(change);
      yield;
    }
  }

  if (name === "spatialBlocks") {
    const squares = logK.modes.map((mode) => dot(mode, mode) / mode.length);
    const factors = basis.terms.map((term) =>
      entriesOf(term).reduce((product, [mode, degree]) => product * diagonalFactor(degree, squares[mode]), 1),
    );
    return (maps) => solveEach(maps.map((map, term) => scale(map, 1 / factors[term])));
  }

  const diagonal = new Float64Array(logK.mean.length);
  network.links.forEach(({ from, to }, link) => {
    diagonal[from] += meanConductances[link];
    if (to !== outside) diagonal[to] += meanConductances[link];
  });
  const share = name === "doubleBlock" ? localShare : 1;
  const modes = logK.modes.map((mode) => {
    const average = meanOf(mode);
    return mode.map((slope) => average + share * (slope - average));
  });
  return async function* (maps) {
    yield* unshift(basis, modes, maps, "applyTransposed");
    if (name === "doubleBlock") yield* solveEach(maps);
    else for (const map of maps) for (let cell = 0; cell < map.length; cell++) map[cell] /= diagonal[cell] || 1;
    yield* unshift(basis, modes, maps, "apply");
  };
}
