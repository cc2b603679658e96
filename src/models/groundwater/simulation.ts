import type { Device, DeviceBuffer } from "../../backend/device.ts";
import { bindField, type RandomField } from "../../fields/randomField.ts";
import { allCells, cellAt, type Grid, singleCell } from "../../math/grid.ts";
import { cellsOf, type Observer, observeMap } from "../observer.ts";
import { momentsOf, type Output, quantityOf } from "../outputs.ts";
import type { BatchHooks, Report, Simulation } from "../simulation.ts";
import type { Recipe } from "../simulator.ts";
import { isOfSolute, observeSolute } from "../solute/observers.ts";
import { Transport } from "../solute/transport.ts";
import { AquiferFlow } from "./aquiferFlow.ts";
import type { SolvedFlow } from "./flow.ts";
import { LinearFlow } from "./linearFlow.ts";
import { type FlowView, observeDarcyFlux, observeDischarge, observeHead, observeRate } from "./observers.ts";
import { observeCapture, observeTravelTime } from "./particleObservers.ts";
import { type Groundwater, isLinear, isTransient } from "./schema.ts";

/** Noise → ln K → flow → transport. It runs only what the outputs need. */
export class GroundwaterSimulation implements Simulation {
  readonly field: RandomField;
  readonly flow?: SolvedFlow;
  private readonly grid: Grid;
  private readonly transport?: Transport;

  constructor(
    private readonly device: Device,
    recipe: Recipe,
    private readonly model: Groundwater | undefined,
    alwaysFlows: boolean,
  ) {
    const { grid, field, outputs } = recipe.experiment;
    const ofModel = Object.values(outputs).filter((output) => quantityOf(output).needs !== "field");
    this.grid = grid;
    this.field = bindField(device, grid, field, recipe);
    if (!model || !(alwaysFlows || ofModel.length > 0)) return;
    const flowTimes = isTransient(model) ? ofModel.flatMap(momentsOf) : [];
    this.flow = isLinear(model)
      ? new LinearFlow(device, grid, model, this.field.map)
      : new AquiferFlow(device, grid, model, this.field.map, flowTimes);
    const times = ofModel.filter(isOfSolute).flatMap(momentsOf);
    if (model.solute && times.length > 0)
      this.transport = new Transport(device, this.flow, {
        grid,
        model,
        solute: model.solute,
        times,
        seed: recipe.seed,
      });
  }

  async run(first: number, count: number, { warn, residuals }: BatchHooks): Promise<Report[]> {
    this.field.draw(first);
    const flows = await this.flow?.solve(first, count, residuals);
    const solutes = await this.transport?.run(first, count, warn);
    return Array.from({ length: count }, (_, lane) => ({ ...flows?.[lane], solute: solutes?.[lane] }));
  }

  observe(output: Output): Observer {
    const { device, grid, model, flow, transport } = this;
    if (!model || !flow) throw new Error(`${output.quantity} needs a model`);
    const scene = { device, grid, model, flow, onceSolved: flow.at(0) };
    if (output.quantity === "travelTime") return observeTravelTime(scene, output);
    if (output.quantity === "capture") return observeCapture(scene, output);
    if (transport && isOfSolute(output)) return observeSolute({ ...scene, transport }, output);
    return this.observeFlow(model, flow, output);
  }

  private observeFlow(model: Groundwater, flow: SolvedFlow, output: Output): Observer {
    const { device, grid } = this;
    const isFleeting = isTransient(model);
    const moments = (isFleeting ? momentsOf(output) : [0]).map((time) => flow.at(time));
    const saturated = (): DeviceBuffer => flow.mapOf("volumes", moments);
    const view: FlowView = { device, grid, flow, moments, isFleeting, saturated: model.unconfined && saturated };
    switch (output.quantity) {
      case "head":
        return observeHead(view, output);
      case "darcyFlux":
        return observeDarcyFlux(view, output);
      case "discharge":
        return observeDischarge(view, output);
      case "wellRate":
        return observeRate(view, flow.mapOf("wells", moments), singleCell(cellAt(grid, model.wells[output.well].at)));
      case "riverLeakage":
        return observeRate(view, flow.mapOf("rivers", moments), cellsOf(grid, output) ?? allCells(grid.cells));
      case "saturatedThickness":
        return observeMap(
          device,
          grid,
          { buffer: saturated(), offset: 0, scale: flow.site.thickness, moments, isFleeting },
          output,
        );
      default:
        throw new Error(`Groundwater has no ${output.quantity}`);
    }
  }
}
