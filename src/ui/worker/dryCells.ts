import { cellNumbered, isSolid, spacing } from "../../math/grid.ts";
import { cut, type Plane } from "../../math/plane.ts";
import { groundwaterOf, type Model } from "../../models/models.ts";
import type { Output } from "../../models/outputs.ts";

/** 1 where a cell of the plane holds no water. Undefined without a water table, or for a map that does not tell. */
export function dryCellsOf(
  plane: Plane,
  model: Model | undefined,
  quantity?: Output["quantity"],
  map?: Float64Array,
): Float64Array | undefined {
  const unconfined = groundwaterOf({ model })?.unconfined;
  if (!unconfined || !map || (quantity !== "head" && quantity !== "saturatedThickness")) return undefined;
  const { whole } = plane;
  const height = spacing(whole)[2];
  const floorOf = (cell: number): number =>
    isSolid(whole) ? whole.origin[2] + height * cellNumbered(whole, cell)[2] : (unconfined.base ?? 0);
  const isDry = map.map((value, cell) => Number(value <= (quantity === "head" ? floorOf(cell) : 0)));
  return cut(plane, isDry);
}
