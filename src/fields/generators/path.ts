import { cellCount, cellNumbered, forEachCell, type Grid, mapAxes, type Point, spacing } from "../../math/grid.ts";
import { LagTable } from "../conditioning/lags.ts";
import { chooseStencil } from "../conditioning/stencil.ts";
import { centreOf, covariogramOf } from "../conditioning/survey.ts";
import { type Covariance, orient } from "../covariance/covariance.ts";

/** A cell's value is weights · (the sources' values) + deviation × its own noise. Boreholes are numbered after the cells. */
export interface Visit {
  cell: number;
  sources: number[];
  weights: number[];
  deviation: number;
}

const searchReach = 14;
const boreholeCandidates = 16;

/** A fixed shuffle, so that all realizations and seeds share one path and its kriging weights. */
function scrambled(cell: number): number {
  const once = Math.imul(cell ^ (cell >>> 15), 0x2c1b3c6d);
  const twice = Math.imul(once ^ (once >>> 12), 0x297a2d39);
  return (twice ^ (twice >>> 15)) >>> 0;
}

/** Coarse lattices come first, so that a few neighbours carry the long lags; within each, the order is random. */
function pathOver(grid: Grid): { cell: number; stride: number }[] {
  const widest = 2 ** Math.ceil(Math.log2(Math.max(...grid.cells)));
  const stops = Array.from({ length: cellCount(grid) }, (_, cell) => {
    const bits = cellNumbered(grid, cell).reduce((all, index) => all | index, widest);
    return { cell, stride: bits & -bits };
  });
  return stops.sort((a, b) => b.stride - a.stride || scrambled(a.cell) - scrambled(b.cell));
}

function nearestOf(count: number, distances: number[]): number[] {
  const nearest: number[] = [];
  distances.forEach((distance, index) => {
    if (nearest.length === count && distance >= distances[nearest[count - 1]]) return;
    const after = nearest.findIndex((other) => distances[other] > distance);
    nearest.splice(after < 0 ? nearest.length : after, 0, index);
    nearest.length = Math.min(count, nearest.length);
  });
  return nearest;
}

/** The visits, in waves: those of one wave need only earlier waves, so they can run side by side. */
export function wavesOfVisits(grid: Grid, covariance: Covariance, boreholes: Point[], neighbours: number): Visit[][] {
  const [[nx, ny, nz = 1], [dx, dy, dz = 0], cells] = [grid.cells, spacing(grid), cellCount(grid)];
  const [lags, between] = [new LagTable({ grid, covariance }), covariogramOf({ grid, covariance })];
  const squaredLag = orient((h1, h2, h3 = 0) => h1 * h1 + h2 * h2 + h3 * h3, covariance);
  const distance = (i: number, j: number, k: number): number => squaredLag(i * dx, j * dy, k * dz);
  const reach = mapAxes([nx, ny, nz], (count) => Math.min(searchReach, count - 1));
  const offsets: Point[] = [];
  forEachCell({ low: mapAxes(reach, (most) => -most), high: mapAxes(reach, (most) => most + 1) }, (offset) =>
    offsets.push(offset),
  );
  offsets.sort((a, b) => distance(a[0], a[1], a[2]) - distance(b[0], b[1], b[2]));

  const waveOf = new Int32Array(cells).fill(-1);
  const waves: Visit[][] = [];
  for (const { cell, stride } of pathOver(grid)) {
    const [centre, [column, row, layer = 0]] = [centreOf(grid, cell), cellNumbered(grid, cell)];
    const known: number[] = [];
    for (let next = 0; next < offsets.length && known.length < 2 * neighbours; next++) {
      const i = column + offsets[next][0] * stride;
      const j = row + offsets[next][1] * stride;
      const k = layer + offsets[next][2] * stride;
      const isInside = i >= 0 && i < nx && j >= 0 && j < ny && k >= 0 && k < nz;
      if (isInside && waveOf[i + nx * (j + ny * k)] >= 0) known.push(i + nx * (j + ny * k));
    }
    const near = nearestOf(
      boreholeCandidates,
      boreholes.map(([x, y, z = 0.5]) => distance(x - centre[0], y - centre[1], z - layer - 0.5)),
    );
    const candidates = [...known, ...near.map((index) => cells + index)];
    const places = candidates.map((node) => (node < cells ? centreOf(grid, node) : boreholes[node - cells]));
    const keys = known.map((node) => lags.keyOf(node));
    const { chosen, weights, variance } = chooseStencil(
      Float64Array.from(places, (place) => between(place, centre)),
      (a, b) =>
        a < keys.length && b < keys.length ? lags.betweenKeys(keys[a], keys[b]) : between(places[a], places[b]),
      { most: neighbours, noise: 1e-8, tolerance: () => 1e-9 },
    );
    const sources = chosen.map((index) => candidates[index]);
    waveOf[cell] = 1 + Math.max(-1, ...sources.map((node) => waveOf[node] ?? -1));
    waves[waveOf[cell]] ??= [];
    waves[waveOf[cell]].push({ cell, sources, weights, deviation: Math.sqrt(variance) });
  }
  return waves;
}
