// The singular part −ln r / 2π, of a unit source at a cell's centre in an endless plane of unit transmissivity.
import { type Grid, spacing } from "../../../../math/grid.ts";
import { equivalentRadius } from "../../../../models/groundwater/site.ts";

/** Tables over the cells [j][i] at that many columns and rows from the source. */
export interface Logarithm {
  /**
   * For the face on the far side of each cell, along x and along y: the exact flow through it, less what the fall between
   * the two centres would drive.
   */
  missedFlows: Float64Array[];
  /** The mean over the cell, less the value at its centre. */
  missedMeans: Float64Array;
}

/** Of ln(x² + y²), along x and along y. */
function antiderivative(x: number, y: number): number {
  return x * y * (Math.log(x * x + y * y) - 3) + x * x * Math.atan(y / x) + y * y * Math.atan(x / y);
}

export function logarithmOn(grid: Grid): Logarithm {
  const [[nx, ny], [dx, dy]] = [grid.cells, spacing(grid)];
  const table = (value: (x: number, y: number) => number): Float64Array =>
    new Float64Array(nx * ny).map((_, cell) => value((cell % nx) * dx, Math.floor(cell / nx) * dy) / (2 * Math.PI));
  // As at a well, the head of the source's own cell is that at Peaceman's radius.
  const head = (x: number, y: number): number => -Math.log(Math.hypot(x, y) || equivalentRadius(grid));
  function missedFlow(along: number, across: number, length: number, width: number): number {
    const angleTo = (end: number): number => Math.atan(end / (along + length / 2));
    const fall = head(along, across) - head(along + length, across);
    return angleTo(across + width / 2) - angleTo(across - width / 2) - (fall * width) / length;
  }
  function mean(x: number, y: number): number {
    const upTo = (edge: number): number => antiderivative(edge, y + dy / 2) - antiderivative(edge, y - dy / 2);
    return (upTo(x - dx / 2) - upTo(x + dx / 2)) / (2 * dx * dy);
  }
  return {
    missedFlows: [table((x, y) => missedFlow(x, y, dx, dy)), table((x, y) => missedFlow(y, x, dy, dx))],
    missedMeans: table((x, y) => mean(x, y) - head(x, y)),
  };
}
