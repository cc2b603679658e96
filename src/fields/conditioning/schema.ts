import * as z from "zod";
import { point } from "../../definition/values.ts";

const borehole = z.strictObject({
  at: point.meta({ title: "Position", dimension: "length", description: "Exact; it may lie outside the grid." }),
  value: z.number().min(-60).max(60).meta({ title: "ln K", description: "As measured there." }),
  error: z
    .number()
    .min(0)
    .max(100)
    .default(0)
    .meta({
      title: "Error",
      description: "The standard deviation of the measurement of ln K.",
      typical: [0, 1],
    }),
});

export const dataSchema = z
  .array(borehole)
  .max(2500)
  .default([])
  .meta({ title: "Boreholes", description: "Measurements that every realization agrees with." });

export const krigingSchema = z.enum(["simple", "ordinary", "linear"]).default("simple").meta({
  title: "Kriging",
  description:
    "Whether the mean is known (simple), or the boreholes must also tell a constant (ordinary) or a slope along each axis too (linear).",
});

export type Borehole = z.output<typeof borehole>;
export type KrigingKind = z.output<typeof krigingSchema>;
