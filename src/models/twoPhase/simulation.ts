import type { Device } from "../../backend/device.ts";
import type { RandomField } from "../../fields/randomField.ts";
import type { Grid } from "../../math/grid.ts";
import type { MakeBalancer } from "../groundwater/balancers.ts";
import { observeDarcyFlux, observeDischarge, observeHead } from "../groundwater/observers.ts";
import { type Observer, observeMap } from "../observer.ts";
import { momentsOf, type Output } from "../outputs.ts";
import type { BatchHooks, Report, Simulation } from "../simulation.ts";
import type { Recipe } from "../simulator.ts";
import { Flood } from "./flood.ts";
import { isOfProduction, observeProduction } from "./observers.ts";
import { reservoirOf } from "./reservoir.ts";
import type { TwoPhase } from "./schema.ts";

/** Noise → ln K → a flood, if any output needs one. */
export class TwoPhaseSimulation implements Simulation {
  private readonly grid: Grid;
  private flood?: Flood;

  constructor(
    private readonly device: Device,
    recipe: Recipe,
    private readonly model: TwoPhase,
    readonly field: RandomField,
    private readonly makeBalancer: MakeBalancer,
  ) {
    this.grid = recipe.experiment.grid;
  }

  observe(output: Output): Observer {
    const { device, grid, model, field } = this;
    this.flood ??= new Flood(device, reservoirOf(grid, model, field.map.offset), field.map.buffer, this.makeBalancer);
    const { flood } = this;
    if (isOfProduction(output)) return observeProduction(flood, output);

    const [{ reservoir, fluids }, { heads, fluxes }] = [flood.rig, flood.pressure.balancer];
    const timing = { moments: momentsOf(output).map((stop) => flood.at(stop)), isFleeting: true };
    if (output.quantity === "saturation") {
      const map = { buffer: fluids.saturations, offset: reservoir.densities.initial, scale: 1 };
      return observeMap(device, grid, { ...map, ...timing }, output);
    }
    const { site } = reservoir;
    const headMap = { buffer: heads, offset: site.units.datum, scale: site.units.head };
    const view = { device, grid, flow: { site, headMap, fluxes }, ...timing };
    if (output.quantity === "head") return observeHead(view, output);
    if (output.quantity === "darcyFlux") return observeDarcyFlux(view, output);
    if (output.quantity === "discharge") return observeDischarge(view, output);
    throw new Error(`A flood has no ${output.quantity}`);
  }

  async run(first: number, count: number, { warn }: BatchHooks): Promise<Report[]> {
    this.field.draw(first);
    return this.flood?.run(first, count, warn) ?? Array.from({ length: count }, () => ({}));
  }
}
