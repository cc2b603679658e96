import { ScenarioError } from "../../definition/errors.ts";
import type { Point } from "../../math/grid.ts";
import { type Departures, keptVarianceOf, warningsOf } from "../generators/rejection/accuracy.ts";
import type { Site, SiteCovariance } from "../generators/rejection/sites.ts";
import type { ScatterOptions } from "./options.ts";
import { BoundedSampler } from "./sampler.ts";
import { type Separation, spreadOrder, windowsOver } from "./windows.ts";

/** A field of mean zero, on points that may repeat. */
export interface Scatter {
  points: Point[];
  covariance: SiteCovariance;
  separation: Separation;
}

/** A bounded field on a list of points. Coincident points are one node, and share their value. */
export class ScatteredField {
  /** In the order of drawing, which spreads the first ones over the site. */
  readonly nodes: Site[];
  /** As it is drawn: with any nugget that was added. */
  readonly covariance: SiteCovariance;
  readonly sampler: BoundedSampler;
  readonly departures: Departures;
  private readonly nodeOfPoint: number[];

  constructor(
    { points, covariance, separation }: Scatter,
    private readonly options: ScatterOptions,
  ) {
    const distinct = [...new Map(points.map((point) => [String(point), point])).values()];
    this.nodes = spreadOrder(distinct, separation).map((index) => covariance.siteAt(distinct[index]));
    if (!this.nodes.some(({ variance }) => variance > 0))
      throw new ScenarioError([{ path: ["field", "covariance"], message: "has no variance at any of these points" }]);
    const nodeAt = new Map(this.nodes.map(({ at }, node) => [String(at), node]));
    this.nodeOfPoint = points.map((point) => nodeAt.get(String(point)) as number);
    const { chain, sites, covarianceError } = windowsOver(this.nodes, covariance, separation, options.window);
    this.covariance = sites;
    this.sampler = new BoundedSampler(chain.laws, options);
    const keptVariance = keptVarianceOf(chain, options.bound);
    this.departures = { keptVariance, covarianceError, addedNugget: sites.whiteShare };
  }

  /** The values at the nodes, for the sampler's scores. */
  valuesOf(scores: Float64Array): Float64Array {
    return scores.map((score, node) => score * this.nodes[node].deviation);
  }

  /** One numbered sample, at the points as they were listed. */
  draw(sample: number): Float64Array {
    const values = this.valuesOf(this.sampler.draw(sample));
    return Float64Array.from(this.nodeOfPoint, (node) => values[node]);
  }

  get warnings(): string[] {
    return [...warningsOf(this.departures, this.options.bound), ...this.sampler.warnings];
  }
}
