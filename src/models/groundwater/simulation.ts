import type { Device, DeviceBuffer } from "../../backend/device.ts";
import type { RandomField } from "../../fields/randomField.ts";
import { allCells, cellAt, type Grid, singleCell } from "../../math/grid.ts";
import { cellsOf, type Observer, observeMap } from "../observer.ts";
import { momentsOf, type Output, quantityOf } from "../outputs.ts";
import type { BatchHooks, Report, Simulation } from "../simulation.ts";
import type { Recipe } from "../simulator.ts";
import { isOfSolute, observeSolute } from "../solute/observers.ts";
import { Transport } from "../solute/transport.ts";
import { loadBalancer } from "./balancers.ts";
import type { SolvedFlow } from "./flow.ts";
import { LinearFlow } from "./linearFlow.ts";
import { type FlowView, observeDarcyFlux, observeDischarge, observeHead, observeRate } from "./observers.ts";
import { observeCapture, observeTravelTime } from "./particleObservers.ts";
import type { DrawRecharge } from "./randomRecharge.ts";
import { type Groundwater, isLinear, isTransient } from "./schema.ts";

/** It solves only what the outputs need. */
export async function openGroundwater(
  device: Device,
  recipe: Recipe,
  model: Groundwater | undefined,
  field: RandomField,
  alwaysFlows: boolean,
): Promise<Simulation> {
  const { grid, outputs } = recipe.experiment;
  const ofModel = Object.values(outputs).filter((output) => quantityOf(output).needs !== "field");
  if (!model || !(alwaysFlows || ofModel.length > 0)) return new GroundwaterSimulation(device, grid, field);
  const flowTimes = isTransient(model) ? ofModel.flatMap(momentsOf) : [];
  const aquifer = isLinear(model)
    ? undefined
    : new (await import("./aquiferFlow.ts")).AquiferFlow(device, grid, model, field.map, flowTimes);
  const flow = aquifer ?? new LinearFlow(device, grid, model, field.map, await loadBalancer(device, recipe, model));
  const drawRecharge =
    aquifer &&
    model.randomRecharge &&
    (await (await import("./randomRecharge.ts")).bindRandomRecharge(device, recipe, model.randomRecharge, aquifer));
  const [{ solute }, times] = [model, ofModel.filter(isOfSolute).flatMap(momentsOf)];
  const transport =
    solute && times.length > 0
      ? new Transport(device, flow, { grid, model, solute, times, seed: recipe.seed })
      : undefined;
  return new GroundwaterSimulation(device, grid, field, model, flow, transport, drawRecharge);
}

/** Noise → ln K → flow → transport. */
class GroundwaterSimulation implements Simulation {
  constructor(
    private readonly device: Device,
    private readonly grid: Grid,
    readonly field: RandomField,
    private readonly model?: Groundwater,
    readonly flow?: SolvedFlow,
    private readonly transport?: Transport,
    private readonly drawRecharge?: DrawRecharge,
  ) {}

  async run(first: number, count: number, { warn, residuals }: BatchHooks): Promise<Report[]> {
    this.field.draw(first);
    this.drawRecharge?.(first, warn);
    const flows = await this.flow?.solve(first, count, residuals);
    const solutes = await this.transport?.run(first, count, warn);
    return Array.from({ length: count }, (_, lane) => ({ ...flows?.[lane], solute: solutes?.[lane] }));
  }

  readBudgets(count: number): Promise<Report[]> | undefined {
    return this.flow?.readBudgets?.(count);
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
