import * as z from "zod";
import type { Problem } from "../../definition/errors.ts";
import { limits } from "../../definition/limits.ts";
import { unless } from "../../definition/rules.ts";
import { count } from "../../definition/wording.ts";
import { cellCount, type Grid } from "../../math/grid.ts";
import { isStationary } from "../covariance/covariance.ts";
import { defineGenerator, type FieldPlan, type Subject } from "./generator.ts";
import type { Modes } from "./modes.ts";

export const eigenpairWays = ["matrix", "closedForm", "axisByAxis", "jointAxes", "galerkin"] as const;
export const basisNames = ["legendre", "trigonometric", "constant"] as const;

/** A covariance that is not stationary is stored for every pair of cells. */
export const mostDenseCells = 4096;

export function mostModes(cells: number): number {
  return Math.min(cells, Math.floor(limits.modeValues / cells));
}

function modeProblems(modes: number, grid: Grid): Problem[] {
  const cells = cellCount(grid);
  const most = mostModes(cells);
  const cause = most === cells ? "there is one mode for each cell" : `modes × cells ≤ ${count(limits.modeValues)}`;
  return unless(
    modes <= most,
    ["generator", "modes"],
    `must be at most ${count(most)} on ${count(cells)} cells, not ${count(modes)}, since ${cause}`,
  );
}

function closedFormProblems({ covariance, data }: Subject, grid: Grid): Problem[] {
  if (!covariance) return [];
  const { model, angle, nugget } = covariance;
  const isLine = grid.cells.filter((cells) => cells > 1).length < 2;
  const isSeparable = model === "separableExponential" || (model === "exponential" && isLine);
  return unless(
    isSeparable && angle === 0 && nugget === 0 && data.length === 0,
    ["generator", "eigenpairs"],
    '"closedForm" needs the model "separableExponential" with no angle, nugget or boreholes; "matrix" takes any field',
  );
}

function denseProblems({ covariance }: Subject, grid: Grid): Problem[] {
  return unless(
    !covariance || isStationary(covariance) || cellCount(grid) <= mostDenseCells,
    ["generator", "eigenpairs"],
    `must be "galerkin" for a model that is not stationary, on more than ${count(mostDenseCells)} cells`,
  );
}

export const kl = defineGenerator({
  name: "kl",
  title: "Karhunen–Loève",
  description: "A sum of the covariance's leading modes; the finest detail is left out.",
  options: {
    modes: z
      .int()
      .min(1)
      .max(1000)
      .default(100)
      .meta({ title: "Modes", description: "How many modes are kept.", typical: [1, 200] }),
    inputs: z.enum(["gaussian", "uniform"]).default("gaussian").meta({
      title: "Weights",
      description:
        "The law of each mode's weight, of variance 1. Uniform weights give a bounded field that is not Gaussian.",
    }),
    eigenpairs: z.enum(eigenpairWays).default("matrix").meta({
      title: "Eigenpairs",
      description:
        "From the matrix over the cells; in closed form; axis by axis, which is biased; with the axes joined, which mends that; or in a Galerkin basis.",
    }),
    basis: z.enum(basisNames).optional().meta({ title: "Basis", description: "Galerkin's. Left out, Legendre." }),
    terms: z
      .int()
      .min(1)
      .max(1000)
      .optional()
      .meta({
        title: "Terms an axis",
        description: "Galerkin's functions, or the modes of a line, along each axis. Left out, they suit the modes.",
        typical: [1, 40],
      }),
    conditioning: z.enum(["rediagonalise", "projection"]).default("rediagonalise").meta({
      title: "With boreholes",
      description:
        "Take the modes of the kriging covariance, or project the weights of the unconditional modes, which is quicker.",
    }),
  },
  problems: ({ modes, eigenpairs }, field, grid) => [
    ...modeProblems(modes, grid),
    ...(eigenpairs === "closedForm" ? closedFormProblems(field, grid) : []),
    ...(eigenpairs === "closedForm" || eigenpairs === "galerkin" ? [] : denseProblems(field, grid)),
  ],
  plan: async (grid, covariance, options): Promise<FieldPlan<Modes>> =>
    (await import("./eigenpairs/plan.ts")).planModes(grid, covariance, options),
  condition: async (unconditional, survey, options): Promise<FieldPlan<Modes>> =>
    (await import("./eigenpairs/plan.ts")).conditionModes(unconditional, survey, options),
  inputs: (_grid, { modes, inputs }) => ({ count: modes, law: inputs }),
  async nest(finest, grids) {
    const { nestedModes } = await import("./nestedModes.ts");
    return nestedModes(finest, grids);
  },
  load: () => import("./bindModes.ts"),
});
