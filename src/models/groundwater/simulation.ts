import type { Device } from "../../backend/device.ts";
import { ScenarioError } from "../../definition/errors.ts";
import { bindField, type RandomField } from "../../fields/randomField.ts";
import type { Grid } from "../../math/grid.ts";
import { type Moment, type Observer, observeMap } from "../observer.ts";
import { momentsOf, type Output, quantityOf } from "../outputs.ts";
import type { BatchHooks, Report, Simulation } from "../simulation.ts";
import type { Recipe } from "../simulator.ts";
import { isOfSolute, observeSolute } from "../solute/observers.ts";
import { Transport } from "../solute/transport.ts";
import { LinearFlow } from "./linearFlow.ts";
import { observeDarcyFlux, observeDischarge, observeHead } from "./observers.ts";
import { observeCapture, observeTravelTime } from "./particleObservers.ts";
import type { Groundwater } from "./schema.ts";
import { siteOf } from "./site.ts";

/** Noise → ln K → flow → transport. It runs only what the outputs need. */
export class GroundwaterSimulation implements Simulation {
  readonly field: RandomField;
  readonly flow?: LinearFlow;
  private readonly grid: Grid;
  private readonly transport?: Transport;
  private readonly steadyActions: (() => void)[] = [];

  constructor(
    private readonly device: Device,
    recipe: Recipe,
    private readonly model: Groundwater | undefined,
    alwaysFlows: boolean,
  ) {
    const { grid, field, outputs } = recipe.experiment;
    this.grid = grid;
    const needing = (need: string): Output[] =>
      Object.values(outputs).filter((output) => quantityOf(output).needs === need);
    this.field = bindField(device, grid, field, recipe);
    if (model && (alwaysFlows || needing("field").length < Object.keys(outputs).length)) {
      this.flow = new LinearFlow(
        device,
        siteOf(grid, model, this.field.map.offset),
        model.solver,
        this.field.map.buffer,
      );
    }
    if (this.flow && model?.solute && needing("solute").length > 0) {
      const times = needing("solute").flatMap(momentsOf);
      this.transport = new Transport(device, this.flow, {
        grid,
        model,
        solute: model.solute,
        times,
        seed: recipe.seed,
      });
    }
  }

  async run(first: number, count: number, { warn, residuals }: BatchHooks): Promise<Report[]> {
    this.field.draw(first);
    const flows = await this.flow?.solve(count, residuals);
    const overflowed = flows?.findIndex(({ imbalance }) => !Number.isFinite(imbalance)) ?? -1;
    if (overflowed >= 0) throw this.overflowIn(first + overflowed);
    for (const action of this.steadyActions) action();
    const solutes = await this.transport?.run(first, count, warn);
    return Array.from({ length: count }, (_, lane) => ({ flow: flows?.[lane], solute: solutes?.[lane] }));
  }

  observe(output: Output): Observer {
    const { device, grid, model, field, flow, transport } = this;
    const onceSolved: Moment = (action) => this.steadyActions.push(action);
    if (output.quantity === "logK") {
      return observeMap(device, grid, { ...field.map, moments: [onceSolved] }, output);
    }
    if (!model || !flow) throw new Error(`${output.quantity} needs a model`);
    const scene = { device, grid, model, flow, onceSolved };
    const view = { device, grid, flow, moments: [onceSolved], isFleeting: false };
    if (output.quantity === "head") return observeHead(view, output);
    if (output.quantity === "darcyFlux") return observeDarcyFlux(view, output);
    if (output.quantity === "discharge") return observeDischarge(view, output);
    if (output.quantity === "travelTime") return observeTravelTime(scene, output);
    if (output.quantity === "capture") return observeCapture(scene, output);
    if (!transport || !isOfSolute(output)) throw new Error(`${output.quantity} needs a solute`);
    return observeSolute({ ...scene, transport }, output);
  }

  private overflowIn(realization: number): ScenarioError {
    const advice = this.device.precision === "single" ? 'Set "precision" to "double", or lower' : "Lower";
    const message = `K spans too many decades: the flow overflowed in realization ${realization}. ${advice} the contrast.`;
    return new ScenarioError([{ path: ["field"], message }]);
  }
}
