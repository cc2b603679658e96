import { type Link, outside } from "../../../models/network/network.ts";
import { width } from "./steps.ts";

/** ln K = mean + Σ ξ × mode, by cell. */
export interface LogK {
  mean: Float64Array;
  modes: Float64Array[];
}

/**
 * A link's resistance has two parts, each lognormal or fixed. So its conductance is exactly e^(k·ξ) × g(d·ξ), for a
 * unit vector d: a lognormal factor, and a function of one normal variable that makes the mean harmonic.
 * Each array has a row of `width` links for each mode or order.
 */
export interface RandomConductances {
  /** k */
  slopes: Float64Array;
  /** d */
  directions: Float64Array;
  /** e^(|k|²/2) × the mean of each derivative of g about d·k. The first is the mean conductance. */
  derivatives: Float64Array;
}

/** Of g's mean: smaller terms of its Hermite series are rounding, which high degrees would magnify. */
const negligible = 2e-15;

/** E[g(η) Heⱼ(η)] for g = 1 / (near e^(−rate η) + far e^(rate η)), by the trapezoidal rule, which is exact to rounding. */
function hermiteMoments(near: number, far: number, rate: number, highest: number): Float64Array {
  const moments = new Float64Array(highest + 1);
  if (rate === 0) return moments.fill(1 / (near + far), 0, 1);
  // The step must resolve the polynomials, and the poles of g at a distance of π / (2 rate).
  const step = Math.min(3 / (5 + Math.sqrt(highest)), 0.2 / rate);
  const last = Math.ceil((12 + 2 * rate) / step);
  for (let node = -last; node <= last; node++) {
    const x = node * step;
    const growth = Math.exp(rate * x);
    let value = (step * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI) / (near / growth + far * growth);
    for (let order = 0, before = 0; order <= highest; order++) {
      moments[order] += value;
      const next = x * value - order * before;
      before = value;
      value = next;
    }
  }
  for (let order = 1, norm = 1; order <= highest; norm *= Math.sqrt(++order))
    if (Math.abs(moments[order]) < negligible * norm * moments[0]) moments[order] = 0;
  return moments;
}

/** Of at most `width` links, with derivatives up to the order `highest`. */
export function randomConductances(links: Link[], { mean, modes }: LogK, highest: number): RandomConductances {
  const [slopes, directions] = [0, 1].map(() => new Float64Array(modes.length * width));
  const derivatives = new Float64Array((highest + 1) * width);
  links.forEach(({ from, to, near, far, fixed }, place) => {
    if (fixed === Infinity) return;
    let [kk, kd, dd] = [0, 0, 0];
    modes.forEach((values, mode) => {
      const nearSlope = near > 0 ? values[from] : 0;
      const farSlope = to !== outside ? values[to] : fixed > 0 ? 0 : nearSlope;
      const [k, d] = [(nearSlope + farSlope) / 2, (nearSlope - farSlope) / 2];
      slopes[mode * width + place] = k;
      directions[mode * width + place] = d;
      kk += k * k;
      kd += k * d;
      dd += d * d;
    });
    const rate = Math.sqrt(dd);
    for (let mode = 0; mode < modes.length; mode++) directions[mode * width + place] /= rate || 1;
    const farPart = to !== outside ? far * Math.exp(-mean[to]) : fixed;
    hermiteMoments(near * Math.exp(-mean[from] - kd), farPart * Math.exp(kd), rate, highest).forEach(
      (moment, order) => {
        derivatives[order * width + place] = Math.exp(kk / 2) * moment;
      },
    );
  });
  return { slopes, directions, derivatives };
}
