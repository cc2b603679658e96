import { create } from "zustand";
import type { Point } from "../../math/grid.ts";
import { isSection, type Plane } from "../../math/plane.ts";
import { meets } from "../../models/models.ts";
import type { Scenario } from "../../scenario/schema.ts";

const toolNeeds = {
  inspect: "field",
  borehole: "field",
  observation: "field",
  well: "flow",
  river: "groundwater",
  recharge: "groundwater",
  spill: "solute",
  source: "solute",
  probe: "field",
  particle: "particles",
  higher: "field",
  lower: "field",
} as const;

export type Tool = keyof typeof toolNeeds;

/** Rivers and recharge areas are given in plan. */
export function isOffered(tool: Tool, scenario: Scenario, plane: Plane): boolean {
  return meets(scenario, toolNeeds[tool]) && !(toolNeeds[tool] === "groundwater" && isSection(plane));
}

interface Pointer {
  tool: Tool;
  /** The brush's radius, as a share of the grid's longer side. */
  brush: number;
  /** What the next observation measures. */
  observed?: string;
  /** Shared by all the maps. */
  cursor?: Point;
  /** Where the river that is being drawn has got to. */
  anchor?: Point;
  /** The time shown while playing, which runs between the ensemble's frames. */
  clock?: number;
}

/** What changes many times a second and is no part of a link. */
export const usePointer = create<Pointer>(() => ({ tool: "inspect", brush: 0.03 }));
