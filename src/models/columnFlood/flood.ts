import { type Grid, spacing } from "../../math/grid.ts";
import { lowestOf, sumOf } from "../../math/numbers.ts";
import type { FluidReport } from "../balance.ts";
import { sharesWestOf } from "../column/cells.ts";
import { driveAt, flowOf, movableShare } from "./fluids.ts";
import type { FractionalFlow } from "./fractionalFlow.ts";
import type { Conditions } from "./inputs.ts";
import type { Schedule } from "./schedule.ts";
import type { ColumnFlood } from "./schema.ts";

export interface FloodState {
  time: number;
  /** Normalised, from 0 at the residual water to 1 at the residual oil. */
  saturation: Float64Array;
  /** The water that has gone out at the east end, per unit area. */
  produced: number;
}

/** Below this a saturation is 0: ahead of a front it would fall to subnormal numbers, which are slow. */
const negligible = 1e-100;

/** One realization of a flood, by Godunov's scheme. In each step, the fastest wave could go equally far. */
export class Flood {
  steps = 0;
  private readonly state: FloodState;
  /** Each cell's movable volume per unit area, and its inverse. */
  private readonly volumes: Float64Array;
  private readonly inverses: Float64Array;
  private readonly initial: Record<"water" | "oil" | "movable", number>;
  /** How fast that wave could sweep volume, and how much it may in a step. */
  private readonly sweep: Schedule;
  private readonly stride: number;
  private latest?: { rate: number; flow: FractionalFlow };

  constructor(
    private readonly model: ColumnFlood,
    grid: Grid,
    readonly conditions: Conditions,
    speedBound: (rate: number) => number,
  ) {
    const [[width], share] = [spacing(grid), movableShare(model)];
    this.volumes = conditions.porosity.map((porosity) => porosity * share * width);
    this.inverses = this.volumes.map((volume) => 1 / volume);
    this.sweep = conditions.schedule.map(speedBound);
    this.stride = model.courant * lowestOf(this.volumes);
    this.state = { time: 0, saturation: sharesWestOf(grid, model.interface ?? grid.origin[0]), produced: 0 };
    const movable = this.movableWater(this.state);
    const pores = sumOf(this.volumes) / share;
    const water = model.residual[0] * pores + movable;
    this.initial = { water, oil: Math.max(0, pores - water), movable };
  }

  stepsUntil(time: number): number {
    return Math.floor(this.sweep.volumeAt(time) / this.stride);
  }

  /** Times must not fall. One between two steps is reached on a copy, so that it changes no later one. */
  stateAt(time: number): FloodState {
    for (const last = this.stepsUntil(time); this.steps < last; )
      this.step(this.state, this.sweep.timeOf(++this.steps * this.stride));
    const state = { ...this.state, saturation: this.state.saturation.slice() };
    this.step(state, time);
    return state;
  }

  waterCut({ time, saturation }: FloodState): number {
    const rate = this.conditions.schedule.rateAt(time);
    return this.outflow(this.flowAt(rate), saturation[saturation.length - 1]) / rate;
  }

  displacedOil(state: FloodState): number {
    return (this.movableWater(state) - this.initial.movable) / (this.initial.oil || 1);
  }

  balances(state: FloodState): Record<"water" | "oil", FluidReport> {
    const [{ steps, initial }, injected] = [this, this.conditions.schedule.volumeAt(state.time)];
    const [stored, oilOut] = [this.movableWater(state) - initial.movable, injected - state.produced];
    // Oil is lost from the pores as water is gained, so their two volumes are one scale for both.
    const held = initial.water + initial.oil;
    return {
      water: { entered: injected, left: state.produced, stored, held, steps },
      oil: { entered: Math.max(0, -oilOut), left: Math.max(0, oilOut), stored: -stored, held, steps },
    };
  }

  private movableWater({ saturation }: FloodState): number {
    return saturation.reduce((sum, s, cell) => sum + s * this.volumes[cell], 0);
  }

  private flowAt(rate: number): FractionalFlow {
    if (this.latest?.rate !== rate) this.latest = { rate, flow: flowOf(this.model, driveAt(this.model, rate)) };
    return this.latest.flow;
  }

  /** An open east end leads to rock that is still full of oil. */
  private outflow(flow: FractionalFlow, last: number): number {
    return this.model.rate > 0 ? flow.between(last, flow.flux(last), 0, 0) : 0;
  }

  private step(state: FloodState, until: number): void {
    const { saturation } = state;
    const { inverses } = this;
    const duration = until - state.time;
    if (!(duration > 0)) return;
    const rate = this.conditions.schedule.meanRate(state.time, until);
    const flow = this.flowAt(rate);
    const last = saturation.length - 1;
    const leaving = this.outflow(flow, saturation[last]);
    let behind = rate;
    let own = flow.flux(saturation[0]);
    for (let cell = 0; cell < last; cell++) {
      const next = flow.flux(saturation[cell + 1]);
      const ahead = flow.between(saturation[cell], own, saturation[cell + 1], next);
      const updated = saturation[cell] + duration * inverses[cell] * (behind - ahead);
      saturation[cell] = Math.abs(updated) < negligible ? 0 : updated;
      behind = ahead;
      own = next;
    }
    saturation[last] += duration * inverses[last] * (behind - leaving);
    state.produced += duration * leaving;
    state.time = until;
  }
}
