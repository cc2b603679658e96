import * as z from "zod";
import { burgers } from "./burgers/definition.ts";
import { burgersSchema } from "./burgers/schema.ts";
import { columnFlood } from "./columnFlood/definition.ts";
import { columnFloodSchema } from "./columnFlood/schema.ts";
import { groundwater } from "./groundwater/definition.ts";
import { groundwaterSchema } from "./groundwater/schema.ts";
import type { ModelDefinition } from "./model.ts";
import { type Need, type Output, quantityOf } from "./outputs.ts";
import { richards } from "./richards/definition.ts";
import { richardsSchema } from "./richards/schema.ts";
import { twoPhase } from "./twoPhase/definition.ts";
import { twoPhaseSchema } from "./twoPhase/schema.ts";

export const modelSchema = z
  .discriminatedUnion("type", [groundwaterSchema, twoPhaseSchema, richardsSchema, columnFloodSchema, burgersSchema])
  .meta({ title: "Model", description: "What is solved. It may be left out when every output is logK." });

export type Model = z.output<typeof modelSchema>;
export type ModelOf<Type extends Model["type"]> = Extract<Model, { type: Type }>;

const definitions: { [Type in Model["type"]]: ModelDefinition<ModelOf<Type>> } = {
  groundwater,
  twoPhase,
  richards,
  columnFlood,
  burgers,
};

export function definitionOf({ type }: Model): ModelDefinition<Model> {
  return definitions[type];
}

/** Whether a scenario has what a quantity, or a tool, needs. */
export function meets({ model }: { model?: Model }, need: Need): boolean {
  return model ? definitionOf(model).offers(model).includes(need) : need === "field";
}

/** Whether the model is one-dimensional, so that its maps are profiles. */
export function isAlongColumn({ model }: { model?: Model }): boolean {
  return (model && definitionOf(model).isColumn) ?? false;
}

export function groundwaterOf({ model }: { model?: Model }): ModelOf<"groundwater"> | undefined {
  return model?.type === "groundwater" ? model : undefined;
}

/** The model, if it has sides and wells. */
export function plumbingOf({ model }: { model?: Model }): ModelOf<"groundwater" | "twoPhase"> | undefined {
  return model?.type === "groundwater" || model?.type === "twoPhase" ? model : undefined;
}

/** Whether an output is the same at all times. */
export function isSteady(output: Output, model: Model): boolean {
  return definitionOf(model).steady?.(model).includes(quantityOf(output).needs) ?? false;
}
