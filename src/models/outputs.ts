import * as z from "zod";
import { methodNamed, oneOf } from "../definition/method.ts";
import { number, point, positive } from "../definition/values.ts";
import { columnQuantities } from "./column/quantities.ts";
import { faciesQuantities } from "./faciesQuantities.ts";
import { axis, moments, outlet, period, place, type Quantity, side, well } from "./quantity.ts";
import { twoPhaseQuantities } from "./twoPhase/quantities.ts";

export type { Need, Quantity } from "./quantity.ts";

export const quantities = [
  {
    name: "logK",
    title: "ln K",
    description: "The logarithm of the conductivity.",
    needs: "field",
    kind: "map",
    options: place,
  },
  ...faciesQuantities,
  {
    name: "head",
    title: "Head",
    description: "The hydraulic head.",
    needs: "flow",
    kind: "map",
    dimension: "length",
    options: { ...moments, ...place },
  },
  {
    name: "darcyFlux",
    title: "Darcy flux",
    description: "The flow per unit area along an axis: the mean of the cell's two faces.",
    needs: "flow",
    kind: "map",
    dimension: "length/time",
    options: { axis, ...moments, ...place },
  },
  {
    name: "discharge",
    title: "Discharge",
    description: "The volume per time that leaves through a side.",
    needs: "flow",
    kind: "number",
    dimension: "length^3/time",
    options: { side, ...moments },
  },
  {
    name: "wellRate",
    title: "Well rate",
    description: "The volume per time that the wells in a well's cell inject; negative where they pump.",
    needs: "groundwater",
    kind: "number",
    dimension: "length^3/time",
    options: { well, ...moments },
  },
  {
    name: "riverLeakage",
    title: "River leakage",
    description: "The volume per time that the aquifer gains from the rivers; negative where it feeds them.",
    needs: "groundwater",
    kind: "number",
    dimension: "length^3/time",
    options: {
      ...moments,
      over: place.over.meta({
        title: "Reach",
        dimension: "length",
        description: "Only the cells whose centres lie in this box.",
      }),
    },
  },
  {
    name: "saturatedThickness",
    title: "Saturated thickness",
    description: "The depth of water in a cell under a water table: 0 where it is dry.",
    needs: "waterTable",
    kind: "map",
    dimension: "length",
    options: { ...moments, ...place },
  },
  {
    name: "travelTime",
    title: "Travel time",
    description: "Until a particle leaves the grid or enters a pumped well's cell.",
    needs: "particles",
    kind: "number",
    dimension: "time",
    options: {
      from: point.meta({ title: "Start", dimension: "length", description: "Where the particle is released." }),
      timeLimit: positive.optional().meta({
        title: "Time limit",
        dimension: "time",
        description: "A particle still moving by then counts as never arriving.",
      }),
    },
  },
  {
    name: "capture",
    title: "Capture zone",
    description: "1 where water from the cell's centre reaches the well in time, else 0.",
    needs: "particles",
    kind: "map",
    options: { well, ...moments, ...place },
  },
  {
    name: "concentration",
    title: "Concentration",
    description: "Mass per volume of water.",
    needs: "solute",
    kind: "map",
    dimension: "mass/length^3",
    options: { ...moments, ...place },
  },
  {
    name: "breakthrough",
    title: "Breakthrough curve",
    description: "The concentration of the water at a well, or of that leaving a side.",
    needs: "solute",
    kind: "curve",
    dimension: "mass/length^3",
    options: { ...outlet, ...period },
  },
  {
    name: "peak",
    title: "Peak concentration",
    description: "The highest point of the breakthrough curve.",
    needs: "solute",
    kind: "number",
    dimension: "mass/length^3",
    options: { ...outlet, ...period },
  },
  {
    name: "firstArrival",
    title: "First arrival",
    description: "When the breakthrough curve first passes a limit.",
    needs: "solute",
    kind: "number",
    dimension: "time",
    options: {
      ...outlet,
      limit: positive.meta({
        title: "Limit",
        dimension: "mass/length^3",
        description: "The concentration that counts as an arrival.",
      }),
      ...period,
    },
  },
  {
    name: "plumeCentre",
    title: "Plume centre",
    description: "The centre of the solute's mass in the grid.",
    needs: "solute",
    kind: "curve",
    dimension: "length",
    options: { axis, ...period },
  },
  {
    name: "spreading",
    title: "Plume spreading",
    description: "The variance of the solute's mass about its own centre.",
    needs: "solute",
    kind: "curve",
    dimension: "length^2",
    options: { axis, ...period },
  },
  {
    name: "saturation",
    title: "Water saturation",
    description: "The share of the pores that water fills.",
    needs: "saturation",
    kind: "map",
    options: { ...moments, ...place },
  },
  ...twoPhaseQuantities,
  ...columnQuantities,
  {
    name: "profile",
    title: "Velocity u",
    description: "The solution of Burgers' equation.",
    needs: "burgers",
    kind: "map",
    dimension: "length/time",
    options: { ...moments, ...place },
  },
  {
    name: "energy",
    title: "Energy",
    description: "½∫u² dx, for Burgers' equation.",
    needs: "burgers",
    kind: "number",
    options: {
      time: moments.time.unwrap().meta({ title: "Time", dimension: "time", description: "When it is read." }),
    },
  },
] as const satisfies readonly Quantity[];

export const outputSchema = oneOf("quantity", quantities, {
  thresholds: z
    .array(number)
    .max(256)
    .optional()
    .meta({ title: "Thresholds", description: "Values at which P[value ≤ threshold] is given." }),
  quantiles: z
    .array(z.number().min(0).max(1))
    .max(256)
    .optional()
    .meta({ title: "Quantiles", description: "Probabilities at which the value is given." }),
  dataWorth: z
    .strictObject({
      error: z
        .number()
        .min(0)
        .max(100)
        .default(0)
        .meta({ title: "Error", description: "Of the next borehole's ln K.", typical: [0, 1] }),
    })
    .optional()
    .meta({
      title: "Where to drill next",
      description: "For one number: map the share of its variance that one more borehole would remove.",
    }),
});

export type Output = z.output<typeof outputSchema>;
export type OutputOf<Name extends Output["quantity"]> = Extract<Output, { quantity: Name }>;

export function quantityOf(output: Output): Quantity {
  return methodNamed<Quantity>(quantities, output.quantity);
}

export function kindOf(output: Output): Quantity["kind"] {
  const { at, over, times } = output as Partial<OutputOf<"concentration">>;
  const kind = at || over ? "number" : quantityOf(output).kind;
  return kind === "number" && times ? "curve" : kind;
}

/** The times of a curve's points, or of a map's frames when it has several. */
export function timesOf(output: Output): number[] | undefined {
  if (!("steps" in output)) return "times" in output ? output.times : undefined;
  return Array.from({ length: output.steps + 1 }, (_, step) => output.time * (step / output.steps));
}

/** Every time at which an output is read; none for a steady one. */
export function momentsOf(output: Output): number[] {
  return timesOf(output) ?? ("time" in output && output.time !== undefined ? [output.time] : []);
}

/** How many maps an output is. */
export function frameCount(output: Output): number {
  return kindOf(output) === "map" ? (timesOf(output)?.length ?? 1) : 0;
}
