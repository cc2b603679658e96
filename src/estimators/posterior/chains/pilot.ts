import type { Turn } from "./driver.ts";

const mostValues = 2 ** 14;

/** The first half of a warm-up, in which chains sample the plain posterior to show the scale of some figure. */
export class Pilot {
  private readonly values: number[] = [];
  private readonly turns: number;

  constructor(warmUp: number) {
    this.turns = Math.ceil(warmUp / 2);
  }

  /** Takes each chain's figure. At the pilot's last turn, gives their lower quartile over its second half. */
  add({ index }: Turn, figures: number[]): number | undefined {
    const left = this.turns - index;
    if (left === 1 || left <= Math.min(this.turns / 2, mostValues / figures.length)) this.values.push(...figures);
    return left === 1 ? Float64Array.from(this.values).sort()[this.values.length >> 2] : undefined;
  }
}
