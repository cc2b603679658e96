import * as z from "zod";
import { covarianceSchema } from "../covariance/covariance.ts";

export const mostMaterials = 6;

const material = z.strictObject({
  mean: z
    .number()
    .min(-60)
    .max(60)
    .default(0)
    .meta({ title: "Mean of ln K", symbol: "μ", description: "Added to the aquifer's own.", typical: [-6, 6] }),
  covariance: covarianceSchema
    .optional()
    .meta({ title: "Own covariance", description: "Left out, the aquifer's. Materials are drawn independently." }),
  modes: z
    .int()
    .min(1)
    .max(1000)
    .optional()
    .meta({ title: "Own modes", description: 'Left out, those of the generator "kl".', typical: [1, 50] }),
});

export type Material = z.output<typeof material>;

export function materialsUpTo(most: number, description: string): z.ZodPrefault<z.ZodArray<typeof material>> {
  return z
    .array(material)
    .min(2)
    .max(most)
    .prefault([{ mean: 0 }, { mean: 2 }])
    .meta({ title: "Materials", description });
}

const blends = z.enum(["harmonic", "geometric", "arithmetic"]);

export type Blend = z.output<typeof blends>;

export function blendBy(usual: Blend): z.ZodDefault<typeof blends> {
  return blends.default(usual).meta({
    title: "K of cut cells",
    description: "The mean of the materials that share a cell: harmonic suits flow across them, arithmetic flow along.",
  });
}
