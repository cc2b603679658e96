import { BandedCholesky } from "../../../math/banded.ts";
import { gather, type Patch } from "../coarseGrid.ts";
import type { Mesh } from "../mesh.ts";
import type { FineProblem } from "../problem.ts";

/** The matrix A of the two-point scheme on a box of cells. Heads beyond the box are 0. */
export class Medium {
  constructor(
    readonly mesh: Mesh,
    readonly conductances: Float64Array,
    readonly anchors: Float64Array = new Float64Array(mesh.cells),
  ) {}

  /** A·heads. It is summed from differences, so a flat head in a channel loses no digits. */
  outflows(heads: Float64Array): Float64Array {
    const { conductances, anchors } = this;
    const { low, high } = this.mesh;
    const outflows = new Float64Array(heads.length);
    for (let cell = 0; cell < heads.length; cell++) outflows[cell] = anchors[cell] * heads[cell];
    for (let face = 0; face < conductances.length; face++) {
      const from = low[face];
      const to = high[face];
      const flux = conductances[face] * ((from < 0 ? 0 : heads[from]) - (to < 0 ? 0 : heads[to]));
      if (from >= 0) outflows[from] += flux;
      if (to >= 0) outflows[to] -= flux;
    }
    return outflows;
  }

  /** Of A, with `masses` added to its diagonal. */
  factor(masses?: Float64Array): BandedCholesky {
    const { nx, ny, cells, faces, low, high } = this.mesh;
    const matrix = new BandedCholesky(cells, ny > 1 ? nx : 1);
    for (let cell = 0; cell < cells; cell++) matrix.add(cell, cell, this.anchors[cell] + (masses?.[cell] ?? 0));
    for (let face = 0; face < faces; face++) {
      const conductance = this.conductances[face];
      if (low[face] >= 0) matrix.add(low[face], low[face], conductance);
      if (high[face] >= 0) matrix.add(high[face], high[face], conductance);
      if (low[face] >= 0 && high[face] >= 0) matrix.add(low[face], high[face], -conductance);
    }
    return matrix.factor();
  }

  /** A patch of it, held at 0 in the cells around. */
  heldOn({ mesh, cells, faces }: Patch): Medium {
    return new Medium(mesh, gather(this.conductances, faces), gather(this.anchors, cells));
  }

  /** A patch of it, cut off from the cells around. A held side stays held. */
  sealedOn(patch: Patch): Medium {
    const part = this.heldOn(patch);
    for (let face = 0; face < patch.faces.length; face++)
      if (patch.mesh.isOuter(face) && !this.mesh.isOuter(patch.faces[face])) part.conductances[face] = 0;
    return part;
  }

  /** The same with nothing that holds a head. */
  afloat(): Medium {
    const { mesh } = this;
    return new Medium(
      mesh,
      this.conductances.map((conductance, face) => (mesh.isOuter(face) ? 0 : conductance)),
    );
  }

  get isFloating(): boolean {
    const { mesh, conductances, anchors } = this;
    return conductances.every((value, face) => value === 0 || !mesh.isOuter(face)) && !anchors.some(Boolean);
  }
}

/** What each cell gains, less what these fluxes and its anchor take from it. */
export function imbalancesOf(
  { low, high }: Mesh,
  { sources, anchors }: FineProblem,
  heads: Float64Array,
  fluxes: Float64Array,
): Float64Array {
  const imbalances = sources.map((source, cell) => source - anchors[cell] * heads[cell]);
  for (let face = 0; face < fluxes.length; face++) {
    if (low[face] >= 0) imbalances[low[face]] -= fluxes[face];
    if (high[face] >= 0) imbalances[high[face]] += fluxes[face];
  }
  return imbalances;
}

/** The reverse of `gather`. */
export function addAt(values: Float64Array, places: Int32Array, part: Float64Array): void {
  for (let k = 0; k < places.length; k++) values[places[k]] += part[k];
}
