import { cellCount, type Grid } from "../../math/grid.ts";
import { coarseCountsOf, isMixed, type Multiscale, offlineCountOf } from "./definitions.ts";

/** Rough nanoseconds on one thread, and the numbers that are held at once. */
interface MultiscaleCost {
  /** Once in each worker. */
  offline: number;
  /** Once for each realization. */
  basis: number;
  solve: number;
  values: number;
}

const typicalIterations = 30;

export function multiscaleCost(solver: Multiscale, grid: Grid): MultiscaleCost {
  const [cells, [nx, ny]] = [cellCount(grid), coarseCountsOf(solver, grid.cells)];
  // A node's neighbourhood is two blocks wide, and each cell lies in four of them.
  const [reach, overlap] = isMixed(solver) ? [1, 1] : [2, 4];
  const [width, length] = [grid.cells[0] / nx, grid.cells[1] / ny].map((side) => reach * side);
  const [kept, tried, fields] =
    solver.method === "gmsfem" ? [solver.basis, offlineCountOf(solver), solver.snapshots] : [1, 1, 0];
  const band = (2 * kept + 1) * (nx + 1);
  const unknowns = (2 * kept + 1) * nx * ny;
  const spectrum = cells * overlap * (width ** 2 + 16 * Math.max(width, length, tried) * (width + tried));
  if (solver.method === "ensemble") {
    const iterating = solver.iterate ? cells * overlap * width * (width + 4 * typicalIterations) : 0;
    return {
      offline: spectrum + 100 * cells * solver.snapshots,
      basis: 0,
      solve: iterating + 1000 * cells + unknowns * band ** 2,
      values: cells * (overlap * (width + 8) + 2 * solver.snapshots) + unknowns * band,
    };
  }
  return {
    offline: fields * spectrum,
    basis: solver.method === "gmsfem" && fields === 0 ? spectrum : cells * (width ** 2 + 16 * tried * (width + tried)),
    solve: cells * (100 + width ** 2 + 16 * kept ** 2) + unknowns * band ** 2,
    values: cells * (width + 8 * tried + 2 * fields) + unknowns * band,
  };
}
