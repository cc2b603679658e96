import { BandedCholesky } from "../../../math/banded.ts";
import { centred } from "../../../math/vectors.ts";
import { gather, type Patch } from "../coarseGrid.ts";
import type { Mouth } from "./gates.ts";

/** Darcy's law inside one block. What crosses its edges is given, as inflows to the cells there. */
export class SealedBlock {
  /** By the block's faces; 0 on its edges. */
  readonly conductances: Float64Array;
  private readonly matrix: BandedCholesky;
  /** Allocating an array takes as long as a small block's solve. */
  private readonly heads: Float64Array;

  constructor(
    readonly patch: Patch,
    fineConductances: Float64Array,
  ) {
    const { mesh } = patch;
    const [conductances, diagonal] = [gather(fineConductances, patch.faces), new Float64Array(mesh.cells)];
    const matrix = new BandedCholesky(mesh.cells, mesh.ny > 1 ? mesh.nx : 1);
    for (let face = 0; face < mesh.faces; face++) {
      if (mesh.isOuter(face)) conductances[face] = 0;
      else {
        diagonal[mesh.low[face]] += conductances[face];
        diagonal[mesh.high[face]] += conductances[face];
        matrix.add(mesh.low[face], mesh.high[face], -conductances[face]);
      }
    }
    // The best connected cell is tied to the head 0. The inflows balance, so nothing passes through the tie.
    let tied = 0;
    for (let cell = 0; cell < mesh.cells; cell++) {
      matrix.add(cell, cell, diagonal[cell]);
      if (diagonal[cell] > diagonal[tied]) tied = cell;
    }
    matrix.add(tied, tied, diagonal[tied] || 1);
    this.conductances = conductances;
    this.matrix = matrix.factor();
    this.heads = diagonal;
  }

  /** The heads, of mean 0, when the inflows' sum drains evenly from all cells. The next solve overwrites them. */
  headsOf(inflows: Float64Array): Float64Array {
    this.heads.set(inflows);
    return centred(this.matrix.solve(centred(this.heads)));
  }

  /** The same for a flux through a gate. */
  headsFrom({ cells, sign }: Mouth, profile: Float64Array): Float64Array {
    const inflows = this.heads.fill(0);
    for (let link = 0; link < cells.length; link++) inflows[cells[link]] = sign * profile[link];
    return this.headsOf(inflows);
  }

  fluxesOf(heads: Float64Array): Float64Array {
    const { low, high, faces } = this.patch.mesh;
    const fluxes = new Float64Array(faces);
    for (let face = 0; face < faces; face++) {
      const conductance = this.conductances[face];
      if (conductance > 0) fluxes[face] = conductance * (heads[low[face]] - heads[high[face]]);
    }
    return fluxes;
  }

  /** Differences of heads lose digits where K is high, so what they leave unbalanced is solved for again. */
  flowOf(inflows: Float64Array): { heads: Float64Array; fluxes: Float64Array } {
    const { low, high, faces } = this.patch.mesh;
    const [heads, rest] = [this.headsOf(inflows).slice(), inflows.slice()];
    const fluxes = this.fluxesOf(heads);
    for (let face = 0; face < faces; face++) {
      if (fluxes[face] === 0) continue;
      rest[low[face]] -= fluxes[face];
      rest[high[face]] += fluxes[face];
    }
    const mending = this.fluxesOf(this.headsOf(rest));
    for (let face = 0; face < faces; face++) fluxes[face] += mending[face];
    return { heads, fluxes };
  }
}

export async function sealBlocks(
  blocks: Patch[],
  conductances: Float64Array,
  breathe: () => Promise<void>,
): Promise<SealedBlock[]> {
  const sealed: SealedBlock[] = [];
  for (const patch of blocks) {
    sealed.push(new SealedBlock(patch, conductances));
    await breathe();
  }
  return sealed;
}

/** Σ inflow × head over the cells of a mouth. */
export function workAt({ cells, sign }: Mouth, profile: Float64Array, heads: Float64Array): number {
  let sum = 0;
  for (let link = 0; link < cells.length; link++) sum += profile[link] * heads[cells[link]];
  return sign * sum;
}
