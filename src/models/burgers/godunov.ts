import { type Grid, spacing } from "../../math/grid.ts";
import { sumOf } from "../../math/numbers.ts";
import { sharesWestOf } from "../column/cells.ts";
import type { Burgers } from "./schema.ts";

/** Twice the flux of the exact solution of a jump, at the jump's place. */
function doubleFlux(left: number, right: number): number {
  const upwind = left > -right ? left : right;
  return left < 0 && right > 0 ? 0 : upwind * upwind;
}

/** One realization of Burgers' equation, by Godunov's scheme, in equal steps up to a time. */
export class Godunov {
  steps = 0;
  /** The cells, then the east end. */
  private readonly state: Float64Array;
  private readonly width: number;
  private readonly timeStep: number;
  /** In cell widths: what should be in the column, and the size of all that has gone into that sum. */
  private readonly budget = { expected: 0, gross: 0 };

  constructor(
    private readonly model: Burgers,
    grid: Grid,
    leftState: number,
    until: number,
  ) {
    const { west, east, courant, jump = grid.origin[0] + grid.size[0] / 2 } = model;
    [this.width] = spacing(grid);
    const longest = (courant * this.width) / Math.max(Math.abs(west), Math.abs(east), leftState);
    this.timeStep = until / Math.ceil(until / longest) || longest;
    this.state = new Float64Array(grid.cells[0] + 1).fill(east);
    const shares = sharesWestOf(grid, jump);
    for (let cell = 0; cell < shares.length; cell++) {
      this.state[cell] += (leftState - east) * shares[cell];
      this.account(this.state[cell]);
    }
  }

  get imbalance(): number {
    const stored = sumOf(this.state.subarray(0, -1));
    return Math.abs(stored - this.budget.expected) / (this.budget.gross || 1);
  }

  /** Times must not fall. One between two steps is reached on a copy, so that it changes no later one. */
  profileAt(time: number): Float64Array {
    for (; (this.steps + 1) * this.timeStep <= time; this.steps++) this.account(this.step(this.state, this.timeStep));
    const profile = this.state.slice();
    this.step(profile, time - this.steps * this.timeStep);
    return profile.subarray(0, -1);
  }

  private account(amount: number): void {
    this.budget.expected += amount;
    this.budget.gross += Math.abs(amount);
  }

  /** Returns the net inflow through the ends. */
  private step(state: Float64Array, duration: number): number {
    const ratio = duration / (2 * this.width);
    const entering = doubleFlux(this.model.west, state[0]);
    let behind = entering;
    for (let cell = 0; cell < state.length - 1; cell++) {
      const ahead = doubleFlux(state[cell], state[cell + 1]);
      state[cell] += ratio * (behind - ahead);
      behind = ahead;
    }
    return ratio * (entering - behind);
  }
}
