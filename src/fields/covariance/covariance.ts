import * as z from "zod";
import { methodNamed, oneOf } from "../../definition/method.ts";
import { alongAxes, positive } from "../../definition/values.ts";
import type { Point } from "../../math/grid.ts";
import type { Correlation, CovarianceModel } from "./model.ts";
import { covarianceModels } from "./models.ts";

const largestVariance = 36;

export const covarianceSchema = oneOf("model", covarianceModels, {
  variance: z
    .number()
    .min(0)
    .max(largestVariance)
    .default(1)
    .meta({ title: "Variance", symbol: "σ²", description: "How widely ln K varies.", typical: [0, 6] }),
  length: z.union([positive, alongAxes(positive)]).meta({
    title: "Correlation length",
    symbol: "λ",
    dimension: "length",
    description: "The size of the patches: one number, or one an axis.",
  }),
  angle: z
    .number()
    .min(-360)
    .max(360)
    .default(0)
    .meta({
      title: "Direction",
      symbol: "θ",
      dimension: "angle",
      description: "Degrees anticlockwise from east to the axis of the first length, seen from above.",
      typical: [-90, 90],
    }),
  nugget: z
    .number()
    .min(0)
    .max(largestVariance)
    .default(0)
    .meta({
      title: "Nugget",
      symbol: "τ²",
      description: "Added variance, independent from cell to cell.",
      typical: [0, 1],
    }),
}).meta({ title: "Covariance", description: "How ln K varies from place to place. Left out, the field is its mean." });

export type Covariance = z.output<typeof covarianceSchema>;

/** Where one number stands for them all, it is repeated for so many axes. */
export function lengthsOf({ length }: Covariance, axes = 2): Point {
  return typeof length === "number" ? (new Array(axes).fill(length) as Point) : length;
}

export function modelOf({ model }: Covariance): CovarianceModel {
  return methodNamed<CovarianceModel>(covarianceModels, model);
}

/** ρ at a lag along x, y and z, in the scenario's unit of length. */
export function correlationOf(covariance: Covariance): Correlation {
  return orient(modelOf(covariance).correlation(covariance), covariance);
}

/** Turns a function of the rotated and scaled lag into one of the lag along x, y and z. It is turned about z. */
export function orient(correlation: Correlation, covariance: Covariance): Correlation {
  const [first, second, third = 1] = lengthsOf(covariance, 3);
  const radians = (covariance.angle * Math.PI) / 180;
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  return (x, y, z = 0) => correlation((x * cos + y * sin) / first, (y * cos - x * sin) / second, z / third);
}

/** Whether it depends on the lag alone. */
export function isStationary(covariance: Covariance): boolean {
  return !modelOf(covariance).dependsOnPlace;
}
