import { EigenvalueDecomposition } from "ml-matrix";
import { rowsOf } from "../../math/eigen/dense.ts";
import { multiplyTransposed } from "../../math/products.ts";
import { addCombination, coordinates } from "../../math/vectors.ts";
import type { FlowAdjoint } from "../../models/adjoint/flowAdjoint.ts";
import { meanSquare, plus } from "./maps.ts";

/** What the observations say of a map. Residuals are predicted less measured, over the error. */
export interface Evidence {
  /** Undefined if the flow cannot be solved. */
  residuals(map: Float64Array): Promise<Float64Array | undefined>;
  /** The gradient of each residual. */
  jacobian(map: Float64Array): Promise<Float64Array[] | undefined>;
}

/** Its maps are departures of ln K from `mean`. */
export function flowEvidence(adjoint: FlowAdjoint, lanes: number, mean: Float64Array): Evidence {
  const { observations } = adjoint;
  return {
    async residuals(map): Promise<Float64Array | undefined> {
      const [{ predicted, misfit }] = (await adjoint.linearise([plus(mean, 1, map)])).predictions;
      if (!Number.isFinite(misfit)) return undefined;
      return predicted.map((value, index) => (value - observations[index].value) / observations[index].error);
    },
    async jacobian(map): Promise<Float64Array[] | undefined> {
      const { pullBack } = await adjoint.linearise(new Array(lanes).fill(plus(mean, 1, map)));
      const rows: (Float64Array | undefined)[] = [];
      while (rows.length < observations.length) {
        const weights = Array.from({ length: lanes }, (_, lane) =>
          observations.map(({ error }, index) => (index === rows.length + lane ? 1 / error : 0)),
        );
        rows.push(...(await pullBack(weights, 1e-4)));
      }
      return rows.every((row) => row !== undefined) ? rows.slice(0, observations.length) : undefined;
    },
  };
}

/** The weight of the data, or the mean square residual for which it is chosen and the most that it may be. */
export type Demand = { pull: number } | { misfit: number; mostPull: number };

/** The proximal map of linear data, solved among the observations by Woodbury's identity. */
export class LinearData {
  private readonly eigenvalues: number[];
  private readonly eigenvectors: Float64Array[];

  /** The residuals of x are `offsets` + `rows`·x. */
  constructor(
    private readonly rows: Float64Array[],
    private readonly offsets: Float64Array,
  ) {
    const [count, width] = [rows.length, rows[0].length];
    const matrix = new Float64Array(count * width);
    for (const [index, row] of rows.entries()) matrix.set(row, index * width);
    const gram = rowsOf(multiplyTransposed(matrix, matrix, count, count, width), count).map((row) => [...row]);
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(gram, { assumeSymmetric: true });
    this.eigenvalues = realEigenvalues.map((value) => Math.max(0, value));
    this.eigenvectors = realEigenvalues.map((_, index) => Float64Array.from(eigenvectorMatrix.getColumn(index)));
  }

  /** The x that minimises ½|x − from|² + ½·pull·|residuals|². For a misfit, it is the nearest that fits so well. */
  nearest(from: Float64Array, demand: Demand): { map: Float64Array; pull: number } {
    const { rows, eigenvalues, eigenvectors } = this;
    const misses = coordinates(plus(this.offsets, 1, coordinates(from, rows)), eigenvectors);
    const pull = "pull" in demand ? demand.pull : this.pullFor(misses, demand.misfit, demand.mostPull);
    const forces = misses.map((miss, index) => (-pull * miss) / (1 + pull * eigenvalues[index]));
    const weights = addCombination(new Float64Array(rows.length), forces, eigenvectors);
    return { map: addCombination(from.slice(), weights, rows), pull };
  }

  /** 1/|residuals| is concave in the pull, so Newton's steps from 0 rise to the root without passing it. */
  private pullFor(misses: Float64Array, misfit: number, mostPull: number): number {
    if (meanSquare(misses) <= misfit) return 0;
    let pull = 0;
    for (let step = 0; step < 100 && pull < mostPull; step++) {
      let [sum, slope] = [0, 0];
      for (let index = 0; index < misses.length; index++) {
        const shrink = 1 / (1 + pull * this.eigenvalues[index]);
        sum += (misses[index] * shrink) ** 2;
        slope += (misses[index] * shrink) ** 2 * shrink * this.eigenvalues[index];
      }
      const excess = Math.sqrt(sum / (misfit * misses.length)) - 1;
      if (excess < 1e-10) break;
      pull += (excess * sum) / slope;
    }
    return Math.min(pull, mostPull);
  }
}
