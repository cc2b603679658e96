import { methodNamed } from "../../definition/method.ts";
import { rounded } from "../../definition/wording.ts";
import type { Bounds } from "../../math/minimize.ts";
import type { Covariance } from "../covariance/covariance.ts";
import type { CovarianceModel } from "../covariance/model.ts";
import { fittedModels } from "../covariance/models.ts";

export type ModelName = Covariance["model"];

/** The most that a scenario takes, as a variance or as a nugget. */
export const largestVariance = 36;

export interface FamilyOptions {
  /** Fit two lengths and an angle, in place of one length. */
  anisotropic?: boolean;
  /** Holds the Matérn model's smoothness, which is otherwise fitted. */
  smoothness?: number;
}

/** What a search found. */
export interface Estimate {
  shape: number[];
  variance: number;
  nugget: number;
  converged: boolean;
}

interface Parameter extends Bounds {
  name: string;
}

const logSmoothness: Parameter = { name: "smoothness", low: Math.log(0.2), high: Math.log(5), step: 0.5 };
const angle: Parameter = { name: "angle", low: -Infinity, high: Infinity, step: 25 };

/**
 * The covariances of one model that a fit searches. A shape is the ln of a practical range (or of two, and an angle),
 * then perhaps the ln of the smoothness. Ranges mean the same in every model, which lengths do not.
 */
export class Family {
  readonly model: CovarianceModel;
  readonly bounds: Parameter[];
  private readonly fitsSmoothness: boolean;
  private readonly leastNuggetShare: number;

  constructor(
    name: ModelName,
    private readonly options: FamilyOptions,
    [shortest, longest]: [number, number],
  ) {
    this.model = methodNamed<CovarianceModel>(fittedModels, name);
    this.fitsSmoothness = "smoothness" in this.model.options && options.smoothness === undefined;
    const range = { name: "length", low: Math.log(shortest), high: Math.log(longest), step: 0.5 };
    this.bounds = [
      ...(options.anisotropic ? [range, range, angle] : [range]),
      ...(this.fitsSmoothness ? [logSmoothness] : []),
    ];
    // Without any nugget, a model that is flat at the origin makes kriging singular to rounding.
    const isSmooth = this.model.correlation({ smoothness: options.smoothness ?? 1.5 })(1e-6, 0) > 1 - 1e-8;
    this.leastNuggetShare = isSmooth ? 1e-6 : 0;
  }

  /** The shape's, the variance and the nugget. */
  get parameterCount(): number {
    return this.bounds.length + 2;
  }

  get dependsOnDirection(): boolean {
    return this.options.anisotropic || !this.model.isRadial;
  }

  /** Shapes spread over all that is allowed, so that no fit depends on a first guess. */
  starts(ranges: number): number[][] {
    const { low, high } = this.bounds[0];
    return Array.from({ length: ranges }, (_, k) => low + ((k + 0.5) / ranges) * (high - low))
      .flatMap((range) =>
        this.options.anisotropic
          ? [0, 30, 60, 90, 120, 150].map((turn) => [range + 0.5, range - 0.5, turn])
          : [[range]],
      )
      .map((shape) => (this.fitsSmoothness ? [...shape, 0] : shape));
  }

  /** With the longer length first, and the angle in (−90°, 90°]. */
  covariance(shape: number[], variance: number, nugget: number): Covariance {
    const smoothness = this.fitsSmoothness ? Math.exp(shape[shape.length - 1]) : this.options.smoothness;
    const own = "smoothness" in this.model.options ? { smoothness } : {};
    const lengthOf = (logRange: number): number => Math.exp(logRange) / this.model.practicalRange(own);
    const [first, second, turn] = shape;
    const axes = this.options.anisotropic
      ? {
          length: [Math.max(first, second), Math.min(first, second)].map(lengthOf),
          angle: foldAngle(first < second ? turn + 90 : turn),
        }
      : { length: lengthOf(first), angle: 0 };
    const floored = Math.max(nugget, this.leastNuggetShare * variance);
    return { model: this.model.name, ...own, variance, ...axes, nugget: floored } as Covariance;
  }

  boundWarnings({ shape, variance, nugget }: Estimate): string[] {
    const ends: [name: string, isLow: boolean, isHigh: boolean][] = [
      ...this.bounds.map(({ name, low, high }, k): [string, boolean, boolean] => [
        name,
        shape[k] <= low,
        shape[k] >= high,
      ]),
      ["variance", variance <= 0, variance + nugget >= largestVariance * (1 - 1e-12)],
      ["nugget", nugget <= this.leastNuggetShare * variance, false],
    ];
    const found: Record<string, unknown> = this.covariance(shape, variance, nugget);
    const warnings = ends.flatMap(([name, isLow, isHigh]) => {
      if (!isLow && !isHigh) return [];
      const value = (isLow ? Math.min : Math.max)(...([found[name]].flat() as number[]));
      return [`The ${name} is at the ${isLow ? "lower" : "upper"} bound of the search, ${rounded(value, 3)}.`];
    });
    return [...new Set(warnings)];
  }
}

function foldAngle(degrees: number): number {
  return degrees - 180 * Math.ceil((degrees - 90) / 180);
}
