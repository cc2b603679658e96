import type { Device } from "../../backend/device.ts";
import { limits } from "../../definition/limits.ts";
import { rounded } from "../../definition/wording.ts";
import type { Grid } from "../../math/grid.ts";
import { inputValues } from "../../math/sampling/designs.ts";
import { Recorder } from "../column/recorder.ts";
import { failureIn } from "../notices.ts";
import type { Observer } from "../observer.ts";
import type { Output } from "../outputs.ts";
import type { BatchHooks, Report, Simulation } from "../simulation.ts";
import type { Recipe } from "../simulator.ts";
import { Flood, type FloodState } from "./flood.ts";
import { movableShare, speedBound } from "./fluids.ts";
import { FloodInputs } from "./inputs.ts";
import type { ColumnFlood } from "./schema.ts";

/** The checks hold the mean flood to the limit of work. One realization may take this many times as much. */
const mostExcess = 20;

export class ColumnFloodSimulation implements Simulation {
  private readonly grid: Grid;
  private readonly inputOf: ReturnType<typeof inputValues>;
  private readonly inputs: FloodInputs;
  private readonly speedBound: (rate: number) => number;
  private readonly recorder: Recorder<{ flood: Flood; state: FloodState }>;

  constructor(
    device: Device,
    { experiment, design, seed }: Recipe,
    private readonly model: ColumnFlood,
  ) {
    this.grid = experiment.grid;
    this.inputOf = inputValues(design, "gaussian", seed);
    this.inputs = new FloodInputs(model, this.grid);
    this.speedBound = speedBound(model);
    this.recorder = new Recorder(device, this.grid);
  }

  observe(output: Output): Observer {
    const { recorder, model } = this;
    switch (output.quantity) {
      case "porosity":
        return recorder.profile(output, ({ flood }) => flood.conditions.porosity);
      case "injectedVolume":
        return recorder.number(output, ({ flood, state }) => flood.conditions.schedule.volumeAt(state.time));
      case "outletWaterCut":
        return recorder.number(output, ({ flood, state }) => flood.waterCut(state));
      case "displacedOil":
        return recorder.number(output, ({ flood, state }) => flood.displacedOil(state));
      default: {
        const [[residual], share] = [model.residual, movableShare(model)];
        return recorder.profile(output, ({ state }) => state.saturation.map((s) => residual + share * s));
      }
    }
  }

  run(first: number, count: number, { warn }: BatchHooks): Promise<Report[]> {
    for (const warning of this.inputs.warnings) warn?.(warning, warning);
    const until = this.recorder.times.at(-1) ?? 0;
    return this.recorder.inEachLane(count, (lane) => {
      const flood = this.floodOf(first + lane, until);
      return flood.balances(this.recorder.record(lane, (time) => ({ flood, state: flood.stateAt(time) })).state);
    });
  }

  private floodOf(realization: number, until: number): Flood {
    const conditions = this.inputs.draw((input) => this.inputOf(realization, input));
    const stray = conditions.porosity.find((porosity) => !(porosity > 0 && porosity <= 1));
    if (stray !== undefined) {
      const advice = 'Lower the variance of model.randomPorosity, or use the law "arctangent".';
      throw failureIn(realization, `Its porosity reaches ${rounded(stray, 2)}, outside 0 to 1. ${advice}`);
    }
    const flood = new Flood(this.model, this.grid, conditions, this.speedBound);
    const steps = flood.stepsUntil(until);
    if (steps * this.grid.cells[0] <= mostExcess * limits.columnCellSteps) return flood;
    throw failureIn(
      realization,
      `Its low porosity or high rate needs ${rounded(steps, 2)} time steps. Lower their variances, or use fewer cells.`,
    );
  }
}
