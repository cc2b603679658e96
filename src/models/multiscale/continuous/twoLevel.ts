import { addScaled, centred, lengthOf } from "../../../math/vectors.ts";
import { type FineProblem, type FineSolution, fluxesOf, type Setting } from "../problem.ts";
import { conjugateGradients, type PreconditionedSystem } from "./conjugateGradients.ts";
import { imbalancesOf, Medium } from "./medium.ts";
import type { NodalSpace } from "./nodalSpace.ts";
import { Subdomains } from "./subdomains.ts";

/** A pass cuts its residual to this share. */
const cut = 1e-10;
/** Of the imbalance over the flow. At a high contrast the first residual dwarfs the flow, and one pass is not enough. */
const tolerance = 1e-8;
const mostPasses = 4;

/** Conjugate gradients under the additive Schwarz preconditioner R·(RᵀAR)⁻¹·Rᵀ + Σ Rᵢᵀ·Aᵢ⁻¹·Rᵢ. */
export async function solveOnTwoLevels(
  space: NodalSpace,
  problem: FineProblem,
  maxIterations: number,
  { isFloating, breathe }: Setting,
): Promise<FineSolution> {
  const { mesh } = space.nodes;
  const medium = new Medium(mesh, problem.conductances, problem.anchors);
  const [project, subdomains] = [await space.projection(medium), await Subdomains.of(space.nodes, medium, breathe)];
  const balanced = (values: Float64Array): Float64Array => {
    if (isFloating) centred(values);
    return values;
  };
  const system: PreconditionedSystem = {
    multiply: (heads) => medium.outflows(heads),
    precondition(residual): Float64Array {
      const load = balanced(residual.slice());
      return balanced(subdomains.addSolutions(project(load), load));
    },
    breathe,
  };

  const heads = new Float64Array(mesh.cells);
  const unheld = { ...problem, sideHeads: new Float64Array(mesh.faces) };
  let fluxes = fluxesOf(mesh, problem, heads);
  let load = balanced(imbalancesOf(mesh, problem, heads, fluxes));
  const [start, residuals] = [lengthOf(load), [1]];
  let [condition, goal, converged] = [1, cut * start, start === 0];
  for (let pass = 0; pass < mostPasses && !converged && residuals.length <= maxIterations; pass++) {
    const found = await conjugateGradients(system, load, goal, maxIterations + 1 - residuals.length);
    for (const length of found.lengths) residuals.push(length / start);
    addScaled(heads, 1, found.solution);
    // Heads cannot hold the digits that a channel's fluxes need, so later passes add to the fluxes themselves.
    if (pass === 0) [fluxes, condition] = [fluxesOf(mesh, problem, heads), found.condition];
    else addScaled(fluxes, 1, fluxesOf(mesh, unheld, found.solution));
    load = balanced(imbalancesOf(mesh, problem, heads, fluxes));
    // Still water has no flow to compare with.
    const flow = Math.max(lengthOf(fluxes), cut * start);
    converged = lengthOf(load) <= tolerance * flow;
    goal = Math.max(cut * lengthOf(load), (tolerance * flow) / 10);
  }
  return { heads, fluxes, residuals, converged, condition };
}
