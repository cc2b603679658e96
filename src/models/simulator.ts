import type { Device, Precision } from "../backend/device.ts";
import type { DeviceMap } from "../backend/frame.ts";
import type { Field } from "../fields/field.ts";
import type { Randomness } from "../fields/randomField.ts";
import type { Grid } from "../math/grid.ts";
import { BurgersSimulation } from "./burgers/simulation.ts";
import { ColumnFloodSimulation } from "./columnFlood/simulation.ts";
import { observeField } from "./fieldObserver.ts";
import { GroundwaterSimulation } from "./groundwater/simulation.ts";
import type { Model } from "./models.ts";
import type { Reading } from "./observer.ts";
import type { Output } from "./outputs.ts";
import { RichardsSimulation } from "./richards/simulation.ts";
import type { BatchHooks, Report, Simulation } from "./simulation.ts";
import { TwoPhaseSimulation } from "./twoPhase/simulation.ts";

/** A scenario without its estimator. */
export interface Experiment {
  precision: Precision;
  grid: Grid;
  field: Field;
  model?: Model;
  outputs: Record<string, Output>;
}

/** All that it takes to draw any realization. Plain data, so it can be sent to a worker. */
export interface Recipe extends Randomness {
  experiment: Experiment;
}

/** What one realization sends to the host. */
export interface Sample extends Report {
  readings: Record<string, Reading>;
}

function simulationOf(device: Device, recipe: Recipe, alwaysFlows: boolean): Simulation {
  const { model } = recipe.experiment;
  switch (model?.type) {
    case undefined:
    case "groundwater":
      return new GroundwaterSimulation(device, recipe, model, alwaysFlows);
    case "twoPhase":
      return new TwoPhaseSimulation(device, recipe, model);
    case "richards":
      return new RichardsSimulation(device, recipe, model);
    case "columnFlood":
      return new ColumnFloodSimulation(device, recipe, model);
    case "burgers":
      return new BurgersSimulation(device, recipe, model);
  }
}

/** Any model's outputs, for a device's batch of realizations. */
export class Simulator {
  readonly simulation: Simulation;
  /** The frames of each output that is a map. They hold the last batch. */
  readonly maps = new Map<string, DeviceMap[]>();
  private readonly readers = new Map<string, (count: number) => Promise<Reading[]>>();
  private readonly afterwards: (() => unknown)[] = [];

  constructor(device: Device, recipe: Recipe, { alwaysFlows = false } = {}) {
    this.simulation = simulationOf(device, recipe, alwaysFlows);
    for (const [name, output] of Object.entries(recipe.experiment.outputs)) {
      const { field } = this.simulation;
      const observer =
        field && (output.quantity === "logK" || output.quantity === "facies")
          ? observeField(device, recipe.experiment.grid, field, output, (action) => this.afterwards.push(action))
          : this.simulation.observe(output);
      if ("frames" in observer) this.maps.set(name, observer.frames);
      else this.readers.set(name, observer.read);
    }
  }

  /** Simulates the realizations numbered from `first`, in the first `count` lanes. */
  async run(first: number, count: number, hooks: BatchHooks = {}): Promise<Sample[]> {
    const reports = await this.simulation.run(first, count, hooks);
    for (const action of this.afterwards) action();
    const names = [...this.readers.keys()];
    const readings = await Promise.all([...this.readers.values()].map((read) => read(count)));
    return reports.map((report, lane) => ({
      readings: Object.fromEntries(names.map((name, index) => [name, readings[index][lane]])),
      ...report,
    }));
  }
}
