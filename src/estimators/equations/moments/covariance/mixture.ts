import { percent } from "../../../../definition/shares.ts";
import { count, quote } from "../../../../definition/wording.ts";
import { sumOf } from "../../../../math/numbers.ts";
import type { Law } from "../../solution.ts";

export type Moments = Pick<Law, "mean" | "variance">;

/** An output's moments over aquifers of known chances: the mean of their variances, plus the variance of their means. */
export class Mixture {
  private chance = 0;
  private readonly centre: Float64Array;
  private readonly within: Float64Array;
  private readonly between: Float64Array;

  constructor(size: number) {
    [this.centre, this.within, this.between] = [0, 1, 2].map(() => new Float64Array(size));
  }

  add(chance: number, { mean, variance }: Moments): void {
    this.chance += chance;
    mean.forEach((value, index) => {
      const gap = value - this.centre[index];
      this.centre[index] += (chance / this.chance) * gap;
      this.between[index] += chance * gap * (value - this.centre[index]);
      this.within[index] += chance * variance[index];
    });
  }

  get moments(): Moments {
    const variance = this.within.map((within, index) => (within + this.between[index]) / this.chance);
    return { mean: this.centre.slice(), variance };
  }

  /** The share of the variance, summed over the values, that is due to the facies' shapes. */
  get geometryShare(): number {
    const [within, between] = [this.within, this.between].map(sumOf);
    return between && between / (within + between);
  }
}

/** In standard deviations of the output. */
const noticeableError = 0.1;

export function samplingWarnings(mixtures: [name: string, Mixture][], maps: number): string[] {
  if (maps === 1) return ["One map of the facies leaves out the uncertainty of their shapes. Raise faciesMaps."];
  const [name, { geometryShare }] = mixtures.reduce((a, b) => (b[1].geometryShare > a[1].geometryShare ? b : a));
  const error = Math.sqrt(geometryShare / (maps - 1));
  if (error <= noticeableError) return [];
  return [
    `The facies' shapes cause ${percent(geometryShare)} of the variance of ${quote(name)}, and ${count(maps)} maps stand for them, ` +
      `so its mean has a standard error of up to ${percent(error)} of its deviation. Raise faciesMaps.`,
  ];
}
