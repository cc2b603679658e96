import { dot } from "../../math/vectors.ts";
import { type Ends, type Pairs, totalWeights } from "./pairs.ts";

const tolerance = 1e-9;
const mostNewtonSteps = 60;

function unsettled(): Error {
  return new Error("The calibration did not converge. Give the three effective coefficients, or less extreme rates.");
}

/** Steady states of particles of one size and kind, whose pairs are then symmetric. */
export class SteadySolver {
  private readonly totals: Float64Array;
  private readonly extended: Float64Array;

  constructor(private readonly pairs: Pairs) {
    this.totals = totalWeights(pairs);
    this.extended = new Float64Array(this.totals.length + pairs.mirrors.length);
  }

  uniform(value: number): Float64Array {
    return this.totals.map(() => value);
  }

  /** Solves diffusion − decay · u + source = 0, by conjugate gradients. */
  linear(ends: Ends, decay: Float64Array, source = this.uniform(0), guess = this.uniform(0)): Float64Array {
    const zeroEnds = ends.map((value) => (value === undefined ? value : 0)) as Ends;
    const [u, image] = [guess.slice(), this.uniform(0)];
    const scaling = this.totals.map((total, p) => (total > 0 ? 1 / (total + decay[p]) : 0));
    const residualAt = (values: Float64Array): Float64Array =>
      this.loss(values, ends, decay, image).map((loss, p) => source[p] - loss);
    const size = (residual: Float64Array): number =>
      dot(
        residual,
        residual.map((r, p) => r * scaling[p]),
      );
    const goal = tolerance ** 2 * size(residualAt(this.uniform(0)));
    const [residual, direction] = [residualAt(u), this.uniform(0)];
    let [now, before] = [size(residual), Infinity];
    for (let iteration = 0; !(now <= goal); iteration++) {
      if (iteration > 1000 + 2 * u.length) throw unsettled();
      for (let p = 0; p < u.length; p++) direction[p] = scaling[p] * residual[p] + (now / before) * direction[p];
      const step = now / dot(direction, this.loss(direction, zeroEnds, decay, image));
      [before, now] = [now, 0];
      for (let p = 0; p < u.length; p++) {
        u[p] += step * direction[p];
        residual[p] -= step * image[p];
        now += scaling[p] * residual[p] ** 2;
      }
    }
    return u;
  }

  /** A − B with A held at 1 and 0, and B at 0 and 1. The reaction does not change it. */
  excess(): Float64Array {
    return this.linear([1, -1], this.uniform(0));
  }

  /** A · B between those ends. Newton's method finds the scarcer reactant m, for which A · B = m (m + |A − B|). */
  overlap(excess: Float64Array, rate: number): Float64Array {
    const lead = excess.map((e) => Math.max(0, e));
    // What diffusion brings to an instant reaction, in which A would be `lead`.
    const supply = this.loss(lead, [1, 0], this.uniform(0), this.uniform(0));
    let scarce: Float64Array = this.uniform(0);
    for (let step = 0; step < mostNewtonSteps; step++) {
      const decay = scarce.map((m, p) => rate * (2 * m + Math.abs(excess[p])));
      const source = scarce.map((m, p) => rate * m * m - supply[p]);
      const next = this.linear([0, 0], decay, source, scarce);
      const change = next.map((m, p) => m - scarce[p]);
      scarce = next;
      if (dot(change, change) <= 1e-8 * dot(next, next)) return next.map((m, p) => m * (m + Math.abs(excess[p])));
    }
    throw unsettled();
  }

  private loss(u: Float64Array, ends: Ends, decay: Float64Array, result: Float64Array): Float64Array {
    const { extended, totals } = this;
    const { starts, neighbours, weights, mirrors } = this.pairs;
    extended.set(u);
    for (let mirror = 0; mirror < mirrors.length; mirror++) {
      const { source, end } = mirrors[mirror];
      const held = ends[end];
      extended[u.length + mirror] = held === undefined ? u[source] : 2 * held - u[source];
    }
    for (let a = 0; a < u.length; a++) {
      let gain = 0;
      for (let k = starts[a], end = starts[a + 1]; k < end; k++) gain += weights[k] * extended[neighbours[k]];
      result[a] = (totals[a] + decay[a]) * u[a] - gain;
    }
    return result;
  }
}
