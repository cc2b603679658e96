import * as z from "zod";
import { oneOf } from "../../definition/method.ts";
import { nonNegative, number, positive } from "../../definition/values.ts";
import { correlationLength, modes, varianceOf } from "../column/processKeys.ts";

const porosityLaws = [
  {
    name: "arctangent",
    title: "Arctangent",
    description: "φ = 0.5 − 0.49 (2/π) |arctan γ|, where γ is Gaussian, with the mean that gives φ its own.",
    options: { variance: varianceOf("γ", 4, 0.5), length: correlationLength, modes },
  },
  {
    name: "gaussian",
    title: "Gaussian",
    description: "φ itself is Gaussian, which suits small variances only.",
    options: { variance: varianceOf("φ", 0.01, 0.001), length: correlationLength, modes },
  },
] as const;

const inTime = {
  correlationTime: positive.meta({
    title: "Correlation time",
    symbol: "τ",
    dimension: "time",
    description: "Of the exponential covariance.",
  }),
  duration: positive.meta({
    title: "Duration",
    dimension: "time",
    description: "The modes span the times from 0 to this.",
  }),
  modes,
};

const variation = z
  .number()
  .min(0)
  .max(10)
  .default(0.3)
  .meta({
    title: "Coefficient of variation",
    description: "The rate's standard deviation over its mean.",
    typical: [0, 1],
  });

const rateLaws = [
  {
    name: "constant",
    title: "Unknown but constant",
    description: "One lognormal rate for all time.",
    options: { variation },
  },
  {
    name: "lognormal",
    title: "Lognormal in time",
    description: "The rate's logarithm is a Gaussian process.",
    options: { variation, ...inTime },
  },
  {
    name: "square",
    title: "Squared Gaussian in time",
    description: "The mean rate times (1 + 2ρ²) / 6, where ρ is Gaussian, with a mean square of 2.5.",
    options: { variance: varianceOf("ρ", 2.5, 0.5), ...inTime },
  },
] as const;

const residual = z.number().min(0).max(0.99);

export const columnFloodSchema = z
  .strictObject({
    type: z.literal("columnFlood"),
    porosity: z
      .number()
      .min(0.001)
      .max(1)
      .default(0.3)
      .meta({ title: "Porosity", symbol: "φ", description: "Its mean, where it is random.", typical: [0.05, 0.45] }),
    randomPorosity: oneOf("law", porosityLaws)
      .optional()
      .meta({ title: "Random porosity", description: "How it varies along the column." }),
    rate: nonNegative.default(0.3).meta({
      title: "Injection rate",
      symbol: "q",
      dimension: "length/time",
      description: "Water per unit area into the west end; its mean, where it is random. 0 seals both ends.",
    }),
    randomRate: oneOf("law", rateLaws)
      .optional()
      .meta({ title: "Random rate", description: "How it varies between realizations, and in time." }),
    viscosity: z
      .tuple([positive, positive])
      .default([0.5, 1])
      .meta({ title: "Viscosity", description: "Of water, and of oil.", typical: [0.1, 10] }),
    residual: z
      .tuple([residual, residual])
      .default([0.1, 0.1])
      .meta({ title: "Residual saturation", description: "Of water, and of oil.", typical: [0, 0.4] }),
    dip: z
      .number()
      .min(-90)
      .max(90)
      .default(0)
      .meta({
        title: "Dip",
        dimension: "angle",
        description: "Degrees by which the column rises toward the east: positive floods updip, and −90 points down.",
        typical: [-90, 90],
      }),
    buoyancy: nonNegative.default(3).meta({
      title: "Buoyancy velocity",
      dimension: "length/time",
      description: "Permeability × g × the water's excess density / the oil's viscosity.",
    }),
    gravityNumber: z.enum(["varying", "frozen"]).default("varying").meta({
      title: "Gravity number",
      description: "It is buoyancy / rate, so varies with a random rate, unless it is frozen at the mean rate.",
    }),
    interface: number.optional().meta({
      title: "Interface",
      dimension: "length",
      description: "West of this x, the column is flooded at time 0. Left out, none of it is.",
    }),
    courant: z
      .number()
      .min(0.01)
      .max(1)
      .default(0.9)
      .meta({ title: "Courant number", description: "Cells that the fastest wave crosses in a step, at most." }),
  })
  .meta({
    title: "Flood along a column",
    description: "Water drives oil along a dipping column, or sinks through a sealed one, by Godunov's scheme.",
    citation: "Rajabi and Tchelepi",
  });

export type ColumnFlood = z.output<typeof columnFloodSchema>;
