import type { Device } from "../../backend/device.ts";
import { splitSeed } from "../../backend/kernels.ts";
import { methodNamed } from "../../definition/method.ts";
import { rounded } from "../../definition/wording.ts";
import type { Grid } from "../../math/grid.ts";
import { highestOf, sortedSet } from "../../math/numbers.ts";
import type { DarcyFlow } from "../groundwater/flow.ts";
import type { Groundwater } from "../groundwater/schema.ts";
import type { Warn } from "../notices.ts";
import type { Moment } from "../observer.ts";
import { type MassBudget, scaledBudget } from "./budget.ts";
import { announceEffort } from "./effort.ts";
import { Exchange } from "./exchange.ts";
import { type Plume, plumeOf } from "./plume.ts";
import type { Solute } from "./schema.ts";
import type { Mover, Scheme } from "./scheme.ts";
import { schemes } from "./schemes.ts";

/** The share of the water that may be added to thin cells without a warning. */
const acceptedAddedWater = 0.01;

export interface SoluteReport {
  budget: MassBudget;
  steps: number;
}

interface TransportProblem {
  grid: Grid;
  model: Groundwater;
  solute: Solute;
  /** When something is to be read, in any order. */
  times: number[];
  seed: number;
}

/** Moves a solute through a batch of flows, and stops at each time at which something is to be read. */
export class Transport {
  readonly plume: Plume;
  readonly mover: Mover;
  readonly exchange: Exchange;
  private readonly grid: Grid;
  private readonly times: number[];
  private readonly actions: (() => unknown)[][];

  constructor(device: Device, flow: DarcyFlow, { grid, model, solute, times, seed }: TransportProblem) {
    const plume = plumeOf(grid, model, solute, flow.site, highestOf(times));
    const { mixing, emissions, units } = plume;
    const switches = emissions.flatMap(({ start, stop }) => [start, stop]);
    this.plume = plume;
    this.grid = grid;
    this.times = sortedSet([0, ...switches, ...times.map((time) => time / units.time)]);
    this.actions = this.times.map(() => []);
    this.exchange = new Exchange(device, flow, mixing);
    const stage = {
      device,
      plume,
      fluxes: flow.fluxes,
      exchange: this.exchange,
      times: this.times,
      seed: splitSeed(seed),
    };
    this.mover = methodNamed<Scheme>(schemes, solute.scheme.method).bind(stage, solute.scheme);
  }

  /** One of the times that the transport was made for. */
  at(time: number): Moment {
    return (action) => this.actions[this.times.indexOf(time / this.plume.units.time)].push(action);
  }

  async run(first: number, count: number, warn?: Warn): Promise<SoluteReport[]> {
    const { mover, plume, exchange } = this;
    const paces = await exchange.measure(count);
    announceEffort(this.grid, mover, paces, warn);
    if (mover.grain) {
      const concentration = rounded(mover.grain * plume.units.concentration, 2);
      warn?.(
        "grain",
        `Random-walk concentrations come in grains of about ${concentration}, one particle in a cell. That noise adds to their variances and peaks.`,
      );
    }
    const budgets = await mover.move(first, paces, (index) =>
      Promise.all(this.actions[index].map((action) => action())),
    );
    const added = plume.hasWaterTable ? await exchange.addedWater(count) : 0;
    if (added > acceptedAddedWater) {
      warn?.(
        "thinCells",
        `So that nearly dry cells do not stall the solute, they hold extra water: ${rounded(100 * added, 2)}% of all in one realization. That delays it. The "randomWalk" scheme needs none.`,
      );
    }
    return budgets.map((budget, lane) => ({
      budget: scaledBudget(budget, plume.units.mass),
      steps: mover.stepsAt(paces[lane]).steps,
    }));
  }
}
