import * as z from "zod";
import { oneOf } from "../../definition/method.ts";
import { alongAxes, box, nonNegative, point, positive } from "../../definition/values.ts";
import { schemes } from "./schemes.ts";

const release = z.strictObject({
  at: point.meta({ title: "Position", dimension: "length", description: "The spill fills the cell that holds it." }),
  mass: nonNegative.meta({ title: "Mass", symbol: "M", dimension: "mass", description: "Sorbed mass included." }),
});

const source = z.strictObject({
  over: box.meta({ title: "Area", dimension: "length", description: "Two corners, low then high." }),
  rate: nonNegative.meta({
    title: "Rate",
    dimension: "mass/time",
    description: "Spread evenly over the area's cells.",
  }),
  start: nonNegative.default(0).meta({ title: "Start", dimension: "time", description: "When the source begins." }),
  stop: positive
    .optional()
    .meta({ title: "Stop", dimension: "time", description: "When it ends. Left out, it never does." }),
});

const entering = nonNegative.optional().meta({ dimension: "mass/length^3" });

export const soluteSchema = z
  .strictObject({
    dispersivity: alongAxes(nonNegative).default([0, 0]).meta({
      title: "Dispersivity",
      symbol: "α",
      dimension: "length",
      description:
        "Mixing along the flow and across it. In 3-D a third is for the vertical; left out, it is the second.",
    }),
    diffusion: nonNegative
      .default(0)
      .meta({ title: "Diffusion", symbol: "Dₘ", dimension: "length^2/time", description: "Mixing without flow." }),
    retardation: positive.default(1).meta({
      title: "Retardation",
      symbol: "R",
      description: "How many times sorption slows the solute.",
      typical: [1, 5],
    }),
    decay: nonNegative.default(0).meta({
      title: "Decay rate",
      symbol: "k",
      dimension: "1/time",
      description: "First-order loss: ln 2 over the half-life.",
    }),
    releases: z
      .array(release)
      .max(10_000)
      .default([])
      .meta({ title: "Spills", description: "Masses released at time 0." }),
    sources: z
      .array(source)
      .max(100)
      .default([])
      .meta({ title: "Sources", description: "Continuous releases over an area." }),
    inflow: z
      .strictObject({
        west: entering,
        east: entering,
        south: entering,
        north: entering,
        bottom: entering,
        top: entering,
      })
      .default({})
      .meta({ title: "Entering water", description: "Its concentration, by side. Left out, it is clean." }),
    scheme: oneOf("method", schemes)
      .prefault({ method: "finiteVolume" })
      .meta({ title: "Scheme", description: "How the plume is moved." }),
  })
  .meta({ title: "Transport", description: "A solute under advection, dispersion, sorption and decay." });

export type Solute = z.output<typeof soluteSchema>;
