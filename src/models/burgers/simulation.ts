import type { Device } from "../../backend/device.ts";
import { type Grid, spacing } from "../../math/grid.ts";
import { inputValues } from "../../math/sampling/designs.ts";
import { Recorder } from "../column/recorder.ts";
import type { Observer } from "../observer.ts";
import type { Output } from "../outputs.ts";
import type { Report, Simulation } from "../simulation.ts";
import type { Recipe } from "../simulator.ts";
import { Godunov } from "./godunov.ts";
import { leftStateOf } from "./leftState.ts";
import type { Burgers } from "./schema.ts";

export class BurgersSimulation implements Simulation {
  private readonly grid: Grid;
  private readonly inputOf: ReturnType<typeof inputValues>;
  private readonly recorder: Recorder<Float64Array>;

  constructor(
    device: Device,
    { experiment, design, seed }: Recipe,
    private readonly model: Burgers,
  ) {
    this.grid = experiment.grid;
    this.inputOf = inputValues(design, "gaussian", seed);
    this.recorder = new Recorder(device, this.grid);
  }

  observe(output: Output): Observer {
    if (output.quantity === "profile") return this.recorder.profile(output, (profile) => profile);
    const [width] = spacing(this.grid);
    return this.recorder.number(output, (profile) => (width / 2) * profile.reduce((sum, u) => sum + u * u, 0));
  }

  run(first: number, count: number): Promise<Report[]> {
    const until = this.recorder.times.at(-1) ?? 0;
    return this.recorder.inEachLane(count, (lane) => {
      const column = new Godunov(this.model, this.grid, leftStateOf(this.model, this.inputOf(first + lane, 0)), until);
      this.recorder.record(lane, (time) => column.profileAt(time));
      return { column: { imbalance: column.imbalance, steps: column.steps } };
    });
  }
}
