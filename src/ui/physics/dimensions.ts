// Between a planar scenario and a 3-D one.
import { mean, range } from "d3-array";
import { fixedHeads, placeAt, thicknessOf, typicalDrop } from "../../gallery/starters.ts";
import { cellCount, type Grid, planOf } from "../../math/grid.ts";
import { groundwaterOf, plumbingOf } from "../../models/models.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { childOf, keyOf, type Slot, slotAt, takesZ, variantOf } from "../controls/nodes.ts";
import { tidyPoint } from "../maps/viewport.ts";
import { type Path, valueIn, withAll } from "../state/paths.ts";
import { formatNumber, rounded } from "../text/format.ts";
import type { Change } from "./change.ts";

const layers = 8;
const view = { slice: undefined, cell: undefined, zoom: undefined };

/** Converts every list that has an entry for each axis. The schema tells which they are, so that none is missed. */
function converted(slot: Slot, convert: (entries: number[], slot: Slot) => number[]): unknown {
  const { node, value } = slot;
  if (takesZ(variantOf(node, value) ?? node) && Array.isArray(value)) return convert(value, slot);
  if (typeof value !== "object" || value === null) return value;
  const within = (key: string | number, item: unknown): unknown => {
    const child = typeof item === "object" && childOf(slot, key);
    return child ? converted(child, convert) : item;
  };
  return Array.isArray(value)
    ? value.map((item, index) => within(index, item))
    : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, within(key, item)]));
}

/** The aquifer's floor and thickness. Its roof is at the level of the water, so that a water table can cut it. */
function extentOf(scenario: Scenario): [floor: number, thickness: number] {
  const [heads, thickness] = [fixedHeads(scenario.model), thicknessOf(scenario)];
  const { unconfined, initialHead } = groundwaterOf(scenario) ?? {};
  const highest = Math.max(...heads, initialHead ?? -Infinity);
  const base = unconfined?.base ?? 0;
  if (unconfined) return [base, highest > base ? highest - base : thickness];
  if (!plumbingOf(scenario)) return [0, rounded(Math.min(...scenario.grid.size) / 10, 1)];
  if (heads.length === 0) return [0, thickness];
  return [rounded((typicalDrop(scenario) < thickness ? highest : Math.min(...heads)) - thickness, 12), thickness];
}

export function madeSolid(scenario: Scenario): Change {
  const [{ cells, size, origin }, { field }, [floor, thickness]] = [scenario.grid, scenario, extentOf(scenario)];
  const grid: Grid = { cells: [...cells, layers], size: [...size, thickness], origin: [...origin, floor] };
  const [, , middle] = tidyPoint(grid, placeAt({ ...scenario, grid }, [0, 0]));
  const verticalLength = (along: number): number => rounded(Math.min(along, thickness / 3), 1);
  const placed = converted(slotAt(scenario, []) as Slot, (entries, slot) => {
    // A zone without z is painted through every layer.
    if (keyOf(slot) === "dispersivity" || slot.path.includes("zones")) return entries;
    if (keyOf(slot) === "length") return [...entries, verticalLength(entries[0])];
    return [...entries, slot.path.at(-2) === "over" ? floor + Number(keyOf(slot)) * thickness : middle];
  });
  const changes: [Path, unknown][] = [[["grid"], grid]];
  const notes = [
    `The grid now has ${layers} layers, from z = ${formatNumber(floor, 7)} to ${formatNumber(floor + thickness, 7)}.`,
    "Points lie in the middle layer, and a well draws on that layer alone. Boxes reach through all.",
  ];
  if (Array.isArray(field.mean)) changes.push([["field", "mean"], range(layers).flatMap(() => field.mean)]);
  if (field.covariance) {
    const [along, across = along] = [field.covariance.length].flat();
    const vertical = verticalLength(along);
    changes.push([
      ["field", "covariance", "length"],
      [along, across, vertical],
    ]);
    notes.push(`The vertical correlation length is ${formatNumber(vertical)}.`);
  }
  if (plumbingOf(scenario)) changes.push([["model", "thickness"], undefined]);
  if (groundwaterOf(scenario)?.unconfined) changes.push([["model", "unconfined", "base"], undefined]);
  return { scenario: withAll(placed, changes), notes, view };
}

export function madePlanar(scenario: Scenario): Change {
  const [{ grid, field }, plumbing, flow] = [scenario, plumbingOf(scenario), groundwaterOf(scenario)];
  const placed = converted(slotAt(scenario, []) as Slot, (entries) => entries.slice(0, 2));
  const changes: [Path, unknown][] = [];
  const notes = ["Points, boxes and lengths have lost their z."];
  const [along, across] = [field.covariance?.length].flat();
  if (along !== undefined && along === across) changes.push([["field", "covariance", "length"], along]);
  if (Array.isArray(field.mean)) {
    const [map, sheet] = [field.mean, cellCount(planOf(grid))];
    const averaged = range(sheet).map((cell) => mean(range(cell, map.length, sheet), (index) => map[index]));
    changes.push([["field", "mean"], averaged]);
    notes.push("The map of ln K is averaged over its layers.");
  }
  if (plumbing) changes.push([["model", "thickness"], grid.size[2]], [["model", "verticalRatio"], undefined]);
  if (plumbing && plumbing.verticalRatio !== 1) notes.push("The vertical K went.");
  if (valueIn(scenario, ["model", "density"])) {
    changes.push([["model", "density"], undefined]);
    notes.push("The densities went, since nothing floats in a plane.");
  }
  if (flow?.unconfined) changes.push([["model", "unconfined", "base"], flow.unconfined.base ?? grid.origin[2]]);
  for (const side of ["bottom", "top"] as const) {
    const given: [Path, unknown][] = [
      [["model", "boundaries", side], plumbing?.boundaries[side]],
      [["model", "solute", "inflow", side], flow?.solute?.inflow[side]],
    ];
    const paths = given.filter(([, value]) => value !== undefined).map(([path]) => path);
    changes.push(...paths.map((path): [Path, unknown] => [path, undefined]));
    if (paths.length) notes.push(`What was given for the ${side} side went.`);
  }
  return { scenario: withAll(placed, changes), notes, view };
}
