import { percent } from "../../definition/shares.ts";
import { exponentialMode } from "../../fields/generators/separableModes.ts";

const varianceWorthNoWarning = 0.99;

/** A realization's random inputs, by their number. */
export type InputValues = (input: number) => number;

/**
 * A Gaussian process of mean 0 and exponential covariance, read at the centres of equal parts of an interval.
 * Its modes are those of the continuous process, so the same weights give the same one on every grid.
 */
export class Process {
  readonly keptVariance: number;
  /** Each is scaled by its standard deviation. */
  private readonly modes: Float64Array[];

  constructor(
    settings: { variance: number; length: number; modes: number } | undefined,
    extent: number,
    private readonly parts: number,
  ) {
    const { variance = 0, length = 1, modes = 0 } = settings ?? {};
    const pairs = Array.from({ length: variance ? modes : 0 }, (_, index) => exponentialMode(index, extent, length));
    this.keptVariance = variance ? pairs.reduce((sum, { share }) => sum + share, 0) : 1;
    this.modes = pairs.map(({ share, at }) =>
      new Float64Array(parts).map((_, part) => Math.sqrt(variance * share) * at(((part + 0.5) * extent) / parts)),
    );
  }

  draw(weightOf: InputValues): Float64Array {
    const values = new Float64Array(this.parts);
    for (const [index, mode] of this.modes.entries()) {
      const weight = weightOf(index);
      for (let part = 0; part < values.length; part++) values[part] += weight * mode[part];
    }
    return values;
  }

  /** Of the process at this key of the model. */
  warnings(key: string): string[] {
    if (this.keptVariance >= varianceWorthNoWarning) return [];
    return [`The modes of model.${key} keep ${percent(this.keptVariance)} of its variance; the rest is left out.`];
  }
}
