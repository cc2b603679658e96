// Yang (2022), appendix A, on the model's own links. With y = ln K less its mean, a link's conductance is
// c · (1 + η + η² − Σ share · y² / 2 + …), where η = Σ share · y and each end's share is its part of the resistance.

import { dot } from "../../../../math/vectors.ts";
import type { Gauge } from "../../../../models/network/gauges.ts";
import {
  byLink,
  conductancesOf,
  fallsOf,
  flowsOf,
  inflowsOf,
  outside,
  sourcesAt,
} from "../../../../models/network/network.ts";
import type { SharedMatrix } from "../../../../models/network/sharedMatrix.ts";
import { type LogKMoments, variancesOf } from "./logK.ts";

/** Σ weight × the value in that column: of the links' flows, or of the cells' heads or ln K. Columns may repeat. */
export interface Functional {
  of: Gauge["of"];
  columns: ArrayLike<number>;
  weights: ArrayLike<number>;
}

type State = Record<Gauge["of"], Float64Array>;

interface HeadMoments {
  /** To second order. */
  mean: State;
  /** Of each cell's head, to first order. */
  variance: Float64Array;
}

/** Solves × cells between two reports of progress. */
const workOfAStep = 2 ** 19;

export function solvesInAStep(cells: number): number {
  return 2 ** Math.max(2, Math.round(Math.log2(workOfAStep / cells)));
}

/** Steady, confined flow, linearised about the mean of ln K. Its generators yield the share of their work that is done. */
export class FirstOrder {
  private readonly from: Int32Array;
  /** The cell itself for a link to a held level, whose far share is 0. */
  private readonly to: Int32Array;
  private readonly isInner: Uint8Array;
  private readonly nearShares: Float64Array;
  private readonly farShares: Float64Array;
  /** The part of each flow that its conductance carries. */
  private readonly driven: Float64Array;

  /** The matrix is set to the mean aquifer's, and must stay so while this is in use. */
  static async open(matrix: SharedMatrix, logK: LogKMoments): Promise<FirstOrder> {
    const conductances = conductancesOf(matrix.network, logK.mean);
    matrix.set(conductances);
    const heads = await matrix.steadyHeads(sourcesAt(matrix.network));
    const flows = flowsOf(matrix.network, conductances, heads);
    return new FirstOrder(matrix, logK, conductances, { logK: logK.mean, heads, flows });
  }

  private constructor(
    readonly matrix: SharedMatrix,
    readonly logK: LogKMoments,
    readonly conductances: Float64Array,
    readonly unperturbed: State,
  ) {
    const { network } = matrix;
    this.from = Int32Array.from(network.links, ({ from }) => from);
    this.to = Int32Array.from(network.links, ({ from, to }) => (to === outside ? from : to));
    this.isInner = Uint8Array.from(network.links, ({ to }) => Number(to !== outside));
    this.nearShares = byLink(network, ({ from, near }, link) => conductances[link] * near * Math.exp(-logK.mean[from]));
    this.farShares = byLink(network, ({ far }, link) => conductances[link] * far * Math.exp(-logK.mean[this.to[link]]));
    this.driven = byLink(network, ({ given }, link) => unperturbed.flows[link] - given);
  }

  /**
   * The derivatives of each functional by every cell's ln K, from one batch of adjoint solves. The covariance of two
   * functionals is dot(first, logK.multiply(second)).
   */
  async sensitivities(functionals: Functional[]): Promise<Float64Array[]> {
    const adjoints = await this.matrix.solve(functionals.map((functional) => this.adjointSources(functional)));
    return functionals.map((functional, index) => this.slopesOf(functional, adjoints[index]));
  }

  /** `extraFalls` are added to the adjoint's own along each link. */
  slopesOf({ of, columns, weights }: Functional, adjoint: Float64Array, extraFalls?: Float64Array): Float64Array {
    const { from, to, isInner, nearShares, farShares, driven } = this;
    const slopes = new Float64Array(adjoint.length);
    const add = (link: number, weight: number): void => {
      slopes[from[link]] += weight * driven[link] * nearShares[link];
      slopes[to[link]] += weight * driven[link] * farShares[link];
    };
    for (let link = 0; link < from.length; link++)
      add(link, isInner[link] * adjoint[to[link]] - adjoint[from[link]] - (extraFalls ? extraFalls[link] : 0));
    for (let term = 0; term < columns.length; term++) {
      if (of === "flows") add(columns[term], weights[term]);
      else if (of === "logK") slopes[columns[term]] += weights[term];
    }
    return slopes;
  }

