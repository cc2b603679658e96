import type { Device } from "../../backend/device.ts";
import type { Observer } from "../observer.ts";
import type { Report, Simulation } from "../simulation.ts";
import type { Recipe } from "../simulator.ts";
import type { TwoPhase } from "./schema.ts";

export class TwoPhaseSimulation implements Simulation {
  constructor(
    readonly device: Device,
    readonly recipe: Recipe,
    readonly model: TwoPhase,
  ) {}

  observe(): Observer {
    throw new Error("The checks refuse this model.");
  }

  run(): Promise<Report[]> {
    throw new Error("The checks refuse this model.");
  }
}
