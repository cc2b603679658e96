import { NotPositiveDefiniteError } from "../../math/cholesky.ts";
import { type Bounds, minimize } from "../../math/minimize.ts";
import { dot } from "../../math/vectors.ts";
import type { Covariance } from "../covariance/covariance.ts";
import { type Estimate, type Family, largestVariance } from "./family.ts";
import { fitLimits, type Measurement } from "./measurements.ts";
import { detrended, orthonormalize, residualOf, type Trend, trendBasis } from "./trend.ts";
import { exactWhitening, neighbourWhitening, type Whitened, type Whitening } from "./whitening.ts";

/** ln det C + ln det XᵀC⁻¹X, and the generalised residual's sum of squares. */
interface Terms {
  logDeterminant: number;
  squares: number;
}

const tolerance = 1e-4;
/** The root of the nugget's share of the sill, since a smooth model feels even a very small one. */
const rootShare: Bounds = { low: 0, high: 1, step: 0.15 };

function termsOf({ columns: [values, ...trend], logDeterminant }: Whitened): Terms {
  const { basis, norms } = orthonormalize(trend);
  const residual = residualOf(values, basis);
  return {
    logDeterminant: norms.reduce((sum, norm) => sum + 2 * Math.log(norm), logDeterminant),
    squares: dot(residual, residual),
  };
}

/** The restricted likelihood (REML) of measurements at different places: that of what the trend cannot explain. */
export class Likelihood {
  readonly isExact: boolean;
  private readonly whiten: Whitening;
  private readonly columns: Float64Array[];
  private readonly freedom: number;
  private readonly logSill: Bounds & { start: number };

  constructor(
    private readonly places: Measurement[],
    trend: Trend,
    exactUpTo: number = fitLimits.exactLikelihood,
  ) {
    this.isExact = places.length <= exactUpTo;
    this.whiten = this.isExact ? exactWhitening(places) : neighbourWhitening(places);
    const [residual, basis] = [detrended(places, trend), trendBasis(places, trend)];
    this.columns = [residual, ...basis];
    this.freedom = places.length - basis.length;
    const start = Math.log(dot(residual, residual) / this.freedom);
    this.logSill = { start, low: start - 20, high: Math.log(largestVariance), step: 0.5 };
  }

  /** −2 ln L, which is infinite for a singular covariance matrix. */
  deviance(covariance: Covariance): number {
    return this.devianceOf(this.terms(covariance));
  }

  /** The least deviance of a nugget alone. */
  uncorrelatedDeviance(): number {
    const deviance = ([logNugget]: number[]): number => {
      const deviations = this.places.map(({ error = 0 }) => Math.sqrt(Math.exp(logNugget) + error ** 2));
      const columns = this.columns.map((column) => column.map((value, k) => value / deviations[k]));
      const logDeterminant = deviations.reduce((sum, deviation) => sum + 2 * Math.log(deviation), 0);
      return this.devianceOf(termsOf({ columns, logDeterminant }));
    };
    return minimize(deviance, [[this.logSill.start]], { bounds: [this.logSill], tolerance, descents: 1 }).value;
  }

  maximize(family: Family): Estimate {
    // Without measurement errors the sill scales the whole matrix, and its best value needs no search.
    const searchesSill = this.places.some(({ error }) => error);
    const size = family.bounds.length;
    const trial = (at: number[]): Omit<Estimate, "converged"> & { deviance: number } => {
      const [shape, share] = [at.slice(0, size), at[size] ** 2];
      const tried = searchesSill ? Math.exp(at[size + 1]) : 1;
      const terms = this.terms(family.covariance(shape, tried * (1 - share), tried * share));
      const scale = searchesSill ? 1 : Math.min(largestVariance, terms.squares / this.freedom);
      const [variance, nugget] = [1 - share, share].map((part) => Math.min(largestVariance, part * tried * scale));
      return { shape, variance, nugget, deviance: this.devianceOf(terms, scale) };
    };
    // A few places can have several peaks, and can afford to look for them.
    const isSmall = this.places.length <= 250;
    const starts = family
      .starts(isSmall ? 16 : 6)
      .flatMap((shape) => [0.2, 0.7].map((root) => [...shape, root, this.logSill.start]));
    const bounds = [...family.bounds, rootShare, ...(searchesSill ? [this.logSill] : [])];
    const { at, converged } = minimize((x) => trial(x).deviance, starts, {
      bounds,
      tolerance,
      descents: isSmall ? 3 : 1,
    });
    return { ...trial(at), converged };
  }

  private terms(covariance: Covariance): Terms {
    try {
      return termsOf(this.whiten(covariance, this.columns));
    } catch (error) {
      if (error instanceof NotPositiveDefiniteError) return { logDeterminant: Infinity, squares: 1 };
      throw error;
    }
  }

  /** Of the covariance multiplied by `scale`. */
  private devianceOf({ logDeterminant, squares }: Terms, scale = 1): number {
    return this.freedom * Math.log(2 * Math.PI * scale) + logDeterminant + squares / scale;
  }
}
