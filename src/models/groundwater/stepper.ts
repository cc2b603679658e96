import type { Survey, Weights } from "./aquifer.ts";

/** For this share of the way to the first stop after a change of rates, steps are equal, and the shock dies down unchecked. */
const openingShare = 0.25;
/** BDF2 is stable while steps grow by less than 1 + √2. */
const mostGrowth = 2;
/** A cell that stores nothing, such as a dry one, may jump. No step resolves that, and one so much shorter need not. */
const halvingsAtAJump = 8;

/**
 * One realization's way through time, by the second-order backward formula, and the water that it moves on the way.
 * Steps are a fixed share of the time since the rates last changed, which resolves any decay equally well and keeps
 * the result smooth in K. They are halved where a step's error says that this is too long.
 */
export class Stepper {
  time = 0;
  steps = 0;
  /** Since the last step that was kept. */
  halvings = 0;
  readonly moved = { entered: 0, left: 0 };
  private readonly share: number;
  private readonly lastMoved = { entered: 0, left: 0 };
  private switched = 0;
  private opening = 0;
  private last = 0;
  private next = 0;
  private end = 0;
  private farthest = 0;

  /** `noise` is the error that rounding alone makes, as the root of a sum of squares over the cells. */
  constructor(
    private readonly tolerance: number,
    private readonly noise: number,
  ) {
    // The error that `isAccurate` measures is at most 0.33 share² of the change, for any exponential decay.
    this.share = 1.5 * Math.sqrt(tolerance);
  }

  /** The rates change now, so the past says nothing of the next step. */
  restart(firstStop: number): void {
    this.switched = this.time;
    this.opening = openingShare * (firstStop - this.time);
    this.last = 0;
  }

  /** Chooses the next step toward a stop. */
  propose(stop: number): { weights: Weights; isRetry: boolean } {
    const scheduled = this.share * Math.max(this.opening, this.time - this.switched);
    const longest = this.halvings ? this.next / 2 : Math.min(scheduled, mostGrowth * this.last || scheduled);
    const count = Math.ceil((stop - this.time) / longest - 1e-9);
    this.next = (stop - this.time) / Math.max(1, count);
    this.end = count <= 1 ? stop : this.time + this.next;
    return { weights: this.weights(), isRetry: this.halvings > 0 };
  }

  /** Half the gap to the straight-line forecast is the error of a first-order step, and so a safe bound. */
  isAccurate({ surprise, movement }: Pick<Survey, "surprise" | "movement">): boolean {
    if (this.last === 0 || this.time - this.switched < this.opening || this.halvings >= halvingsAtAJump) return true;
    return Math.sqrt(surprise) / 2 <= this.tolerance * Math.sqrt(Math.max(movement, this.farthest)) + this.noise;
  }

  /** Volumes follow the same formula as the storage, so that the balance tests the solution and not a quadrature. */
  accept({ entering, leaving, movement }: Pick<Survey, "entering" | "leaving" | "movement">): void {
    const { storage, memory } = this.weights();
    for (const [term, rate] of [
      ["entered", entering],
      ["left", leaving],
    ] as const) {
      this.lastMoved[term] = rate / storage + memory * this.lastMoved[term];
      this.moved[term] += this.lastMoved[term];
    }
    this.farthest = Math.max(this.farthest, movement);
    this.time = this.end;
    this.last = this.next;
    this.halvings = 0;
    this.steps++;
  }

  private weights(): Weights {
    const ratio = this.last && this.next / this.last;
    return {
      storage: (1 + 2 * ratio) / ((1 + ratio) * this.next),
      memory: ratio ** 2 / (1 + 2 * ratio),
      forecast: ratio,
    };
  }
}
