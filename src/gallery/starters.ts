import { mean, sum } from "d3-array";
import type { Dimension } from "../definition/method.ts";
import { type Box, isSolid, mapAxes, type Point, spacing } from "../math/grid.ts";
import { isTransient } from "../models/groundwater/schema.ts";
import { groundwaterOf, isAlongColumn, meets, plumbingOf } from "../models/models.ts";
import { momentsOf } from "../models/outputs.ts";
import type { Scenario } from "../scenario/schema.ts";

export function rough(value: number): number {
  return Number(value.toPrecision(1));
}

export function fixedHeads(model: Scenario["model"]): number[] {
  return Object.values(plumbingOf({ model })?.boundaries ?? {}).flatMap((side) =>
    side && "head" in side ? [side.head] : [],
  );
}

/** Midway between the heads of the sides. */
export function typicalHead(scenario: Scenario): number {
  return Number((mean(fixedHeads(scenario.model)) ?? groundwaterOf(scenario)?.initialHead ?? 0).toPrecision(6));
}

/** The fall of the head across the site, or else 1% of its length. */
export function typicalDrop({ model, grid }: Scenario): number {
  const heads = fixedHeads(model);
  return (heads.length > 1 && Math.max(...heads) - Math.min(...heads)) || grid.size[0] / 100;
}

export function typicalConductivity({ field }: Scenario): number {
  return Math.exp(mean([field.mean].flat()) ?? 0);
}

/** The depth through which water flows. */
export function thicknessOf(scenario: Scenario): number {
  const { unconfined } = groundwaterOf(scenario) ?? {};
  const saturated = unconfined && typicalHead(scenario) - (unconfined.base ?? 0);
  return scenario.grid.size[2] ?? (saturated && saturated > 0 ? saturated : (plumbingOf(scenario)?.thickness ?? 1));
}

/** For a change of head to spread over the site. Undefined in steady flow. */
function settlingTime(scenario: Scenario): number | undefined {
  const model = groundwaterOf(scenario);
  if (!model || !isTransient(model)) return undefined;
  const { storage = 0, unconfined, compressible, porosity } = model;
  const stored =
    storage +
    (unconfined?.specificYield ?? 0) / thicknessOf(scenario) +
    porosity * (compressible?.compressibility ?? 0);
  return (scenario.grid.size[0] ** 2 * stored) / typicalConductivity(scenario) / 5;
}

function poresOf(scenario: Scenario): number {
  const [length, width] = scenario.grid.size;
  return length * width * thicknessOf(scenario) * (plumbingOf(scenario)?.porosity ?? 1);
}

function typicalFlux(scenario: Scenario): number {
  return (typicalConductivity(scenario) * typicalDrop(scenario)) / scenario.grid.size[0];
}

/** For the water that enters to fill the pores once. */
export function poreVolumeTime(scenario: Scenario): number {
  const wells = meets(scenario, "twoPhase") ? (plumbingOf(scenario)?.wells ?? []) : [];
  const throughflow = typicalFlux(scenario) * scenario.grid.size[1] * thicknessOf(scenario);
  return rough(poresOf(scenario) / (sum(wells, ({ rate = 0 }) => Math.max(0, rate)) || throughflow));
}

/** The size of a quantity at this site, to one digit: a first value for what the user adds. */
export function typicalValue(scenario: Scenario, dimension?: Dimension): number {
  if (dimension === "time" && (isAlongColumn(scenario) || meets(scenario, "twoPhase")))
    return latestTime(scenario) || 1;
  const [length, width] = scenario.grid.size;
  const [flux, thickness, pores] = [typicalFlux(scenario), thicknessOf(scenario), poresOf(scenario)];
  const crossing = pores / (flux * width * thickness);
  const mass = groundwaterOf(scenario)?.solute?.releases.at(0)?.mass || pores / 100;
  const values: Partial<Record<Dimension, number>> = {
    length: length / 10,
    time: settlingTime(scenario) ?? crossing,
    mass,
    "length/time": flux,
    "length^3/time": (flux * width * thickness) / 8,
    "mass/time": mass / crossing,
    "mass/length^3": (10 * mass) / pores,
    "1/time": 1 / crossing,
  };
  return rough((dimension && values[dimension]) ?? 1);
}

/** The latest time that any output asks for. */
export function latestTime({ outputs }: Scenario): number {
  return Math.max(0, ...Object.values(outputs).map((output) => momentsOf(output).at(-1) ?? 0));
}

/** A point at shares of the grid's width and height; in 3-D, in the middle layer. */
export function placeAt({ grid }: Scenario, [east, north]: Point): Point {
  const shares = [east, north, isSolid(grid) ? (Math.floor(grid.cells[2] / 2) + 0.5) / grid.cells[2] : 0];
  return mapAxes(grid.size, (size, axis) => Number((grid.origin[axis] + shares[axis] * size).toPrecision(15)));
}

/** A box around a point, inside the grid, that holds at least one cell's centre. In 3-D it is one layer thick. */
export function boxAround({ grid }: Scenario, centre: Point, share = 1 / 20): Box {
  const size = mapAxes(centre, (_, axis) =>
    Math.min(grid.size[axis], Math.max(axis < 2 ? share * grid.size[0] : 0, spacing(grid)[axis])),
  );
  return movedBox(grid, [mapAxes(size, () => 0), size], centre);
}

export function movedBox({ origin, size }: Scenario["grid"], [low, high]: Box, centre: Point): Box {
  const extent = mapAxes(low, (start, axis) => high[axis] - start);
  const start = mapAxes(extent, (length, axis) =>
    Math.max(origin[axis], Math.min(centre[axis] - length / 2, origin[axis] + size[axis] - length)),
  );
  return [start, mapAxes(start, (first, axis) => first + extent[axis])];
}

/** At the site's usual head, with a bed that ties the aquifer to it over about a tenth of the site. */
export function riverAlong(scenario: Scenario, path: Point[]): object {
  const conductance = rough((10 * typicalConductivity(scenario) * thicknessOf(scenario)) / scenario.grid.size[0]);
  return { path: path.map((point) => point.slice(0, 2)), stage: typicalHead(scenario), conductance };
}

/** It takes in about as much as a typical well pumps. */
export function rechargeAround(scenario: Scenario, [x, y]: Point): object {
  const over = boxAround(scenario, [x, y], 1 / 5);
  const area = (over[1][0] - over[0][0]) * (over[1][1] - over[0][1]);
  const tidy = over.map((corner) => corner.map((coordinate) => Number(coordinate.toPrecision(12))));
  return { over: tidy, rate: rough(typicalValue(scenario, "length^3/time") / area) };
}

export function risingTimes(scenario: Scenario): number[] {
  return [1, 2, 3, 4, 5].map((step) => Number(((step * typicalValue(scenario, "time")) / 5).toPrecision(3)));
}
