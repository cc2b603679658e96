import * as z from "zod";
import { type Device, inSequence, type Launch } from "../../backend/device.ts";
import { framedCount, rowCount } from "../../backend/frame.ts";
import { bindProduct, byCell } from "../../backend/products.ts";
import { percent } from "../../definition/shares.ts";
import { bindNormals, bindPlacements } from "../noise.ts";
import { defineGenerator, type FieldPlan, type FieldTarget } from "./generator.ts";
import type { Modes } from "./modes.ts";

const varianceWorthNoWarning = 0.99;

function planOf(modes: Modes): FieldPlan<Modes> {
  const { keptVariance } = modes;
  const truncation = `The KL expansion keeps ${percent(keptVariance)} of the variance of ln K; the rest is left out.`;
  return {
    data: modes,
    diagnostics: { keptVariance },
    warnings: keptVariance < varianceWorthNoWarning ? [truncation] : [],
  };
}

function bind(
  device: Device,
  { eigenvalues, vectors }: Modes,
  { shape, mean, deviation, seed, logK, chosen }: FieldTarget,
): Launch {
  const cells = shape.nx * rowCount(shape);
  const amplitudes = eigenvalues.map(Math.sqrt);
  const modes = byCell(shape, amplitudes.length, (cell) =>
    amplitudes.map((amplitude, mode) => amplitude * vectors[mode * cells + cell]),
  );
  const weights = bindNormals(device, amplitudes.length, seed, "field");
  return inSequence([
    weights.draw,
    bindPlacements(
      device,
      chosen,
      Array.from(amplitudes, (_, input) => ({ input, entry: input, weight: 1 })),
      weights.values,
    ),
    device.bind("broadcast", { pattern: mean, destination: logK, count: framedCount(shape) }),
    bindProduct(device, modes, weights.values, logK, deviation),
  ]);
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
    eigenpairs: z.enum(["matrix", "closedForm"]).default("matrix").meta({
      title: "Eigenpairs",
      description: "Of the covariance matrix over the cells, or the separable exponential's own, in closed form.",
    }),
    conditioning: z.enum(["rediagonalise", "projection"]).default("rediagonalise").meta({
      title: "With boreholes",
      description:
        "Take the modes of the kriging covariance, or project the weights of the unconditional modes, which is quicker.",
    }),
  },
  async plan(grid, covariance, { modes, eigenpairs }) {
    if (eigenpairs === "closedForm")
      return planOf((await import("./separableModes.ts")).separableModes(grid, covariance, modes));
    const { leadingModes } = await import("./modes.ts");
    return planOf(leadingModes(grid, covariance, modes));
  },
  async condition(unconditional, survey, options) {
    const { projected, rediagonalised } = await import("./conditionalModes.ts");
    const { modes, kriged, warnings } =
      options.conditioning === "projection" ? projected(survey, unconditional) : rediagonalised(survey, options.modes);
    const plan = planOf(modes);
    return { ...plan, kriged, warnings: [...plan.warnings, ...warnings] };
  },
  inputs: (_grid, { modes, inputs }) => ({ count: modes, law: inputs }),
  async nest(finest, grids) {
    const { nestedModes } = await import("./nestedModes.ts");
    return nestedModes(finest, grids);
  },
  bind,
});
