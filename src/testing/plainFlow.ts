// Darcy flow and particle paths by the plainest means, in double precision and in the scenario's own units.
import { LuDecomposition, Matrix } from "ml-matrix";
import { cellAt, cellIndex, type Grid, type Point, spacing } from "../math/grid.ts";
import type { Groundwater } from "../models/groundwater/schema.ts";

interface PlainFlow {
  heads: number[];
  /** The flow out of a cell through its west, east, south and north face. */
  outflows(i: number, j: number): number[];
}

/** By dense elimination. */
export function plainFlow(grid: Grid, model: Groundwater, logK: ArrayLike<number>): PlainFlow {
  const [nx, ny] = grid.cells;
  const [dx, dy] = spacing(grid);
  const facesOf = (i: number, j: number) =>
    (
      [
        ["west", -1, 0],
        ["east", 1, 0],
        ["south", 0, -1],
        ["north", 0, 1],
      ] as const
    ).map(([side, di, dj]) => {
      const [area, length] = di ? [dy * model.thickness, dx] : [dx * model.thickness, dy];
      const own = Math.exp(logK[i + nx * j]);
      const face = { neighbour: -1, conductance: 0, head: 0, inflow: 0 };
      if (i + di >= 0 && i + di < nx && j + dj >= 0 && j + dj < ny) {
        const neighbour = i + di + nx * (j + dj);
        return { ...face, neighbour, conductance: area / (length / 2 / own + length / 2 / Math.exp(logK[neighbour])) };
      }
      const boundary = model.boundaries[side] ?? { flux: 0 };
      return "head" in boundary
        ? { ...face, conductance: (area * own) / (length / 2), head: boundary.head }
        : { ...face, inflow: boundary.flux * area };
    });

  const matrix = Matrix.zeros(nx * ny, nx * ny);
  const rhs = new Array(nx * ny).fill(model.recharge * dx * dy);
  for (const { at, rate } of model.wells) rhs[cellIndex(grid, cellAt(grid, at))] += rate;
  for (let c = 0; c < nx * ny; c++) {
    for (const { neighbour, conductance, head, inflow } of facesOf(c % nx, Math.floor(c / nx))) {
      matrix.set(c, c, matrix.get(c, c) + conductance);
      if (neighbour >= 0) matrix.set(c, neighbour, -conductance);
      else rhs[c] += conductance * head + inflow;
    }
  }
  // Adding a constant to a singular matrix picks the solution with zero mean.
  if (!Object.values(model.boundaries).some((boundary) => boundary && "head" in boundary))
    matrix.add(matrix.get(0, 0) || 1);
  const heads = new LuDecomposition(matrix).solve(Matrix.columnVector(rhs)).to1DArray();
  return {
    heads,
    outflows: (i, j) =>
      facesOf(i, j).map(
        ({ neighbour, conductance, head, inflow }) =>
          conductance * (heads[i + nx * j] - (heads[neighbour] ?? head)) - inflow,
      ),
  };
}

/** By small midpoint steps through the same linear velocities, with none of Pollock's formulas. */
export function plainTravel(
  grid: Grid,
  model: Groundwater,
  flow: PlainFlow,
  from: Point,
): { time: number; well: number } {
  const [dx, dy] = spacing(grid);
  const volume = model.porosity * model.thickness * dx * dy;
  const cell = cellAt(grid, from);
  let place = [(from[0] - grid.origin[0]) / dx - cell[0], (from[1] - grid.origin[1]) / dy - cell[1]];
  for (let time = 0; ; ) {
    if (cell.some((index, axis) => index < 0 || index >= grid.cells[axis])) return { time, well: -1 };
    const well = model.wells.findIndex(({ at, rate }) => rate < 0 && String(cellAt(grid, at)) === String(cell));
    if (well >= 0) return { time, well };
    const out = flow.outflows(...cell);
    const velocity = (at: number[]) =>
      at.map((share, axis) => (out[2 * axis + 1] * share - out[2 * axis] * (1 - share)) / volume);
    const step = (0.002 * volume) / Math.max(...out.map(Math.abs));
    for (;;) {
      const middle = velocity(velocity(place).map((speed, axis) => place[axis] + (speed * step) / 2));
      const untilFace = middle.map((speed, axis) => (speed ? ((speed > 0 ? 1 : 0) - place[axis]) / speed : Infinity));
      const taken = Math.min(step, ...untilFace);
      place = place.map((share, axis) => share + middle[axis] * taken);
      time += taken;
      const axis = untilFace.indexOf(taken);
      if (axis < 0) continue;
      cell[axis] += Math.sign(middle[axis]);
      place[axis] = middle[axis] > 0 ? 0 : 1;
      break;
    }
  }
}
