import { percent } from "../../../definition/shares.ts";
import { rounded } from "../../../definition/wording.ts";
import { quickNormalQuantile } from "../../../math/normal.ts";
import { type Chain, centreAt, covariancesWith } from "./chain.ts";
import type { Site, SiteCovariance } from "./sites.ts";
import { truncatedQuantile, uniformsOf, varianceLostAt } from "./truncated.ts";

export interface Probe {
  node: number;
  site: Site;
}

/** What boreholes take from the covariance of two sites. */
export type Explained = (reference: Site) => (other: Site) => number;

/** The chain's worst error between a reference and another node, over their two standard deviations. */
export function covarianceErrorOf(
  chain: Chain,
  sites: SiteCovariance,
  references: Probe[],
  others: Probe[],
  explainedWith?: Explained,
): number {
  let worst = 0;
  for (const reference of references) {
    const [drawn, explained] = [covariancesWith(reference.node, chain), explainedWith?.(reference.site)];
    for (const { node, site } of [reference, ...others]) {
      const scale = site.deviation * reference.site.deviation;
      const target = sites.between(site, reference.site) - (explained?.(site) ?? 0);
      if (scale > 0) worst = Math.max(worst, Math.abs(drawn[node] - target / scale));
    }
  }
  return worst + sites.whiteShare;
}

export interface Attempt {
  chain: Chain;
  sites: SiteCovariance;
  covarianceError: number;
  /** Then a node without variance is no sign of a singular model. */
  isFixedByData?: boolean;
}

/** Makes a singular matrix solvable. */
export const solvingNugget = 1e-6;
/** The second tames the large weights of a smooth model, which magnify a window's error. */
const nuggets = [solvingNugget, 1e-3];
const smallError = 0.02;

export function withLeastNugget<Result extends Attempt>(
  model: SiteCovariance,
  attempt: (sites: SiteCovariance) => Result,
): Result {
  let best = attempt(model);
  for (const nugget of nuggets.filter((share) => share > model.whiteShare)) {
    const least = best.chain.laws.reduce((smallest, { deviation }) => Math.min(smallest, deviation ** 2), 1);
    const isSingular = !best.isFixedByData && least < solvingNugget / 2;
    if (!isSingular && (best.covarianceError <= smallError || least > 10 * nugget)) continue;
    const next = attempt(model.whitened(nugget));
    if (isSingular || next.covarianceError < best.covarianceError) best = next;
  }
  return best;
}

const pilot = { nodes: 2048, draws: 2 ** 18, worthwhileLoss: 1e-4 };

/** The first `steps` nodes are drawn with and without bounds from the same numbers. */
function pilotRatio(chain: Chain, bound: number, steps: number, samples: number, means?: Float64Array): number {
  const { size, nodes, lawOf, laws } = chain;
  const [bounded, free] = [new Float64Array(size), new Float64Array(size)];
  let [kept, whole] = [0, 0];
  for (let sample = 0; sample < samples; sample++) {
    const uniform = uniformsOf(0, sample);
    for (let step = 0; step < steps; step++) {
      const [node, law, share] = [nodes[step], laws[lawOf[step]], uniform()];
      const mean = means?.[node] ?? 0;
      bounded[node] = truncatedQuantile(share, mean + centreAt(node, law, bounded), law.deviation, bound) - mean;
      free[node] = centreAt(node, law, free) + law.deviation * quickNormalQuantile(share);
      kept += bounded[node] ** 2;
      whole += free[node] ** 2;
    }
  }
  return kept / whole;
}

/**
 * The share of the variance that the bounds leave, over all nodes. Correlated nodes have no closed form, so it is
 * measured: by many samples of the first nodes, and a few of what the later ones change. `means` are the nodes' own,
 * where boreholes shift them.
 */
export function keptVarianceOf(chain: Chain, bound: number, means?: Float64Array): number {
  if (!means && varianceLostAt(bound) < pilot.worthwhileLoss) return 1 - varianceLostAt(bound);
  const [all, first] = [chain.nodes.length, Math.min(chain.nodes.length, pilot.nodes)];
  const ratio = (steps: number, affordable: number): number =>
    pilotRatio(chain, bound, steps, Math.ceil(pilot.draws / affordable), means);
  return Math.min(1, ratio(first, first) + (all > first ? ratio(all, all) - ratio(first, all) : 0));
}

/** How the drawn field differs from the model. All are shares of the variance. */
export interface Departures {
  keptVariance: number;
  covarianceError: number;
  addedNugget: number;
}

const material = { loss: 0.01, error: 0.03 };

export function warningsOf({ keptVariance, covarianceError, addedNugget }: Departures, bound: number): string[] {
  return [
    1 - keptVariance > material.loss &&
      `The bound of ${bound} standard deviations takes about ${rounded(100 * (1 - keptVariance), 2)}% of the variance. A wider "bound" keeps more.`,
    covarianceError > material.error &&
      `Beyond the window, the covariance is off by up to ${percent(covarianceError)} of the variance. A larger "window" lessens that.`,
    addedNugget > 0 &&
      `The covariance matrix is all but singular, so ${percent(addedNugget)} of the variance is drawn as a nugget.`,
  ].filter((warning) => warning !== false);
}
