import { EigenvalueDecomposition } from "ml-matrix";
import { addCombination, addScaled, coordinates, dot, scale } from "../../../math/vectors.ts";
import type { State } from "../latent.ts";
import type { Slope } from "./tasks.ts";

/** A direction in which the data add less than this to the prior's precision is left to the prior. */
const leastGain = 0.2;
/** Below this share of the largest, an eigenvalue is rounding. */
const leastShare = 1e-12;

/** What the reference leaves of the potential, at a point. */
export interface Remainder {
  value: number;
  gradient: Float64Array;
  /** The gradient times the reference's covariance. */
  drift: Float64Array;
}

/**
 * A Gaussian near the posterior: the prior, of covariance C, narrowed and moved along a few directions. Each has a gauge w,
 * whose reading y = w·x is standard normal under the prior, and a shape C·w. The reference is the prior times
 * exp(Σ pull·y − gain·y²/2). Nothing here needs the inverse of C, which exact boreholes make singular.
 */
export class Reference {
  readonly centre: State;

  constructor(
    size: number,
    private readonly gauges: Float64Array[] = [],
    private readonly shapes: Float64Array[] = [],
    private readonly gains: Float64Array = new Float64Array(),
    private readonly pulls: Float64Array = new Float64Array(),
  ) {
    const means = pulls.map((pull, k) => pull / (1 + gains[k]));
    this.centre = addCombination(new Float64Array(size), means, shapes);
  }

  get rank(): number {
    return this.gains.length;
  }

  /** Turns a draw of the prior into one of the reference about its centre, in place. */
  narrow(draw: State): State {
    const changes = coordinates(draw, this.gauges).map((y, k) => y / Math.sqrt(1 + this.gains[k]) - y);
    return addCombination(draw, changes, this.shapes);
  }

  /** Of `weight` × the misfit. */
  remainder(state: State, { misfit, ...slope }: Slope & { misfit: number }, weight: number): Remainder {
    const { gauges, shapes, gains, pulls } = this;
    const readings = coordinates(state, gauges);
    const forces = readings.map((y, k) => pulls[k] - gains[k] * y);
    const gradient = addCombination(scale(slope.gradient.slice(), weight), forces, gauges);
    const shifts = coordinates(gradient, shapes).map((along, k) => forces[k] - (along * gains[k]) / (1 + gains[k]));
    return {
      value: weight * misfit + (dot(readings, pulls) + dot(readings, forces)) / 2,
      gradient,
      drift: addCombination(scale(slope.smoothed.slice(), weight), shifts, shapes),
    };
  }
}

/** The leading eigenvectors of share × Σ row·rowᵀ, against the prior's precision. */
function leadingDirections(
  rows: Slope[],
  share: number,
): { gauges: Float64Array[]; shapes: Float64Array[]; gains: Float64Array } {
  const [plain, smoothed] = [rows.map((row) => row.gradient), rows.map((row) => row.smoothed)];
  const lower = plain.map((row, i) => coordinates(row, smoothed.slice(0, i + 1)));
  const gram = lower.map((row, i) => lower.map((other, j) => share * (j <= i ? row[j] : other[i])));
  const { realEigenvalues: values, eigenvectorMatrix } = new EigenvalueDecomposition(gram, { assumeSymmetric: true });
  const least = Math.max(leastGain, leastShare * Math.max(...values));
  const kept = [...values.keys()].filter((k) => values[k] > least).reverse();
  const [gauges, shapes]: Float64Array[][] = [[], []];
  for (const k of kept) {
    const weights = Float64Array.from(eigenvectorMatrix.getColumn(k));
    const [gauge, shape] = [plain, smoothed].map((all) =>
      addCombination(new Float64Array(all[0].length), weights, all),
    );
    // The weak directions come out of the eigensolver with a little of the strong ones.
    const overlaps = scale(coordinates(gauge, shapes), -1);
    const length = Math.sqrt(dot(addCombination(gauge, overlaps, gauges), addCombination(shape, overlaps, shapes)));
    gauges.push(scale(gauge, 1 / length));
    shapes.push(scale(shape, 1 / length));
  }
  return { gauges, shapes, gains: Float64Array.from(kept, (k) => values[k]) };
}

/**
 * The quadratic that has the mean gradient of `weight` × the misfit over the links, and its mean Gauss–Newton Hessian.
 * `rows` are those of the Jacobian at so many `places`.
 */
export function fitReference(
  links: (Slope & { point: State })[],
  rows: Slope[],
  places: number,
  weight: number,
): Reference {
  const { gauges, shapes, gains } = leadingDirections(rows, weight / places);
  const { length } = links[0].point;
  const [meanState, meanGradient] = [new Float64Array(length), new Float64Array(length)];
  for (const { point, gradient } of links) {
    addScaled(meanState, 1 / links.length, point);
    addScaled(meanGradient, weight / links.length, gradient);
  }
  const slopes = coordinates(meanGradient, shapes);
  const pulls = coordinates(meanState, gauges).map((y, k) => gains[k] * y - slopes[k]);
  return new Reference(length, gauges, shapes, gains, pulls);
}
