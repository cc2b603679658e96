import { BandedCholesky } from "../../../math/banded.ts";
import { multiplyTransposed } from "../../../math/products.ts";
import { addCombination, addScaled, coordinates } from "../../../math/vectors.ts";
import { gather } from "../coarseGrid.ts";
import { type BasisFunction, type CoarseSpace, type FineProblem, type FineSolution, fluxesOf } from "../problem.ts";
import { addAt, imbalancesOf, Medium } from "./medium.ts";
import { type Nodes, overlapOf, placesOf } from "./nodes.ts";

/** The functions may depend on one another, or hold a floating head. This share more on the diagonal lets both be factored. */
const shift = 1e-13;
/** Solving again for what is left takes the shift's effect out of the answer. */
const passes = 3;
const rowsAtOnce = 64;

function rowsAt(functions: Float64Array[], places: Int32Array): Float64Array {
  const rows = new Float64Array(functions.length * places.length);
  for (const [row, values] of functions.entries()) rows.set(gather(values, places), row * places.length);
  return rows;
}

/** Functions on the nodes' neighbourhoods, which are the columns of R, and the Galerkin projection on them. */
export class NodalSpace implements CoarseSpace {
  readonly size: number;
  /** The number of each node's first function. */
  private readonly starts = [0];

  constructor(
    readonly nodes: Nodes,
    private readonly functions: Float64Array[][],
    private readonly breathe: () => Promise<void>,
  ) {
    for (const [node, { length }] of functions.entries()) this.starts.push(this.starts[node] + length);
    this.size = this.starts[functions.length];
  }

  async solve(problem: FineProblem): Promise<FineSolution> {
    const { mesh } = this.nodes;
    const project = await this.projection(new Medium(mesh, problem.conductances, problem.anchors));
    const heads = new Float64Array(mesh.cells);
    for (let pass = 0; pass < passes; pass++)
      addScaled(heads, 1, project(imbalancesOf(mesh, problem, heads, fluxesOf(mesh, problem, heads))));
    return { heads, fluxes: fluxesOf(mesh, problem, heads) };
  }

  basisFunction(index: number): BasisFunction {
    const node = this.starts.findIndex((start) => start > index) - 1;
    const [{ at, patch }, rank] = [this.nodes.all[node], index - this.starts[node]];
    const heads = new Float64Array(this.nodes.mesh.cells);
    addAt(heads, patch.cells, this.functions[node][rank]);
    return { at, rank, heads };
  }

  /** load ↦ R·(RᵀAR)⁻¹·Rᵀ·load */
  async projection(medium: Medium): Promise<(load: Float64Array) => Float64Array> {
    const { functions, starts } = this;
    const { all } = this.nodes;
    const matrix = await this.assemble(medium);
    for (let row = 0; row < this.size; row += rowsAtOnce) {
      matrix.factor(row, row + rowsAtOnce);
      await this.breathe();
    }
    return (load) => {
      const [weights, heads] = [new Float64Array(this.size), new Float64Array(load.length)];
      for (const [node, { patch }] of all.entries())
        weights.set(coordinates(gather(load, patch.cells), functions[node]), starts[node]);
      matrix.solve(weights);
      for (const [node, { patch }] of all.entries()) {
        const local = new Float64Array(patch.cells.length);
        addAt(heads, patch.cells, addCombination(local, weights.subarray(starts[node]), functions[node]));
      }
      return heads;
    };
  }

  private async assemble(medium: Medium): Promise<BandedCholesky> {
    const { nodes, functions, starts } = this;
    const band = functions.reduce(
      (widest, _, node) => Math.max(widest, starts[node + 1] - 1 - starts[Math.min(...nodes.earlierNeighbours(node))]),
      0,
    );
    const matrix = new BandedCholesky(this.size, band);
    for (const [node, { box, patch }] of nodes.all.entries()) {
      const local = medium.heldOn(patch);
      const images = functions[node].map((values) => local.outflows(values));
      for (const other of nodes.earlierNeighbours(node)) {
        const shared = overlapOf(box, nodes.all[other].support);
        const [here, there] = [placesOf(shared, box), placesOf(shared, nodes.all[other].box)];
        const [rows, columns] = [images.length, functions[other].length];
        const block = multiplyTransposed(
          rowsAt(images, here),
          rowsAt(functions[other], there),
          rows,
          columns,
          here.length,
        );
        for (let i = 0; i < rows; i++) {
          for (let j = 0; j < (other === node ? i + 1 : columns); j++) {
            const [row, column, entry] = [starts[node] + i, starts[other] + j, block[i * columns + j]];
            matrix.add(row, column, row === column ? entry * (1 + shift) || 1 : entry);
          }
        }
      }
      await this.breathe();
    }
    return matrix;
  }
}
