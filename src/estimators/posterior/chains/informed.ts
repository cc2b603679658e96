import { leadingOfRows, symmetricRows } from "../../../math/eigen/dense.ts";
import { dot } from "../../../math/vectors.ts";
import type { Datum } from "./likelihood.ts";
import type { Inversion } from "./metropolis.ts";
import { type Proposal, proposals } from "./proposals.ts";

const [mostWeights, mostDirections, mostPoints] = [256, 64, 4];
/** Wide enough to move a channel's bank, and to stand clear of a solver's noise. */
const nudge = 0.1;

/**
 * pCN with smaller steps along the directions that the data pin down (Law 2014; Cui, Law and Marzouk 2016). Any
 * orthonormal directions keep a standard normal prior, so poor ones cost time and not accuracy.
 */
export class InformedProposal implements Proposal {
  readonly keepsPrior = true;
  readonly largestStep = 2;
  /** Eigenpairs of the misfit's Gauss–Newton Hessian, over the leading weights. */
  private directions: { value: number; vector: Float64Array }[] = [];
  private readonly weights: number;

  constructor(
    private readonly data: Datum[],
    weights: number,
  ) {
    this.weights = Math.min(weights, mostWeights);
  }

  move(point: Float64Array, fresh: Float64Array, step: number): Float64Array {
    const moved = proposals.pcn.move(point, fresh, step);
    for (const { value, vector } of this.directions) {
      const share = Math.min(1, step / Math.sqrt(1 + value));
      const wanted = Math.sqrt(1 - share * share) * dot(vector, point) + share * dot(vector, fresh);
      const gap = wanted - dot(vector, moved);
      for (let entry = 0; entry < vector.length; entry++) moved[entry] += gap * vector[entry];
    }
    return moved;
  }

  /** Averages the Hessian over a few of the points, by finite differences. For the warm-up only. */
  async learn(points: Float64Array[], solve: Inversion["levels"][number]): Promise<void> {
    const { weights, data } = this;
    const chosen = points.slice(0, mostPoints);
    const slopes = Array.from({ length: weights }, () => new Float64Array(chosen.length * data.length));
    for (const [index, point] of chosen.entries()) {
      const [centre, ...nudged] = await solve([point, ...slopes.map((_, at) => point.with(at, point[at] + nudge))]);
      for (const [weight, predicted] of nudged.entries()) {
        for (const [at, { error }] of data.entries()) {
          const slope = (predicted[at] - centre[at]) / (nudge * error);
          if (Number.isFinite(slope)) slopes[weight][index * data.length + at] = slope;
        }
      }
    }
    const hessian = symmetricRows(weights, (row, column) => dot(slopes[row], slopes[column]) / chosen.length);
    const pairs = leadingOfRows(hessian, Math.min(weights, mostDirections, slopes[0].length));
    // The prior's own curvature is 1.
    this.directions = pairs.filter(({ value }) => value > 0.1);
  }
}