  /** `visit` gets each functional's covariance with every cell's ln K. */
  async *variances(
    functionals: Functional[],
    visit?: (index: number, withLogK: Float64Array) => void,
  ): AsyncGenerator<number, Float64Array> {
    const variances = new Float64Array(functionals.length);
    const step = solvesInAStep(this.logK.mean.length);
    for (let first = 0; first < functionals.length; first += step) {
      yield first / functionals.length;
      for (const [index, slopes] of (await this.sensitivities(functionals.slice(first, first + step))).entries()) {
        const withLogK = this.logK.multiply(slopes);
        variances[first + index] = Math.max(0, dot(slopes, withLogK));
        visit?.(first + index, withLogK);
      }
    }
    return variances;
  }

  /** A solve for each cell, since the mean needs the covariance of every link's conductance with its fall of head. */
  async *headMoments(): AsyncGenerator<number, HeadMoments> {
    const variances = variancesOf(this.logK);
    if (!variances.some(Boolean)) return { mean: this.unperturbed, variance: variances };
    const { add, finish } = this.secondOrderMean(variances);
    const heads = Array.from(variances, (_, cell): Functional => ({ of: "heads", columns: [cell], weights: [1] }));
    const variance = yield* this.variances(heads, add);
    return { mean: await finish(), variance };
  }

  /** Give `add` the covariance of each cell's head with every cell's ln K, and then `finish`. */
  secondOrderMean(variances: Float64Array): {
    add(cell: number, withLogK: Float64Array): void;
    finish(): Promise<State>;
  } {
    const { matrix, from, to, isInner, nearShares, farShares, conductances, unperturbed } = this;
    const linksAt = Array.from(unperturbed.heads, (): number[] => []);
    for (let link = 0; link < from.length; link++) {
      linksAt[from[link]].push(link);
      if (isInner[link]) linksAt[to[link]].push(link);
    }
    const extraFlows = this.meanGains(variances).map((gain, link) => gain * this.driven[link]);
    return {
      add(cell, withLogK): void {
        for (const link of linksAt[cell]) {
          const withConductance = nearShares[link] * withLogK[from[link]] + farShares[link] * withLogK[to[link]];
          extraFlows[link] += (from[link] === cell ? 1 : -1) * conductances[link] * withConductance;
        }
      },
      async finish(): Promise<State> {
        const [shifts] = await matrix.solve([inflowsOf(matrix.network, extraFlows)]);
        const falls = fallsOf(matrix.network, shifts);
        const heads = unperturbed.heads.map((head, cell) => head + shifts[cell]);
        const flows = unperturbed.flows.map((flow, link) => flow + conductances[link] * falls[link] + extraFlows[link]);
        return { logK: unperturbed.logK, heads, flows };
      },
    };
  }

  /** The mean of each conductance's second-order term, over the conductance. */
  private meanGains(variances: Float64Array): Float64Array {
    const { from, to, nearShares, farShares, logK } = this;
    return nearShares.map((near, link) => {
      const far = farShares[link];
      const shared = far && 2 * near * far * logK.between(from[link], to[link]);
      return near * (near - 0.5) * variances[from[link]] + far * (far - 0.5) * variances[to[link]] + shared;
    });
  }

  adjointSources({ of, columns, weights }: Functional): Float64Array {
    const sources = new Float64Array(this.logK.mean.length);
    for (let term = 0; term < columns.length; term++) {
      const column = columns[term];
      if (of === "heads") sources[column] += weights[term];
      if (of !== "flows") continue;
      sources[this.from[column]] += weights[term] * this.conductances[column];
      sources[this.to[column]] -= weights[term] * this.conductances[column] * this.isInner[column];
    }
    return sources;
  }
}

/** One for each of a gauge's values. */
export function functionalsOf({ of, size, rows, columns, weights }: Gauge): Functional[] {
  const functionals = Array.from({ length: size }, () => ({ of, columns: [] as number[], weights: [] as number[] }));
  rows.forEach((row, entry) => {
    functionals[row].columns.push(columns[entry]);
    functionals[row].weights.push(weights[entry]);
  });
  return functionals;
}
