// The keys that every model of flow across a grid has.
import * as z from "zod";
import { oneOf } from "../../definition/method.ts";
import { number, point, positive } from "../../definition/values.ts";
import { isMultiscale, type Multiscale, multiscaleSolvers } from "../multiscale/definitions.ts";
import { solvers } from "./solvers/solvers.ts";

const boundary = z
  .union([
    z.strictObject({
      head: number.meta({ title: "Head", symbol: "h", dimension: "length", description: "Held fixed along the side." }),
      leakance: positive.optional().meta({
        title: "Leakance",
        dimension: "1/time",
        description:
          "Makes the side head-dependent: the inflow per unit area is this times the head less that on the side.",
      }),
    }),
    z.strictObject({
      flux: number.meta({
        title: "Inflow",
        symbol: "q",
        dimension: "length/time",
        description: "Per unit area of the side.",
      }),
    }),
  ])
  .optional();

export const wellSchema = z.strictObject({
  at: point.meta({ title: "Position", dimension: "length", description: "The well acts on the cell that holds it." }),
  rate: number.optional().meta({
    title: "Rate",
    symbol: "Q",
    dimension: "length^3/time",
    description: "Positive injects, negative pumps.",
  }),
  head: number.optional().meta({
    title: "Held at head",
    symbol: "h",
    dimension: "length",
    description: "In place of a rate: the level in the bore, joined to the cell by Peaceman's formula.",
  }),
  radius: positive
    .optional()
    .meta({ title: "Radius", symbol: "r", dimension: "length", description: "Of a bore that is held at a head." }),
});

export function wellList<Item extends z.ZodType>(well: Item): z.ZodDefault<z.ZodArray<Item>> {
  return z.array(well).max(10_000).default([]).meta({ title: "Wells", description: "Pumped and injection wells." });
}

export const plumbingKeys = {
  boundaries: z
    .strictObject({ west: boundary, east: boundary, south: boundary, north: boundary, bottom: boundary, top: boundary })
    .default({})
    .meta({ title: "Sides", description: "A fixed head or an inflow for each side. A side left out is sealed." }),
  thickness: positive
    .default(1)
    .meta({ title: "Thickness", symbol: "b", dimension: "length", description: "Of the aquifer, in 2-D." }),
  porosity: positive
    .max(1)
    .default(1)
    .meta({
      title: "Porosity",
      symbol: "φ",
      description: "The share of the volume in which water moves.",
      typical: [0.05, 0.5],
    }),
  verticalRatio: z
    .number()
    .min(1e-6)
    .max(1e6)
    .default(1)
    .meta({
      title: "Vertical K over horizontal",
      description: "The anisotropy of K, in 3-D.",
      typical: [0.001, 1],
    }),
  solver: oneOf("method", [...solvers, ...multiscaleSolvers])
    .prefault({ method: "multigrid" })
    .meta({ title: "Solver", description: "How the flow equations are solved." }),
};

export type Well = z.output<typeof wellSchema>;
export type Plumbing = z.output<z.ZodObject<typeof plumbingKeys>> & { wells: Well[] };

/** What solves on the fine grid. A multiscale solver is checked against multigrid. */
export function fineSolverOf(solver: Plumbing["solver"]): Exclude<Plumbing["solver"], Multiscale> {
  return isMultiscale(solver) ? { method: "multigrid", maxIterations: 1000 } : solver;
}
