import { sortedSet } from "../../math/numbers.ts";
import { ruleOf } from "../../math/quadrature/rules.ts";
import { firstIndex } from "../../math/search.ts";
import type { Density } from "./densities.ts";

/** How the variance is spread over the size k ≥ 0 of the wave vector. */
export interface RadialSpectrum {
  /** E(k), whose integral over k ≥ 0 is 1. */
  energy(k: number): number;
  /** ∫E from 0 to k. */
  shareBelow(k: number): number;
  /** ∫E from k on. It keeps its relative accuracy however small it is. */
  shareAbove(k: number): number;
  /** The k with this share below it. */
  quantile(share: number): number;
  /** The k with this share above it: the one to use far into the tail. At 0 it is Infinity, or the band's edge. */
  upperQuantile(share: number): number;
}

const { nodes, projection } = ruleOf("gaussLegendre", 10);
const [weights] = projection;

export function gaussIntegral(integrand: (x: number) => number, from: number, to: number): number {
  const [middle, scale] = [(from + to) / 2, (to - from) / (2 * Math.sqrt(3))];
  let sum = 0;
  for (let k = 0; k < nodes.length; k++) sum += weights[k] * integrand(middle + scale * nodes[k]);
  return sum * (to - from);
}

/** Panels that widen from zero, and close in on a kink from below. */
function panelEdges({ end, kink, widestStep = Infinity }: Density): number[] {
  const edges = [0, end];
  for (let k = 1e-3; k < end; k += Math.min(k / 4, widestStep)) edges.push(k);
  if (kink) edges.push(...Array.from({ length: 56 }, (_, halvings) => kink * (1 - 0.5 ** halvings)));
  return sortedSet(edges);
}

/** Where ∫E from `start`, towards `stop`, reaches a share of the panel's `whole`. Newton's method within a bracket. */
function reach(energy: Density["at"], start: number, stop: number, share: number, whole: number): number {
  let [near, far] = [start, stop];
  let k = start + (stop - start) * Math.min(1, share / whole);
  for (let step = 0; step < 200; step++) {
    const excess = Math.abs(gaussIntegral(energy, start, k)) - share;
    if (Math.abs(excess) <= 1e-13 * share) break;
    if (excess > 0) far = k;
    else near = k;
    const next = k - (Math.sign(stop - start) * excess) / energy(k);
    if (Math.abs(next - k) <= 1e-14 * k || Math.abs(far - near) <= 1e-14 * k) break;
    k = (next - near) * (next - far) < 0 ? next : (near + far) / 2;
  }
  return k;
}

export function integrated(density: Density, dimensions: number): RadialSpectrum {
  const shell = [2, 2 * Math.PI, 4 * Math.PI][dimensions - 1];
  const energy = (k: number): number => shell * k ** (dimensions - 1) * density.at(k);
  const [{ end, tail }, edges] = [density, panelEdges(density)];
  const panels = edges.slice(1).map((edge, panel) => gaussIntegral(energy, edges[panel], edge));
  const beyond = tail ? ((tail.energy ?? energy(end)) * end) / tail.decay : 0;
  const [below, above] = [[0], [beyond]];
  for (const panel of panels) below.push(below[below.length - 1] + panel);
  for (const panel of panels.toReversed()) above.push(above[above.length - 1] + panel);
  above.reverse();
  const panelOf = (k: number): number => firstIndex(panels.length, (panel) => edges[panel + 1] > k);

  const spectrum: RadialSpectrum = {
    energy,
    shareBelow(k): number {
      if (k >= end) return 1 - spectrum.shareAbove(k);
      const panel = panelOf(k);
      return Math.min(1, below[panel] + gaussIntegral(energy, edges[panel], k));
    },
    shareAbove(k): number {
      if (k >= end) return tail ? beyond * (end / k) ** tail.decay : 0;
      const panel = panelOf(k);
      return Math.min(1, above[panel + 1] + gaussIntegral(energy, k, edges[panel + 1]));
    },
    quantile(share): number {
      if (share > 0.5 || share >= below[panels.length]) return spectrum.upperQuantile(1 - share);
      const panel = firstIndex(panels.length, (index) => below[index + 1] > share);
      return reach(energy, edges[panel], edges[panel + 1], share - below[panel], panels[panel]);
    },
    upperQuantile(share): number {
      if (share <= 0) return density.kink === end ? end : Infinity;
      if (tail && share <= beyond) return end * (beyond / share) ** (1 / tail.decay);
      if (share > 0.5 && 1 - share < below[panels.length]) return spectrum.quantile(1 - share);
      const panel = firstIndex(panels.length - 1, (index) => above[index + 1] < share);
      return reach(energy, edges[panel + 1], edges[panel], share - above[panel + 1], panels[panel]);
    },
  };
  return spectrum;
}
