import * as z from "zod";
import type { Dimension, Method } from "../definition/method.ts";
import { box, nonNegative, point, positive } from "../definition/values.ts";
import { axisNames, sides } from "../math/grid.ts";

/** What a model must offer for a quantity to exist. */
export type Need =
  | "field"
  | "flow"
  | "groundwater"
  | "waterTable"
  | "particles"
  | "solute"
  | "saturation"
  | "twoPhase"
  | "richards"
  | "columnFlood"
  | "burgers";

export interface Quantity extends Method {
  needs: Need;
  /** A map becomes a number with `at` or `over`, and a number becomes a curve with `times`. */
  kind: "number" | "curve" | "map";
  dimension?: Dimension;
}

// The keys that several quantities take.
export const place = {
  at: point
    .optional()
    .meta({ title: "Probe", dimension: "length", description: "Only the cell that holds this point." }),
  over: box.optional().meta({
    title: "Area",
    dimension: "length",
    description: "The average of the cells whose centres lie in this box.",
  }),
};
export const moments = {
  time: nonNegative.optional().meta({ title: "Time", dimension: "time", description: "One time." }),
  times: z
    .array(nonNegative)
    .min(1)
    .max(1000)
    .optional()
    .meta({ title: "Times", dimension: "time", description: "Several rising times, instead of one." }),
};
export const period = {
  time: positive.meta({ title: "Duration", dimension: "time", description: "From time 0 until this time." }),
  steps: z
    .int()
    .min(1)
    .max(1000)
    .default(100)
    .meta({ title: "Steps", description: "Equal intervals at which it is read." }),
};
export const well = z.int().min(0).meta({ title: "Well", description: "Its position in the list of wells, from 0." });
export const side = z.enum(sides).meta({ title: "Side", description: "A side of the grid." });
export const outlet = { well: well.optional(), side: side.optional() };
export const axis = z
  .enum(axisNames)
  .default("x")
  .meta({ title: "Axis", description: "The direction in which it is measured." });
