import fc from "fast-check";

/** `DARCYSCOPE_SEED=7` throws other cases than the usual ones. */
export const firstSeed = Number(process.env.DARCYSCOPE_SEED ?? 1);

const steps = 2 ** 30;

/** Choices one after another, since each part of a scenario depends on those before it. */
export class Dice {
  private readonly next: fc.GeneratorValue;

  constructor(seed: number) {
    [this.next] = fc.sample(fc.gen(), { seed, numRuns: 1, unbiased: true });
  }

  whole(low: number, high: number): number {
    return low + Math.floor(this.between(0, high - low + 1));
  }

  between(low: number, high: number): number {
    return low + ((high - low) * this.next(fc.nat, steps - 1)) / steps;
  }

  /** Of two digits, from 10^low to 10^high. */
  magnitude(low: number, high: number): number {
    return Number((10 ** this.between(low, high)).toPrecision(2));
  }

  chance(share: number): boolean {
    return this.between(0, 1) < share;
  }

  pick<Value>(choices: readonly Value[]): Value {
    return choices[this.whole(0, choices.length - 1)];
  }

  list<Value>(fewest: number, most: number, entry: (index: number) => Value): Value[] {
    return Array.from({ length: this.whole(fewest, most) }, (_, index) => entry(index));
  }
}
