import { allocateLanes, type DeviceBuffer, inSequence, type Launch, upload } from "../../backend/device.ts";
import {
  allocateMap,
  cellCountOf,
  countsOf,
  framedCount,
  framedIndex,
  rowCount,
  type Shape,
} from "../../backend/frame.ts";
import { Table } from "../../backend/table.ts";
import { cellsAlong, forEachCell, outwardNormal, sidesOf } from "../../math/grid.ts";
import type { MassBudget } from "./budget.ts";
import type { Pace } from "./exchange.ts";
import { type Emission, type Plume, spreadOver } from "./plume.ts";
import { defineScheme, type Mover, type Stage } from "./scheme.ts";

/**
 * A second-order Runge–Kutta step made of this many Euler steps, which covers all but one of them in time and keeps
 * every bound that an Euler step keeps (Spiteri and Ruuth 2002).
 */
const stages = 4;
/** Decay is stable at a far longer step than it is accurate. */
const stepsPerDecayTime = 50;
/** Sums in single precision must not grow far beyond their terms. */
const stepsPerDrain = 32;
const drainsPerRead = 128;

/** The spills' masses, and in the ghost cells the concentration of the water that enters. */
function initialPattern({ shape, emissions, inflow }: Plume): Float64Array {
  const map = spreadOver(shape, emissions, ({ mass, stop }) => (stop === 0 ? mass : 0));
  for (const side of sidesOf({ cells: countsOf(shape) })) {
    const { axis, sign } = outwardNormal(side);
    forEachCell(cellsAlong(countsOf(shape), side), (cell) => {
      cell[axis] += sign;
      map[framedIndex(shape, ...cell)] = inflow[side];
    });
  }
  return map;
}

/** The WASM kernel's ring of rows, with two numbers for each axis of a cell, then a span for every row. */
function scratchSize(shape: Shape): number {
  const ring = (shape.nx + 2) * (shape.nz ? 6 * (shape.ny + 3) : 8);
  return ring + framedCount(shape) / (shape.nx + 2) + 8;
}

class FiniteVolumes implements Mover {
  readonly concentrations: DeviceBuffer;
  readonly workPerStep: number;
  private readonly clock: DeviceBuffer;
  private readonly gains: DeviceBuffer;
  private readonly losses: Table;
  private readonly stored: Table;
  private readonly launch: Record<"start" | "step" | "drain" | "weigh", Launch>;
  /** The lasting emissions that are on before each time. */
  private readonly active: Emission[][];

  constructor(private readonly stage: Stage) {
    const { device, plume, exchange, times } = stage;
    const { faces, sinks, capacities } = exchange;
    const { shape, decay, emissions } = plume;
    const [state, even, odd] = [0, 1, 2].map(() => allocateMap(device, shape));
    const tallies = allocateLanes(device, 2 * framedCount(shape));
    const pattern = upload(device, initialPattern(plume));
    const scratch = allocateLanes(device, scratchSize(shape));
    this.concentrations = state;
    this.workPerStep = stages * cellCountOf(shape) * (shape.nz ? 2 : 1);
    this.gains = device.allocate(framedCount(shape));
    this.clock = allocateLanes(device, 2);
    this.losses = new Table(device, drainsPerRead, 4);
    this.stored = new Table(device, 1, 3);
    this.active = times.map((time, index) =>
      emissions.filter(({ start, stop }) => start <= times[index - 1] && time <= stop),
    );

    const shared = { faces, sinks, capacities, tallies, ...shape };
    const route = [state, ...Array.from({ length: stages - 1 }, (_, k) => (k % 2 ? odd : even)), state];
    const eulerSteps = route.slice(1).map((destination, k) => {
      const blend = destination === state ? 1 / stages : 0;
      return device.bind(shape.nz ? "solidEulerStep" : "eulerStep", {
        ...shared,
        gains: this.gains,
        clock: this.clock,
        source: route[k],
        destination,
        scratch,
        decay,
        blend,
      });
    });
    const settling = plume.hasWaterTable && shape.nz ? [exchange.bindSettling(state)] : [];
    this.launch = {
      start: inSequence([
        () => device.clear(tallies),
        ...[state, even, odd].map((destination) =>
          device.bind("dissolve", { pattern, capacities, destination, count: framedCount(shape) }),
        ),
        ...settling,
      ]),
      step: inSequence([...eulerSteps, ...settling]),
      drain: this.losses.bindSum(rowCount(shape), (partials) =>
        device.bind("drainExposure", { ...shared, source: state, partials }),
      ),
      weigh: this.stored.bindSum(rowCount(shape), (partials) =>
        device.bind("plumeMoments", {
          values: state,
          capacities,
          pivot: allocateLanes(device, 2),
          partials,
          ...shape,
          axis: 0,
        }),
      ),
    };
  }

