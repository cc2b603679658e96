import { firstIndex } from "../../math/search.ts";

/** A rate that is constant in each of some equal periods from time 0. The last goes on for ever. */
export class Schedule {
  /** The integral up to the start of each period. */
  private readonly volumes = [0];

  constructor(
    private readonly rates: number[],
    private readonly period: number,
  ) {
    for (let index = 0; index < rates.length; index++) this.volumes.push(this.volumes[index] + rates[index] * period);
  }

  map(rateOf: (rate: number) => number): Schedule {
    return new Schedule(this.rates.map(rateOf), this.period);
  }

  rateAt(time: number): number {
    return this.rates[this.periodAt(time)];
  }

  volumeAt(time: number): number {
    const index = this.periodAt(time);
    return this.volumes[index] + this.rates[index] * (time - index * this.period);
  }

  meanRate(from: number, to: number): number {
    if (this.periodAt(from) === this.periodAt(to)) return this.rateAt(from);
    return (this.volumeAt(to) - this.volumeAt(from)) / (to - from);
  }

  /** When a volume is reached, which must be positive. */
  timeOf(volume: number): number {
    const index = firstIndex(this.rates.length - 1, (period) => this.volumes[period + 1] >= volume);
    return index * this.period + (volume - this.volumes[index]) / this.rates[index];
  }

  private periodAt(time: number): number {
    return Math.min(this.rates.length - 1, Math.floor(time / this.period));
  }
}
