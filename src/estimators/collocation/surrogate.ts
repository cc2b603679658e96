import type { ChaosBasis } from "../../math/quadrature/chaos.ts";
import { ChaosSampler } from "../../math/quadrature/chaosSampler.ts";
import { inLaw } from "../../math/sampling/designs.ts";
import type { InputLaw } from "../../math/sampling/inputs.ts";

/** How finely a surrogate is sampled: less so the more values an output has, to keep a live page responsive. */
const budget = { samples: [2 ** 8, 2 ** 14], terms: [24, 512], stored: 2 ** 23, products: 2 ** 29 };

function within([lowest, highest]: number[], value: number): number {
  return Math.max(lowest, Math.min(highest, value));
}

/** A chaos in a field's modes, and the samplers that all outputs share. */
export class Surrogate {
  private readonly samplers = new Map<number, ChaosSampler>();

  constructor(
    readonly chaos: ChaosBasis,
    private readonly law: InputLaw,
  ) {}

  /** The chaos's coordinates for the given weights of the modes. */
  pointOf(weights: ArrayLike<number>): number[] {
    const { lawOf, dimensions } = this.chaos;
    if (weights.length > dimensions || !Array.from(weights).every(Number.isFinite))
      throw new RangeError(`The surrogate takes up to ${dimensions} finite weights.`);
    return Array.from(weights, (weight, dimension) => inLaw(weight, this.law, lawOf(dimension)));
  }

  /** For an output of so many values. */
  samplingFor(values: number): { sampler: ChaosSampler; mostTerms: number } {
    const size = within(budget.samples, 2 ** Math.floor(Math.log2(budget.stored / values)));
    const sampler = this.samplers.get(size) ?? new ChaosSampler(this.chaos, size);
    this.samplers.set(size, sampler);
    return { sampler, mostTerms: within(budget.terms, budget.products / (size * values)) };
  }
}
