import type { Law } from "../../backend/kernels/aquifer.ts";
import { type Grid, isSolid, spacing } from "../../math/grid.ts";
import { sumOf } from "../../math/numbers.ts";
import { areaOf, boxOf, ratesOf, type Scheduled } from "./recharge.ts";
import { stagesOf } from "./rivers.ts";
import { type Groundwater, isTransient } from "./schema.ts";
import { heldLevels, type Site, siteOf } from "./site.ts";

export function baseOf({ origin }: Grid, { unconfined }: Groundwater): number {
  return unconfined?.base ?? origin[2] ?? 0;
}

/** Every head that the model names. */
export function levelsIn(model: Groundwater): number[] {
  return [...heldLevels(model), ...model.rivers.flatMap(stagesOf), ...[model.initialHead ?? []].flat()];
}

function peakOf(part: Scheduled): number {
  return Math.max(...ratesOf(part).map(Math.abs));
}

/** For scales, random recharge counts as one more area, at its deviation. */
function areasOf({ rechargeAreas, randomRecharge }: Groundwater): Groundwater["rechargeAreas"] {
  return randomRecharge ? [...rechargeAreas, { rate: randomRecharge.deviation }] : rechargeAreas;
}

/** About how deep the water stands on the base: up to the highest level, or as a mound of all that enters. */
function depthOf(grid: Grid, model: Groundwater, reference: number, horizon: number): number {
  const { wells, recharge, unconfined } = model;
  const inflows = [
    ...wells.map((well) => Math.max(0, ...ratesOf(well))),
    ...[{ rate: recharge, over: undefined }, ...areasOf(model)].map(
      (area) => Math.max(0, ...ratesOf(area)) * areaOf(boxOf(grid, area)),
    ),
  ];
  const inflow = sumOf(inflows);
  const filled =
    unconfined?.specificYield && model.initialHead !== undefined
      ? (inflow * horizon) / (unconfined.specificYield * grid.size[0] * grid.size[1])
      : Number.POSITIVE_INFINITY;
  const mound = Math.min(Math.sqrt(inflow / Math.exp(reference)) / 2, filled);
  return Math.max(mound, ...levelsIn(model).map((level) => level - baseOf(grid, model))) || 1;
}

/** The most that the rates could change a head by the horizon, if no water moved. */
function reachBy(horizon: number, grid: Grid, model: Groundwater, storativity: number): number {
  const [dx, dy] = spacing(grid);
  const speeds = [
    ...model.wells.map((well) => peakOf(well) / (dx * dy)),
    ...areasOf(model).map(peakOf),
    ...Object.values(model.boundaries).map((side) =>
      side && "flux" in side ? Math.abs(side.flux) * Math.max(1, model.thickness / Math.min(dx, dy)) : 0,
    ),
  ];
  return (speeds.reduce((sum, speed) => sum + speed, Math.abs(model.recharge)) * horizon) / storativity;
}

/** A site for any groundwater model, and its law. `horizon` is the last time of interest. */
export function aquiferSiteOf(
  grid: Grid,
  model: Groundwater,
  reference: number,
  horizon: number,
): { site: Site; law: Law } {
  const { unconfined, compressible, storage = 0, porosity, initialHead } = model;
  const [specificYield, compressibility] = [unconfined?.specificYield ?? 0, compressible?.compressibility ?? 0];
  const depth = unconfined ? depthOf(grid, model, reference, horizon) : Number.POSITIVE_INFINITY;
  const thickness = spacing(grid)[2] ?? (unconfined ? depth : model.thickness);
  const storativity = specificYield + (storage + porosity * compressibility) * thickness;
  const sized = { ...model, thickness };
  const site = siteOf(grid, sized, reference, {
    canStore: isTransient(model) || model.rivers.length > 0,
    levels: levelsIn(model),
    rates: [
      ...model.wells.map((well) => (well.periods ? peakOf(well) : 0)),
      ...areasOf(model).map((area) => peakOf(area) * areaOf(boxOf(grid, area))),
    ],
    reach: Math.min(depth, initialHead === undefined ? depth : reachBy(horizon, grid, sized, storativity)),
    datum: initialHead,
  });
  const { datum, head } = site.units;
  const lowestCentre = isSolid(grid) ? grid.origin[2] + thickness / 2 : 0;
  const base = compressible ? compressible.referenceHead + lowestCentre : unconfined ? baseOf(grid, model) : datum;
  const law = {
    hasTable: Number(unconfined !== undefined),
    compressibility: compressibility * head,
    base: (base - datum) / head,
    height: thickness / head,
    drainable: specificYield / porosity,
    elastic: (storage * head) / porosity,
  };
  return { site, law };
}
