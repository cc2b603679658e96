import { framedCount, framedIndex, type Shape } from "../../backend/frame.ts";
import type { Mixing } from "../../backend/kernels/transport.ts";
import {
  type CellRange,
  cellAt,
  cellsIn,
  forEachCell,
  type Grid,
  rangeSize,
  type Side,
  singleCell,
  spacing,
} from "../../math/grid.ts";
import type { Groundwater } from "../groundwater/schema.ts";
import { bySide, type Site } from "../groundwater/site.ts";
import type { Solute } from "./schema.ts";

/** Mass that appears evenly over some cells, and evenly from `start` to `stop`. A spill has both at 0. */
export interface Emission {
  cells: CellRange;
  mass: number;
  start: number;
  stop: number;
}

/**
 * A solute problem in the device's numbers. Its unit of time is the flow's times the retardation, so the solute moves
 * at the fluxes, and its unit of mass is what a full cell holds at concentration 1.
 */
export interface Plume {
  shape: Shape;
  hasWaterTable: boolean;
  units: { concentration: number; mass: number; time: number };
  mixing: Mixing;
  decay: number;
  emissions: Emission[];
  inflow: Record<Side, number>;
  /** The last time of interest. */
  horizon: number;
}

/** Spills, continuous sources and injection wells up to the horizon, in the scenario's units. */
function emissionsOf(grid: Grid, { wells }: Groundwater, { releases, sources }: Solute, horizon: number): Emission[] {
  const lasting = (cells: CellRange, rate: number, start = 0, end = horizon): Emission => {
    const stop = Math.min(end, horizon);
    return { cells, mass: rate * (stop - start), start, stop };
  };
  return [
    ...releases.map(({ at, mass }) => ({ cells: singleCell(cellAt(grid, at)), mass, start: 0, stop: 0 })),
    ...sources.map(({ over, rate, start, stop }) =>
      start < horizon ? lasting(cellsIn(grid, over), rate, start, stop) : undefined,
    ),
    ...wells.map(({ at, rate = 0, concentration = 0 }) => lasting(singleCell(cellAt(grid, at)), rate * concentration)),
  ].filter((emission): emission is Emission => emission !== undefined && emission.mass > 0);
}

/** The kernels drop what is far below 1, so the unit is the weakest source, as long as the strongest can be squared. */
function concentrationUnit(ofSources: (number | undefined)[]): number {
  const present = ofSources.filter((value): value is number => value !== undefined && value > 0).sort((a, b) => a - b);
  return present.length ? Math.max(present[0], 1e-12 * present[present.length - 1]) : 1;
}

export function plumeOf(grid: Grid, model: Groundwater, solute: Solute, site: Site, horizon: number): Plume {
  const { dispersivity, diffusion, retardation, decay, inflow } = solute;
  const [longitudinal, transverse, vertical = transverse] = dispersivity;
  const [dx, , dz = dx] = spacing(grid);
  const time = site.units.time * retardation;
  const capacity = site.units.volume * retardation;
  const emissions = emissionsOf(grid, model, solute, horizon);
  // Water carries a lasting source away in a unit of time or more.
  const concentration = concentrationUnit([
    ...emissions.map(
      ({ cells, mass, start, stop }) => mass / (capacity * rangeSize(cells) * Math.max(1, (stop - start) / time)),
    ),
    ...Object.values(inflow),
  ]);
  const mass = concentration * capacity;
  return {
    shape: site.shape,
    hasWaterTable: model.unconfined !== undefined,
    units: { concentration, mass, time },
    mixing: {
      longitudinal: longitudinal / dx,
      transverse: transverse / dx,
      vertical: vertical / dx,
      diffusion: (diffusion * site.units.time) / (dx * dx),
      aspect: site.aspect,
      tallness: dz / dx,
    },
    decay: decay * time,
    emissions: emissions.map((emission) => ({
      ...emission,
      mass: emission.mass / mass,
      start: emission.start / time,
      stop: emission.stop / time,
    })),
    inflow: bySide((side) => (inflow[side] ?? 0) / concentration),
    horizon: horizon / time,
  };
}

/** A framed map of an amount that each emission spreads evenly over its cells. */
export function spreadOver(shape: Shape, emissions: Emission[], amount: (emission: Emission) => number): Float64Array {
  const map = new Float64Array(framedCount(shape));
  for (const emission of emissions) {
    const share = amount(emission) / rangeSize(emission.cells);
    forEachCell(emission.cells, (cell) => {
      map[framedIndex(shape, ...cell)] += share;
    });
  }
  return map;
}
