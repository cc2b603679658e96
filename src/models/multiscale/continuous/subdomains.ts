import type { BandedCholesky } from "../../../math/banded.ts";
import { gather, type Patch, patchOf } from "../coarseGrid.ts";
import { addAt, type Medium } from "./medium.ts";
import type { Nodes } from "./nodes.ts";

/** A medium's equations on each node's support, held at 0 around it. The supports overlap by a block. */
export class Subdomains {
  private constructor(private readonly parts: [Patch, BandedCholesky][]) {}

  static async of({ all, mesh }: Nodes, medium: Medium, breathe: () => Promise<void>): Promise<Subdomains> {
    const parts: [Patch, BandedCholesky][] = [];
    for (const { support } of all) {
      const patch = patchOf(mesh, ...support);
      // A grid of one sealed cell has no equation.
      parts.push([patch, medium.heldOn(patch).factor(mesh.cells === 1 ? Float64Array.of(1) : undefined)]);
      await breathe();
    }
    return new Subdomains(parts);
  }

  /** Aᵢ⁻¹·Rᵢ·load, on the node's support. */
  solveOn(node: number, load: Float64Array): Float64Array {
    const [{ cells }, factor] = this.parts[node];
    return factor.solve(gather(load, cells));
  }

  /** Adds Σ Rᵢᵀ·Aᵢ⁻¹·Rᵢ·load to `sums`, and returns them. */
  addSolutions(sums: Float64Array, load: Float64Array): Float64Array {
    for (const [node, [{ cells }]] of this.parts.entries()) addAt(sums, cells, this.solveOn(node, load));
    return sums;
  }
}
