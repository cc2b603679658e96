import * as z from "zod";
import { oneOf } from "../definition/method.ts";
import { point, positive } from "../definition/values.ts";
import { dataSchema, krigingSchema } from "./conditioning/schema.ts";
import { covarianceSchema } from "./covariance/covariance.ts";
import { faciesSchema } from "./facies/facies.ts";
import { generators } from "./generators/generators.ts";

const logConductivity = z.number().min(-60).max(60);

const zone = z.strictObject({
  path: z.array(point).min(1).max(1000).meta({
    title: "Path",
    dimension: "length",
    description: "The brush's points. In 3-D, those without z paint every layer.",
  }),
  radius: positive.meta({ title: "Radius", dimension: "length", description: "Half the brush's width." }),
  shift: z
    .number()
    .min(-20)
    .max(20)
    .meta({ title: "Change of ln K", description: "Added to the mean in the zone.", typical: [-6, 6] }),
});

export const fieldSchema = z
  .strictObject({
    mean: z
      .union([logConductivity, z.array(logConductivity)])
      .default(0)
      .meta({ title: "Mean of ln K", symbol: "μ", description: "One number, or a map.", typical: [-12, 6] }),
    zones: z.array(zone).max(500).default([]).meta({
      title: "Zones",
      description: "Brush strokes of higher or lower K. Where they overlap, the later one holds.",
    }),
    covariance: covarianceSchema.optional(),
    data: dataSchema,
    kriging: krigingSchema,
    generator: oneOf("method", generators)
      .prefault({ method: "circulant" })
      .meta({ title: "Generator", description: "How the random fields are drawn." }),
    facies: faciesSchema.optional(),
  })
  .meta({ title: "Aquifer", description: "The random field Y = ln K, at the cell centres." });

export type Field = z.output<typeof fieldSchema>;
