import type { Mesh } from "../mesh.ts";
import type { BasisFunction, CoarseSpace } from "../problem.ts";

/** In fine cells from the grid's low corner. */
export type Place = [number, number];

/** A basis function on a box of cells, at a scale of its own: its largest value is 1. */
export interface LocalFunction {
  /** Its heads, or the size of its flux. */
  values: Float64Array;
  /** Of a flux: its parts along x and y, by cell. */
  vectors?: [Float64Array, Float64Array];
}

/** The functions of one coarse node or edge. */
export interface LocalBasis {
  at: Place;
  /** The box of fine cells outside which they all vanish. */
  corner: Place;
  cells: [number, number];
  functions: LocalFunction[];
}

function onCells(mesh: Mesh, aspect: number, { heads, fluxes }: BasisFunction): LocalFunction {
  if (!fluxes) return { values: heads ?? new Float64Array(mesh.cells) };
  const [east, north] = [0, 1].map(() => new Float64Array(mesh.cells));
  for (let j = 0, cell = 0; j < mesh.ny; j++) {
    for (let i = 0; i < mesh.nx; i++, cell++) {
      east[cell] = (fluxes[mesh.west(i, j)] + fluxes[mesh.west(i + 1, j)]) / aspect;
      north[cell] = fluxes[mesh.south(i, j)] + fluxes[mesh.south(i, j + 1)];
    }
  }
  return { values: east.map((along, cell) => Math.hypot(along, north[cell])), vectors: [east, north] };
}

function supportOf({ nx, ny }: Mesh, functions: LocalFunction[]): Pick<LocalBasis, "corner" | "cells"> {
  let [left, right, bottom, top] = [nx - 1, 0, ny - 1, 0];
  for (let cell = 0; cell < nx * ny; cell++) {
    if (functions.every(({ values }) => values[cell] === 0)) continue;
    const [i, j] = [cell % nx, Math.floor(cell / nx)];
    [left, right, bottom, top] = [Math.min(left, i), Math.max(right, i), Math.min(bottom, j), Math.max(top, j)];
  }
  return { corner: [left, bottom], cells: [Math.max(1, right - left + 1), Math.max(1, top - bottom + 1)] };
}

/** A coarse space's functions, by the node or edge that they belong to. */
export class BasisAtlas {
  private readonly groups: { at: Place; indices: number[] }[];

  constructor(
    private readonly mesh: Mesh,
    private readonly aspect: number,
    private readonly space: CoarseSpace,
  ) {
    const groups = new Map<string, { at: Place; indices: number[] }>();
    for (let index = 0; index < space.size; index++) {
      const { at } = space.basisFunction(index);
      groups.set(`${at}`, { at, indices: [...(groups.get(`${at}`)?.indices ?? []), index] });
    }
    this.groups = [...groups.values()];
  }

  get places(): Place[] {
    return this.groups.map(({ at }) => at);
  }

  /** Undefined if the space has no functions, as one sealed block has no edges. */
  near([x, y]: Place): LocalBasis | undefined {
    const { mesh, aspect, space, groups } = this;
    if (groups.length === 0) return undefined;
    const distance = ([i, j]: Place): number => Math.hypot(i - x, (j - y) * aspect);
    const { at, indices } = groups.reduce((best, group) => (distance(group.at) < distance(best.at) ? group : best));
    const whole = indices.map((index) => onCells(mesh, aspect, space.basisFunction(index)));
    const { corner, cells } = supportOf(mesh, whole);
    const functions = whole.map(({ values, vectors }): LocalFunction => {
      const largest = values.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most)) || 1;
      const cropped = (map: Float64Array): Float64Array =>
        new Float64Array(cells[0] * cells[1]).map(
          (_, k) => map[(corner[1] + Math.floor(k / cells[0])) * mesh.nx + corner[0] + (k % cells[0])] / largest,
        );
      return { values: cropped(values), vectors: vectors && [cropped(vectors[0]), cropped(vectors[1])] };
    });
    return { at, corner, cells, functions };
  }
}
