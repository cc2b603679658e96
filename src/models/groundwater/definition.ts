import { under } from "../../definition/rules.ts";
import { boxOn } from "../../math/grid.ts";
import { mostSobolDimensions } from "../../math/sampling/inputs.ts";
import type { ModelDefinition } from "../model.ts";
import type { Need } from "../quantity.ts";
import { groundwaterProblems } from "./checks.ts";
import { groundwaterNanoseconds } from "./cost.ts";
import { type Groundwater, isTransient } from "./schema.ts";

function flowNeeds({ unconfined }: Groundwater): Need[] {
  return unconfined ? ["flow", "groundwater", "waterTable"] : ["flow", "groundwater"];
}

export const groundwater: ModelDefinition<Groundwater> = {
  offers: (model) => [
    "field",
    ...flowNeeds(model),
    ...(isTransient(model) ? [] : (["particles"] as const)),
    ...(model.solute ? (["solute"] as const) : []),
  ],
  steady: (model) => (isTransient(model) ? [] : flowNeeds(model)),
  inputs: ({ randomRecharge }) => (randomRecharge ? mostSobolDimensions : 0),
  problems: (model, { grid }) => under(["model"], groundwaterProblems(model, grid)),
  onGrid: (model, grid) => ({
    ...model,
    solute: model.solute && {
      ...model.solute,
      sources: model.solute.sources.map((source) => ({ ...source, over: boxOn(grid, source.over) })),
    },
  }),
  nanoseconds: groundwaterNanoseconds,
};
