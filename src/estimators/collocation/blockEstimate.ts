import { highestOf } from "../../math/numbers.ts";
import type { Rows, SobolIndices } from "../../math/quadrature/chaos.ts";
import type { Weights } from "../../math/quadrature/pointSet.ts";
import type { Distribution, MapDistribution } from "../estimate.ts";
import { Chances } from "./chances.ts";
import { meanOf, varianceOf } from "./moments.ts";
import type { Block } from "./solutions.ts";
import type { Surrogate } from "./surrogate.ts";

/** How the solved points become statistics. */
export interface Cubature {
  rule: Weights;
  /** Independent parts whose variances add. Left out, the variance is the surrogate's. */
  parts?: Weights[];
  /** Left out, chances are read from the points, whose weights must then be positive. */
  surrogate?: Surrogate;
}

/** An output whose samples would take more room than this has them drawn anew for each question. */
const cachedSamples = 2 ** 26;
const plain = { offset: 0, scale: 1 };

function lazy<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** The statistics of each column of a block. Nothing is computed before it is asked for, and nothing twice. */
export class BlockEstimate implements MapDistribution {
  readonly at?: (weights: ArrayLike<number>) => Float64Array;
  private readonly kept: Chances[] = [];
  private lastCell?: { column: number; distribution: Distribution };

  private readonly coefficients = lazy((): Rows => this.cubature.surrogate?.chaos.expand(this.block) ?? this.block);
  private readonly means = lazy(() => this.decoded(meanOf(this.block, this.cubature.rule)));
  private readonly variances = lazy(() => {
    const { parts } = this.cubature;
    return parts ? this.scaled(varianceOf(this.block, parts)) : this.surrogateVariance();
  });

  /** `outputValues` counts all frames of the output. A binary block is 0 or 1, so its mean is its whole law. */
  constructor(
    readonly block: Block,
    private readonly cubature: Cubature,
    private readonly outputValues: number,
    private readonly isBinary = false,
  ) {
    const { surrogate } = cubature;
    if (surrogate)
      this.at = (weights) => this.decoded(surrogate.chaos.evaluate(this.coefficients(), surrogate.pointOf(weights)));
  }

  mean(): Float64Array {
    return this.means().slice();
  }

  variance(): Float64Array {
    return this.variances().slice();
  }

  surrogateVariance(): Float64Array {
    const { surrogate } = this.cubature;
    return surrogate ? this.scaled(surrogate.chaos.variance(this.coefficients())) : this.variance();
  }

  sobolIndices(): SobolIndices | undefined {
    return this.cubature.surrogate?.chaos.sobolIndices(this.coefficients());
  }

  cdf(threshold: number): Float64Array {
    return this.means().map((_, column) => this.keptChances(column).cdf(threshold));
  }

  quantile(probability: number): Float64Array {
    return this.means().map((_, column) => this.keptChances(column).quantile(probability));
  }

  /** One cell is sampled as finely as a number is. */
  cell(column: number): Distribution {
    if (this.lastCell?.column !== column) this.lastCell = { column, distribution: this.distribution(column, 1) };
    return this.lastCell.distribution;
  }

  distribution(column: number, outputValues = this.outputValues): Distribution {
    if (this.gaps(column) > 0) return this.withGaps(column);
    const chances = lazy(() => this.chances(column, outputValues));
    return {
      count: this.cubature.rule.points.length,
      never: 0,
      mean: this.means()[column],
      variance: this.variances()[column],
      get min(): number {
        return chances().quantile(0);
      },
      get max(): number {
        return chances().quantile(1);
      },
      cdf: (threshold) => chances().cdf(threshold),
      quantile: (probability) => chances().quantile(probability),
    };
  }

  /** At how many points a column has no value. */
  gaps(column: number): number {
    return Number.isFinite(this.means()[column])
      ? 0
      : this.valuesOf(column).filter((value) => value === Infinity).length;
  }

  /** Positive weights still give the law of the points that have a value. Weights of both signs give nothing. */
  private withGaps(column: number): Distribution {
    const [values, { weights }] = [this.valuesOf(column), this.cubature.rule];
    const count = values.length;
    const points = Array.from(values.keys()).filter((k) => values[k] < Infinity);
    const unknown = { count, never: 0, mean: Number.NaN, variance: Number.NaN, min: Number.NaN, max: Number.NaN };
    if (points.length === 0) return { ...unknown, never: count, cdf: () => 0, quantile: () => Infinity };
    if (weights.some((weight) => weight < 0)) return { ...unknown, cdf: () => Number.NaN, quantile: () => Number.NaN };

    const share = points.reduce((sum, k) => sum + weights[k], 0);
    const rows = { values: Float64Array.from(points, (k) => values[k]), width: 1 };
    const rule = { points: points.map((_, k) => k), weights: points.map((k) => weights[k] / share) };
    const chances = new Chances(values, plain, weights);
    return {
      count,
      never: count * Math.max(0, 1 - share),
      mean: meanOf(rows, rule)[0],
      variance: varianceOf(rows, [rule])[0],
      min: chances.quantile(0),
      max: highestOf(rows.values),
      cdf: (threshold) => chances.cdf(threshold),
      quantile: (probability) => chances.quantile(probability),
    };
  }

  private keptChances(column: number): Chances {
    const { surrogate, rule } = this.cubature;
    const chances = this.kept[column] ?? this.chances(column, this.outputValues);
    if (this.kept[column]) return chances;
    const samples = surrogate?.samplingFor(this.outputValues).sampler.size ?? rule.points.length;
    if (samples * this.outputValues <= cachedSamples) this.kept[column] = chances;
    return chances;
  }

  private chances(column: number, outputValues: number): Chances {
    const [{ surrogate, rule }, { encoding, values }] = [this.cubature, this.block];
    const compact = (samples: Float64Array): Block["values"] =>
      values instanceof Float32Array ? new Float32Array(samples) : samples;
    if (this.isBinary) {
      const chance = Math.max(0, Math.min(1, this.means()[column]));
      return new Chances(Float32Array.of(0, 1), plain, [1 - chance, chance]);
    }
    if (!surrogate) return new Chances(compact(this.valuesOf(column)), encoding, rule.weights);
    const { sampler, mostTerms } = surrogate.samplingFor(outputValues);
    return new Chances(compact(sampler.sample(this.coefficients(), column, mostTerms)), encoding);
  }

  private valuesOf(column: number): Float64Array {
    const [{ values, width }, { points }] = [this.block, this.cubature.rule];
    const result = new Float64Array(points.length);
    for (let k = 0; k < points.length; k++) result[k] = values[points[k] * width + column];
    return result;
  }

  private decoded(stored: Float64Array): Float64Array {
    const { offset, scale } = this.block.encoding;
    return stored.map((value) => offset + scale * value);
  }

  private scaled(variances: Float64Array): Float64Array {
    return variances.map((variance) => this.block.encoding.scale ** 2 * variance);
  }
}
