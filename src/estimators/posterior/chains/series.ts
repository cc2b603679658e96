import { varianceOfMean } from "./autocorrelation.ts";

/** What the chains say of one number, and how far they can be trusted. */
export interface Mixing {
  mean: number;
  variance: number;
  /** Of the mean, allowing for autocorrelation. */
  standardError: number;
  varianceError: number;
  /** As many independent samples would give the same standard error. */
  effectiveSamples: number;
  /** Split R-hat: near 1 once every half of every chain has the same mean. Infinity for chains that stand apart. */
  rHat: number;
}

/** Of w, wx and wx², over consecutive states of one chain. */
type Sums = [weight: number, first: number, second: number];

const mostBlocks = 256;

function total(blocks: Sums[]): Sums {
  const sums: Sums = [0, 0, 0];
  for (const block of blocks) for (let power = 0; power < 3; power++) sums[power] += block[power];
  return sums;
}

function momentsOf([weight, first, second]: Sums): [mean: number, variance: number] {
  return [first / weight, Math.max(0, second / weight - (first / weight) ** 2)];
}

/** One number along all chains. Its memory is bounded: states are summed in blocks, which double as the chains grow. */
export class Series {
  private blocks: Sums[][];
  private blockLength = 1;
  private length = 0;
  /** Values are summed less the first, which keeps the digits of a small spread. */
  private pivot?: number;

  constructor(chains: number) {
    this.blocks = Array.from({ length: chains }, () => []);
  }

  /** One value for each chain. One that is not finite, such as a time of arrival that never comes, is left out. */
  add(values: ArrayLike<number>, weights?: ArrayLike<number>): void {
    if (this.length === mostBlocks * this.blockLength) this.doubleBlocks();
    const isNew = this.length++ % this.blockLength === 0;
    for (const [chain, blocks] of this.blocks.entries()) {
      if (isNew) blocks.push([0, 0, 0]);
      if (!Number.isFinite(values[chain])) continue;
      this.pivot ??= values[chain];
      const [block, weight, value] = [blocks[blocks.length - 1], weights?.[chain] ?? 1, values[chain] - this.pivot];
      block[0] += weight;
      block[1] += weight * value;
      block[2] += weight * value * value;
    }
  }

  mixing(): Mixing {
    const all = this.blocks.flat();
    const sums = total(all);
    const [mean, variance] = momentsOf(sums);
    // A weighted mean is a ratio, whose error is that of the mean of these residuals.
    const errorOf = (residual: (block: Sums) => number): number =>
      (Math.sqrt(varianceOfMean(this.blocks.map((blocks) => Float64Array.from(blocks, residual)))) * all.length) /
      sums[0];
    const standardError = errorOf(([weight, first]) => first - mean * weight);
    const states = this.length * this.blocks.length;
    return {
      mean: (this.pivot ?? Number.NaN) + mean,
      variance: states > 1 ? (variance * states) / (states - 1) : 0,
      standardError,
      varianceError: errorOf(([weight, first, second]) => second - 2 * mean * first + (mean ** 2 - variance) * weight),
      effectiveSamples: variance > 0 ? variance / standardError ** 2 : states,
      rHat: variance > 0 ? this.splitRHat() : 1,
    };
  }

  private splitRHat(): number {
    const halves = this.blocks
      .flatMap((blocks) => [total(blocks.slice(0, blocks.length >> 1)), total(blocks.slice(blocks.length >> 1))])
      .filter(([weight]) => weight > 0)
      .map(momentsOf);
    const average = (term: (half: [number, number]) => number): number =>
      halves.reduce((sum, half) => sum + term(half), 0) / halves.length;
    const centre = average(([mean]) => mean);
    const between = (average(([mean]) => (mean - centre) ** 2) * halves.length) / (halves.length - 1);
    const within = average(([, variance]) => variance);
    return within > 0 && halves.length > 1 ? Math.sqrt(1 + between / within) : Number.POSITIVE_INFINITY;
  }

  private doubleBlocks(): void {
    this.blockLength *= 2;
    this.blocks = this.blocks.map((blocks) =>
      Array.from({ length: mostBlocks / 2 }, (_, pair) => total(blocks.slice(2 * pair, 2 * pair + 2))),
    );
  }
}
