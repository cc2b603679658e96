import type { Device } from "../../backend/device.ts";
import { shapeOf, unframed } from "../../backend/frame.ts";
import { fieldInputsOf } from "../../fields/plans.ts";
import type { RandomField } from "../../fields/randomField.ts";
import { type Grid, spacing } from "../../math/grid.ts";
import { inputValues } from "../../math/sampling/designs.ts";
import { Process } from "../column/process.ts";
import { Recorder } from "../column/recorder.ts";
import { failureIn } from "../notices.ts";
import type { Observer } from "../observer.ts";
import type { Output } from "../outputs.ts";
import type { BatchHooks, Report, Simulation } from "../simulation.ts";
import type { Recipe } from "../simulator.ts";
import { observeSoil } from "./observers.ts";
import type { Richards } from "./schema.ts";
import { Soil, Unsolved } from "./soil.ts";
import { solutionOf } from "./solution.ts";
import type { SoilState } from "./transient.ts";

/** The device draws ln K, and the host draws ln α and solves each lane. */
export class RichardsSimulation implements Simulation {
  private readonly grid: Grid;
  private readonly logAlpha: Process;
  private readonly weightOf: (realization: number, mode: number) => number;
  private readonly recorder: Recorder<SoilState>;

  constructor(
    private readonly device: Device,
    recipe: Recipe,
    private readonly model: Richards,
    readonly field: RandomField,
  ) {
    const { grid } = recipe.experiment;
    const { count, law } = fieldInputsOf(grid, recipe.experiment.field);
    const inputOf = inputValues(recipe.design, law, recipe.seed);
    this.grid = grid;
    this.logAlpha = new Process(model.randomAlpha, grid.size[0], grid.cells[0]);
    this.weightOf = (realization, mode) => inputOf(realization, count + mode);
    this.recorder = new Recorder(device, grid);
  }

  observe(output: Output): Observer {
    return observeSoil(this.recorder, output);
  }

  async run(first: number, count: number, { warn }: BatchHooks): Promise<Report[]> {
    const { grid, model, field, recorder } = this;
    for (const warning of this.logAlpha.warnings("randomAlpha")) warn?.(warning, warning);
    field.draw(first);
    const { buffer, offset, scale } = field.map;
    const logKs = await this.device.read(buffer);
    return recorder.inEachLane(count, (lane) => {
      const saturatedK = unframed(shapeOf(grid), logKs, lane).map((stored) => Math.exp(offset + scale * stored));
      const deviations = this.logAlpha.draw((mode) => this.weightOf(first + lane, mode));
      const alpha = deviations.map((deviation) => model.alpha * Math.exp(deviation));
      try {
        const { stateAt, report } = solutionOf(new Soil(model, spacing(grid)[0], saturatedK, alpha));
        return report(recorder.record(lane, stateAt));
      } catch (error) {
        throw error instanceof Unsolved ? failureIn(first + lane, error.message) : error;
      }
    });
  }
}
