import * as z from "zod";
import { unless } from "../../../definition/rules.ts";
import { positive } from "../../../definition/values.ts";
import { covarianceSchema } from "../../covariance/covariance.ts";
import { defineGeometry } from "../geometry.ts";
import { materialsUpTo, mostMaterials } from "../materials.ts";

const { length, angle } = covarianceSchema.options[0].shape;

export const thresholded = defineGeometry({
  name: "thresholded",
  title: "Thresholded Gaussian",
  description: "A hidden Gaussian field is cut at thresholds, so that each material borders on the next.",
  options: {
    model: z
      .enum(["gaussian", "spherical", "exponential"])
      .default("gaussian")
      .meta({ title: "Pattern", description: "The hidden field's covariance. Only a Gaussian one has smooth edges." }),
    length,
    angle,
    proportions: z
      .array(positive)
      .max(mostMaterials)
      .optional()
      .meta({ title: "Proportions", description: "One for each material, in any unit. Left out, they are equal." }),
    materials: materialsUpTo(mostMaterials, "From the hidden field's lowest values to its highest."),
  },
  response: "abrupt",
  pattern: ({ model, length, angle }) => ({ model, length, angle, variance: 1, nugget: 0 }),
  problems: ({ materials, proportions }) =>
    unless(
      !proportions || proportions.length === materials.length,
      ["proportions"],
      `needs one for each of the ${materials.length} materials, not ${proportions?.length}`,
    ),
});

export const zinnHarvey = defineGeometry({
  name: "zinnHarvey",
  title: "Connected extremes",
  description: "The aquifer's own histogram and integral scale, rearranged so that its highest or lowest K joins up.",
  citation: "Zinn and Harvey 2003",
  options: {
    connected: z
      .enum(["high", "low"])
      .default("high")
      .meta({ title: "Connected K", description: "High K forms a web of channels; low K forms a web of walls." }),
  },
  response: "abrupt",
});
