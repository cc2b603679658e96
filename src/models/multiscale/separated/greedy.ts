import { addScaled, dot } from "../../../math/vectors.ts";
import type { Mesh } from "../mesh.ts";
import type { FineProblem } from "../problem.ts";

/** The heads of some equations, on the fine grid or in a fixed coarse space. */
export type Solve = (problem: FineProblem) => Promise<Float64Array>;

interface GreedyTerm {
  heads: Float64Array;
  /** a at each node. */
  factors: Float64Array;
  /** One solve each. */
  iterations: number;
}

const mostIterations = 12;
/** The root mean square of a's last change. A term that has not settled still lowers the energy. */
const settled = 0.02;
/** Below this share of the energy so far, a term would fit the solves' rounding. */
const negligible = 1e-20;

/** The net outflow of each cell, with 0 or `sideHeads` beyond the sides. */
function outflows(
  { low, high }: Mesh,
  conductances: Float64Array,
  heads: Float64Array,
  sideHeads?: Float64Array,
): Float64Array {
  const sums = new Float64Array(heads.length);
  for (let face = 0; face < low.length; face++) {
    const [from, to, beyond] = [low[face], high[face], sideHeads ? sideHeads[face] : 0];
    const flux = conductances[face] * ((from < 0 ? beyond : heads[from]) - (to < 0 ? beyond : heads[to]));
    if (from >= 0) sums[from] += flux;
    if (to >= 0) sums[to] -= flux;
  }
  return sums;
}

export function combination(arrays: Float64Array[], weights: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(arrays[0].length);
  for (const [index, array] of arrays.entries()) addScaled(sum, weights[index], array);
  return sum;
}

/**
 * Tan's (2015) separation of space and a parameter. Each term a·v lowers the mean of ½uᵀAu − bᵀu over the nodes of a
 * quadrature rule as far as it can, by turns in v and in a. The problems differ only in their conductances.
 */
export class Greedy {
  private readonly conductances: Float64Array[];
  private readonly residuals: Float64Array[];
  private energy: number;

  /** The lift has the sides' heads under the mean conductances, and no sources. */
  static async begin(mesh: Mesh, problems: FineProblem[], weights: Float64Array, solve: Solve): Promise<Greedy> {
    const conductances = combination(
      problems.map((problem) => problem.conductances),
      weights,
    );
    const lift = await solve({ ...problems[0], conductances, sources: new Float64Array(mesh.cells) });
    return new Greedy(mesh, problems, weights, solve, lift);
  }

  private constructor(
    private readonly mesh: Mesh,
    private readonly problems: FineProblem[],
    private readonly weights: Float64Array,
    private readonly solve: Solve,
    readonly lift: Float64Array,
  ) {
    this.conductances = problems.map(({ conductances }) => conductances);
    this.residuals = problems.map(({ conductances, sideHeads, sources }) =>
      outflows(mesh, conductances, lift, sideHeads).map((outflow, cell) => sources[cell] - outflow),
    );
    this.energy = dot(lift, outflows(mesh, combination(this.conductances, weights), lift));
  }

  /** Undefined once nothing is left to gain. */
  async next(): Promise<GreedyTerm | undefined> {
    const { mesh, weights, residuals, conductances } = this;
    const still = { ...this.problems[0], sideHeads: new Float64Array(mesh.faces) };
    const size = (values: Float64Array): number =>
      Math.sqrt(
        dot(
          weights,
          values.map((value) => value ** 2),
        ),
      );
    // Not the paper's constant: without sources, the lift leaves no mean residual for that to act on.
    let factors = weights.map((_, node) => 1 + node / weights.length);
    for (let iterations = 1; ; iterations++) {
      const shares = factors.map((factor, node) => weights[node] * factor);
      const heads = await this.solve({
        ...still,
        conductances: combination(
          conductances,
          shares.map((share, node) => share * factors[node]),
        ),
        sources: combination(residuals, shares),
      });
      const images = conductances.map((each) => outflows(mesh, each, heads));
      const loads = Float64Array.from(residuals, (residual) => dot(residual, heads));
      const found = loads.map((load, node) => load / dot(images[node], heads));
      const gain = dot(
        weights,
        loads.map((load, node) => load * found[node]),
      );
      if (!(gain > negligible * this.energy)) return undefined;

      const scale = size(found);
      const change = size(found.map((factor, node) => factor / scale - factors[node]));
      factors = found.map((factor) => factor / scale);
      if (change > settled && iterations < mostIterations) continue;
      for (const [node, image] of images.entries()) addScaled(residuals[node], -found[node], image);
      this.energy += gain;
      return { heads: heads.map((head) => head * scale), factors, iterations };
    }
  }
}
