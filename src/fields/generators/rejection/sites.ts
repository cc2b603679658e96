import type { Point } from "../../../math/grid.ts";
import { type PairCorrelation, pairCorrelationOf } from "../../covariance/between.ts";
import type { Covariance } from "../../covariance/covariance.ts";

/** A node or a measurement. */
export interface Site {
  at: Point;
  /** Of the field there. */
  variance: number;
  /** Of what is known there: a measurement's includes its error. */
  deviation: number;
}

/** A covariance between sites, of which the share `whiteShare` is made white. */
export class SiteCovariance {
  constructor(
    private readonly correlation: PairCorrelation,
    private readonly sizes: Pick<Covariance, "variance" | "nugget">,
    readonly whiteShare = 0,
  ) {}

  static of(covariance: Covariance): SiteCovariance {
    return new SiteCovariance(pairCorrelationOf(covariance), covariance);
  }

  whitened(share: number): SiteCovariance {
    return new SiteCovariance(this.correlation, this.sizes, share);
  }

  siteAt(at: Point, error = 0): Site {
    const variance = Math.max(0, this.sizes.variance * this.correlation(at, at)) + this.sizes.nugget;
    return { at, variance, deviation: Math.sqrt(variance + error * error) };
  }

  /** Without measurement errors. */
  between({ at: a, variance }: Site, { at: b }: Site): number {
    if (a[0] === b[0] && a[1] === b[1] && a[2] === b[2]) return variance;
    return (1 - this.whiteShare) * this.sizes.variance * this.correlation(a, b);
  }

  /** A site without variance is correlated with no other. */
  correlationBetween(a: Site, b: Site): number {
    if (a === b) return 1;
    const scale = a.deviation * b.deviation;
    return scale > 0 ? this.between(a, b) / scale : 0;
  }
}
