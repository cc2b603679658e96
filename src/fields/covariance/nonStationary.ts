import * as z from "zod";
import { ScenarioError } from "../../definition/errors.ts";
import { type CovarianceModel, defineCovarianceModel } from "./model.ts";

// Covariances of two points and not of their lag. Their values are in between.ts, which the first script does without.

/** The checks refuse such a model wherever a lag is assumed. This keeps an oversight there from giving wrong numbers. */
function refuse(): never {
  const message = "is not stationary, and this needs a covariance that depends on the lag alone";
  throw new ScenarioError([{ path: ["field", "covariance", "model"], message }]);
}

const withoutLag: Omit<CovarianceModel, "name" | "title" | "description" | "options" | "formula"> = {
  dependsOnPlace: true,
  isRadial: false,
  correlation: refuse,
  integralScale: refuse,
  practicalRange: refuse,
};

const wiener = defineCovarianceModel({
  name: "wiener",
  title: "Wiener sheet",
  description: "Not stationary: known along the grid's low sides, and ever less so away from them.",
  formula: "\\prod_i \\min(a_i, b_i)",
  options: {},
  ...withoutLag,
});

const brown = defineCovarianceModel({
  name: "brown",
  title: "Brownian field",
  description: "Not stationary: known at the grid's low corner, with a variance that grows as the distance from it.",
  formula: "\\tfrac12 (|a| + |b| - |a - b|)",
  options: {},
  ...withoutLag,
});

const longestFormula = 500;

const formula = defineCovarianceModel({
  name: "formula",
  title: "Your own formula",
  description: "Any covariance of two points. One that no random field can have is refused.",
  formula: "f(a, b)",
  options: {
    formula: z
      .string()
      .max(longestFormula)
      .default("exp(-h) * tanh(x1) * tanh(x2)")
      .meta({
        title: "Formula",
        description:
          "In x1, y1, z1, x2, y2, z2 (in lengths from the low corner) and their distance h, with + - * / ^, pi, " +
          "min, max, abs, sqrt, exp, log, sin, cos, tanh and hypot.",
      }),
  },
  ...withoutLag,
});

export const nonStationaryModels = [wiener, brown, formula] as const;
