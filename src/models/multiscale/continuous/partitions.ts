import { ScenarioError } from "../../../definition/errors.ts";
import { addScaled, lengthOf, scale, times } from "../../../math/vectors.ts";
import { gather } from "../coarseGrid.ts";
import { conjugateGradients } from "./conjugateGradients.ts";
import { addAt, type Medium } from "./medium.ts";
import { type Nodes, placesOf } from "./nodes.ts";
import { Subdomains } from "./subdomains.ts";

/** Each node's function χ, on its patch. They sum to 1 in every cell. */
export type Partition = Float64Array[];
type Builder = (nodes: Nodes, medium: Medium, breathe: () => Promise<void>) => Promise<Partition>;

/** Of the sum of the energy-minimising functions, before it is made exactly 1. */
const unity = { tolerance: 1e-9, iterations: 2000 };

/** Takes out what rounding or an iteration left in the sum, so that a constant head is in every space. */
function normalised({ all, mesh }: Nodes, partition: Partition): Partition {
  const sums = new Float64Array(mesh.cells);
  for (const [node, { patch }] of all.entries()) addAt(sums, patch.cells, partition[node]);
  const shares = sums.map((sum) => 1 / sum);
  return all.map(({ patch }, node) => times(partition[node], gather(shares, patch.cells)));
}

/** κ̃ = κ·Σ|∇χ|², as each cell's half of the functions' energy in its faces. */
export function massesOf({ all, mesh }: Nodes, { conductances }: Medium, partition: Partition): Float64Array {
  const masses = new Float64Array(mesh.cells);
  for (const [node, { patch }] of all.entries()) {
    const [{ low, high }, { cells, faces }, values] = [patch.mesh, patch, partition[node]];
    for (let face = 0; face < faces.length; face++) {
      if (low[face] < 0 || high[face] < 0) continue;
      // A function that is flat to rounding must leave some mass, or the eigenproblem would be singular.
      const half = (conductances[faces[face]] * ((values[low[face]] - values[high[face]]) ** 2 + 1e-14)) / 2;
      masses[cells[low[face]]] += half;
      masses[cells[high[face]]] += half;
    }
  }
  return mesh.cells === 1 ? masses.fill(1) : masses;
}

const linear: Builder = async ({ all }) => all.map(({ hat }) => hat);

/** Linear along the coarse lines, and in balance between them. */
const multiscale: Builder = async (nodes, medium, breathe) => {
  const { all, interiors } = nodes;
  const afloat = medium.afloat();
  const partition = all.map(({ hat }) => hat.slice());
  const surpluses = all.map(({ patch, hat }) => scale(afloat.heldOn(patch).outflows(hat), -1));
  for (const { box, patch, corners } of interiors) {
    const factor = afloat.heldOn(patch).factor();
    for (const node of corners) {
      const places = placesOf(box, all[node].box);
      addAt(partition[node], places, factor.solve(gather(surpluses[node], places)));
    }
    await breathe();
  }
  return normalised(nodes, partition);
};

/** The least Σ χᵀAχ. Each χ is its subdomain's answer to one load, the constraint's multiplier (Xu and Zikatanov 2004). */
const energy: Builder = async (nodes, medium, breathe) => {
  const afloat = medium.afloat();
  const subdomains = await Subdomains.of(nodes, afloat, breathe);
  const masses = massesOf(nodes, medium, await multiscale(nodes, medium, breathe));
  const ones = new Float64Array(masses.length).fill(1);
  const multiply = (load: Float64Array): Float64Array => subdomains.addSolutions(new Float64Array(load.length), load);
  // The subdomains' solves together are about the inverse of A + κ̃.
  const precondition = (residual: Float64Array): Float64Array => {
    const load = afloat.outflows(residual);
    addScaled(load, 1, times(masses, residual));
    return load;
  };
  const goal = unity.tolerance * lengthOf(ones);
  const found = await conjugateGradients({ multiply, precondition, breathe }, ones, goal, unity.iterations);
  if (!(found.lengths[found.lengths.length - 1] <= goal)) {
    const message = 'the energy-minimising functions did not converge at this contrast; use "multiscale"';
    throw new ScenarioError([{ path: ["model", "solver", "partition"], message }]);
  }
  const partition = nodes.all.map(({ hat, support, box }, node) => {
    const values = new Float64Array(hat.length);
    addAt(values, placesOf(support, box), subdomains.solveOn(node, found.solution));
    return values;
  });
  return normalised(nodes, partition);
};

export const partitions = { linear, multiscale, energy };
