import { quickNormalQuantile } from "../../../math/normal.ts";
import { branchSeed, hash, unitOf } from "../../../math/sampling/hash.ts";

/** One chain's own random numbers. They depend on no other chain, nor on where its solves run. */
export class Stream {
  private drawn = 0;

  constructor(private readonly seed: number) {}

  uniform(): number {
    const index = this.drawn++;
    return unitOf(hash(this.seed, index >>> 0, Math.floor(index / 2 ** 32)));
  }

  normal(): number {
    return quickNormalQuantile(this.uniform());
  }

  normals(count: number): Float64Array {
    const values = new Float64Array(count);
    for (let k = 0; k < count; k++) values[k] = this.normal();
    return values;
  }

  /** The Metropolis test: true with probability min(1, e^logRatio), and never for NaN. */
  accepts(logRatio: number): boolean {
    return Math.log(this.uniform()) < logRatio;
  }
}

export function streamsOf(seed: number, chains: number): Stream[] {
  return Array.from({ length: chains }, (_, chain) => new Stream(branchSeed(seed, chain)));
}
