import type { Device, Precision } from "../backend/device.ts";
import type { DeviceMap } from "../backend/frame.ts";
import type { Field } from "../fields/field.ts";
import { bindField, type RandomField, type Randomness } from "../fields/randomField.ts";
import type { Grid } from "../math/grid.ts";
import { observeField } from "./fieldObserver.ts";
import { loadBalancer } from "./groundwater/balancers.ts";
import { openGroundwater } from "./groundwater/simulation.ts";
import type { Model } from "./models.ts";
import type { Observation } from "./observations.ts";
import type { Reading } from "./observer.ts";
import type { Output } from "./outputs.ts";
import type { BatchHooks, Report, Simulation } from "./simulation.ts";

/** A scenario without its estimator. */
export interface Experiment {
  precision: Precision;
  grid: Grid;
  field: Field;
  model?: Model;
  outputs: Record<string, Output>;
  observations?: Observation[];
}

/** All that it takes to draw any realization. Plain data, so it can be sent to a worker. */
export interface Recipe extends Randomness {
  experiment: Experiment;
}

/** What one realization sends to the host. */
export interface Sample extends Report {
  readings: Record<string, Reading>;
}

interface SimulatorHooks extends BatchHooks {
  /** Called when `maps` hold the batch. What it reads comes back from a GPU in one trip with the numbers. */
  onceMapped?: () => Promise<unknown>;
}

/** Only what the page opens with is loaded beforehand. */
async function simulationOf(device: Device, recipe: Recipe, alwaysFlows: boolean): Promise<Simulation> {
  const { grid, field, model } = recipe.experiment;
  const drawn = (): Promise<RandomField> => bindField(device, grid, field, recipe);
  switch (model?.type) {
    case undefined:
    case "groundwater":
      return openGroundwater(device, recipe, model, await drawn(), alwaysFlows);
    case "twoPhase":
      return new (await import("./twoPhase/simulation.ts")).TwoPhaseSimulation(
        device,
        recipe,
        model,
        await drawn(),
        await loadBalancer(device, recipe, model),
      );
    case "richards":
      return new (await import("./richards/simulation.ts")).RichardsSimulation(device, recipe, model, await drawn());
    case "columnFlood":
      return new (await import("./columnFlood/simulation.ts")).ColumnFloodSimulation(device, recipe, model);
    case "burgers":
      return new (await import("./burgers/simulation.ts")).BurgersSimulation(device, recipe, model);
  }
}

/** Any model's outputs, for a device's batch of realizations. */
export class Simulator {
  /** The frames of each output that is a map. They hold the last batch. */
  readonly maps = new Map<string, DeviceMap[]>();
  private readonly readers = new Map<string, (count: number) => Promise<Reading[]>>();
  private readonly afterwards: (() => unknown)[] = [];

  static async open(device: Device, recipe: Recipe, { alwaysFlows = false } = {}): Promise<Simulator> {
    return new Simulator(device, recipe, await simulationOf(device, recipe, alwaysFlows));
  }

  private constructor(
    device: Device,
    recipe: Recipe,
    readonly simulation: Simulation,
  ) {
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
  async run(first: number, count: number, { onceMapped, ...hooks }: SimulatorHooks = {}): Promise<Sample[]> {
    const reports = await this.simulation.run(first, count, hooks);
    for (const action of this.afterwards) action();
    const names = [...this.readers.keys()];
    const [readings, budgets] = await Promise.all([
      Promise.all([...this.readers.values()].map((read) => read(count))),
      this.simulation.readBudgets?.(count),
      onceMapped?.(),
    ]);
    return reports.map((report, lane) => ({
      readings: Object.fromEntries(names.map((name, index) => [name, readings[index][lane]])),
      ...report,
      ...budgets?.[lane],
    }));
  }
}
