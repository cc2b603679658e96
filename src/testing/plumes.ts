import { determinant, inverse, Matrix } from "ml-matrix";
import { cellCentre, cellNumbered, type Grid, outwardNormal, type Point, sides, spacing } from "../math/grid.ts";

/** One realization of a uniform aquifer in which water moves at the velocity. */
export function uniformFlow(cells: number[], size: number[], velocity: Point, solute: object) {
  const boundaries = sides.slice(0, 2 * cells.length).map((side) => {
    const { axis, sign } = outwardNormal(side);
    return [side, { flux: -sign * velocity[axis] }];
  });
  return {
    grid: { cells, size },
    model: { boundaries: Object.fromEntries(boundaries), solute },
    estimator: { method: "mc", samples: 1 },
  };
}

/** Entry by entry, as Burnett and Frind give it. In a plane it is Bear's. */
export function dispersionTensor({ dispersivity, diffusion = 0 }, velocity: Point): number[][] {
  const [along, across, vertical = across] = dispersivity;
  const between = (a: number, b: number) => (a === b ? along : Math.max(a, b) === 2 ? vertical : across);
  const speed = Math.hypot(...velocity);
  return velocity.map((u, a) =>
    velocity.map((v, b) =>
      a === b
        ? velocity.reduce((sum, w, c) => sum + (between(a, c) * w * w) / speed, diffusion)
        : ((along - between(a, b)) * u * v) / speed,
    ),
  );
}

/** The concentration from one spill in an endless uniform flow, at porosity and thickness 1. */
export function gaussianPlume(solute, velocity: Point, time: number): (point: Point) => number {
  const [{ at, mass }] = solute.releases;
  const covariance = new Matrix(dispersionTensor(solute, velocity)).mul(2 * time);
  const precision = inverse(covariance).to2DArray();
  const peak =
    (mass * Math.exp(-solute.decay * time)) / Math.sqrt((2 * Math.PI) ** velocity.length * determinant(covariance));
  return (point) => {
    const gap = point.map((place, axis) => place - at[axis] - velocity[axis] * time);
    const square = gap.reduce((sum, x, a) => sum + x * gap.reduce((row, y, b) => row + precision[a][b] * y, 0), 0);
    return peak * Math.exp(-square / 2);
  };
}

/** The sum over cells of the gap between a map and a formula, times a cell's size. */
export function gapFrom(formula: (point: Point) => number, map: number[], grid: Grid): number {
  const total = map.reduce(
    (sum, value, c) => sum + Math.abs(value - formula(cellCentre(grid, cellNumbered(grid, c)))),
    0,
  );
  return spacing(grid).reduce((product, width) => product * width, total);
}

/** Of the mass on a map of concentrations, in cells of one volume. */
export function momentsOfMap(map: number[], grid: Grid): { centre: number[]; covariance: number[][] } {
  const points = map.map((_, c) => cellCentre(grid, cellNumbered(grid, c)));
  const total = map.reduce((sum, value) => sum + value);
  const mean = (of: (point: Point) => number) => map.reduce((sum, value, c) => sum + value * of(points[c]), 0) / total;
  const centre = grid.cells.map((_, axis) => mean((point) => point[axis]));
  return {
    centre,
    covariance: centre.map((x, a) => centre.map((y, b) => mean((point) => (point[a] - x) * (point[b] - y)))),
  };
}

/** A small block with wells of both kinds, recharge, and every kind of source, in a heterogeneous field. */
export function busyBlock(scheme: object, time = 1500) {
  return {
    grid: { cells: [7, 5, 4], size: [210, 100, 12], origin: [500, 700, -20] },
    field: { mean: 1, covariance: { model: "exponential", variance: 1, length: [60, 40, 4] } },
    model: {
      boundaries: { west: { head: 21 }, east: { head: 20 }, bottom: { flux: 2e-4 }, top: { flux: -3e-4 } },
      verticalRatio: 0.2,
      porosity: 0.2,
      recharge: 1e-4,
      wells: [
        { at: [665, 750, -13], rate: -10 },
        { at: [575, 785, -16], rate: 2, concentration: 3 },
      ],
      solute: {
        dispersivity: [6, 0.6, 0.05],
        diffusion: 0.001,
        retardation: 1.5,
        decay: 1e-4,
        releases: [{ at: [545, 741, -10], mass: 4000 }],
        sources: [
          {
            over: [
              [590, 700, -20],
              [650, 745, -14],
            ],
            rate: 5,
            start: 0.2 * time,
            stop: 0.6 * time,
          },
        ],
        inflow: { bottom: 0.5 },
        scheme,
      },
    },
    outputs: { c: { quantity: "concentration", times: [0, time / 3, time] } },
    estimator: { method: "mc", samples: 1, seed: 4 },
  };
}