  stepsAt(pace: Pace): { steps: number; isSetByFastest: boolean } {
    const steps = this.stage.times.reduce((sum, _, index) => sum + this.stepsBefore(index, pace), 0);
    return { steps, isSetByFastest: pace.highest > stepsPerDecayTime * this.stage.plume.decay };
  }

  async move(_first: number, paces: Pace[], reached: (index: number) => unknown): Promise<MassBudget[]> {
    const { device, plume, exchange, times } = this.stage;
    const emitted = plume.emissions.reduce((sum, { mass }) => sum + mass, 0);
    const budgets = paces.map(() => ({ entered: emitted, stored: 0, left: 0, pumped: 0, decayed: 0 }));
    let drains = 0;
    const book = async (): Promise<void> => {
      const records = await this.losses.read(paces.length, (record) => record, drains);
      budgets.forEach((budget, lane) => {
        // Each Euler step counts for 1 / stages of a whole one.
        const weight = (stages - 1) / stages;
        for (const [left, pumped, exposure, inflow] of records[lane]) {
          budget.entered = emitted + inflow * plume.horizon;
          budget.left += weight * left;
          budget.pumped += weight * pumped;
          budget.decayed += weight * plume.decay * exposure;
        }
      });
      drains = 0;
    };

    exchange.fillCapacities(paces);
    this.launch.start();
    await reached(0);
    for (let index = 1, undrained = 0; index < times.length; index++) {
      const steps = this.prepareInterval(index, paces);
      for (let step = 0; step < steps; step++) {
        this.launch.step(step);
        const isLast = index === times.length - 1 && step === steps - 1;
        if (++undrained % stepsPerDrain === 0 || isLast) this.launch.drain(drains++);
        if (drains === drainsPerRead) await book();
        if (undrained % 8 === 0) await device.breathe();
      }
      await reached(index);
    }
    this.launch.weigh(0);
    const [stored] = await Promise.all([this.stored.read(paces.length, ([mass]) => mass), book()]);
    return budgets.map((budget, lane) => ({ ...budget, stored: stored[lane][0] }));
  }

  private stepsBefore(index: number, { highest }: Pace): number {
    const { times, plume } = this.stage;
    if (index === 0) return 0;
    const rate = highest + stepsPerDecayTime * plume.decay;
    return Math.max(1, Math.ceil(((times[index] - times[index - 1]) * rate) / (stages - 1)));
  }

  /** Gives each realization a step of its own, so that none depends on its neighbours. Returns the most steps. */
  private prepareInterval(index: number, paces: Pace[]): number {
    const { device, plume, times } = this.stage;
    const [now, before] = [this.active[index], this.active[index - 1]];
    if (index === 1 || now.length !== before.length || now.some((emission, k) => emission !== before[k])) {
      device.write(
        this.gains,
        spreadOver(plume.shape, now, ({ mass, start, stop }) => mass / (stop - start)),
      );
    }
    const steps = paces.map((pace) => this.stepsBefore(index, pace));
    const clock = new Float64Array(2 * device.lanes);
    clock.set(steps);
    clock.set(
      steps.map((count) => (times[index] - times[index - 1]) / (count * (stages - 1))),
      device.lanes,
    );
    device.write(this.clock, clock);
    return Math.max(...steps);
  }
}

export const finiteVolume = defineScheme({
  name: "finiteVolume",
  title: "Finite volumes",
  description: "Smooth concentrations, second order in space and time, and never negative.",
  options: {},
  bind: (stage) => new FiniteVolumes(stage),
});
