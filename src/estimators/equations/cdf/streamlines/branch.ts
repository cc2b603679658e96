import * as z from "zod";
import type { Problem } from "../../../../definition/errors.ts";
import { count } from "../../../../definition/wording.ts";
import { cellCount } from "../../../../math/grid.ts";
import type { Groundwater } from "../../../../models/groundwater/schema.ts";
import { heldLevels } from "../../../../models/groundwater/site.ts";
import { frameCount, kindOf } from "../../../../models/outputs.ts";
import type { Experiment } from "../../../../models/simulator.ts";
import type { TwoPhase } from "../../../../models/twoPhase/schema.ts";
import { quantityProblems, refusals } from "../../checks.ts";
import type { Branch } from "../../definition.ts";
import { covarianceProblems } from "../../moments/covariance/branch.ts";

export const streamlinesOptions = {
  startingShape: z
    .enum(["lognormal", "normal"])
    .default("lognormal")
    .meta({ title: "Starting shape", description: "Of a travel time's CDF, which keeps it along a streamline." }),
  travelOrder: z.int().min(1).max(2).default(2).meta({
    title: "Order of the mean travel time",
    description: "1 is quick, and takes the mean aquifer's time as the median. 2 costs a solve for each cell.",
  }),
};

export interface Options {
  levels: number;
  faciesMaps: number;
  startingShape: "lognormal" | "normal";
  travelOrder: number;
}

/** Cells × levels × frames, for the saturation's tables, and over all the facies' maps. */
const mostChances = [2 ** 24, 2 ** 28];
/** Tracing a streamline's neighbours takes the square of its length. */
const longestSide = 2048;

/** A flood's sides and wells, for one fluid. */
export function aquiferModelOf({ model }: Experiment): Groundwater {
  return { recharge: 0, rechargeAreas: [], rivers: [], ...model, type: "groundwater" } as Groundwater;
}

export function isDrivenByHeads(model: TwoPhase): boolean {
  return new Set(heldLevels(model)).size > 1;
}

function effort({ faciesMaps, travelOrder }: Options, { grid, field, outputs }: Experiment): number {
  const [all, cells] = [Object.values(outputs), cellCount(grid)];
  const places = all.some((output) => kindOf(output) === "map") ? cells : all.length;
  return (field.facies ? faciesMaps : 1) * (travelOrder * places + (travelOrder - 1) * cells + 5);
}

function floodProblems(
  { levels, faciesMaps }: Options,
  model: TwoPhase,
  { grid, field, outputs }: Experiment,
): Problem[] {
  const frames = Object.values(outputs).reduce((sum, output) => sum + frameCount(output), 0);
  const room = Math.min(mostChances[0], mostChances[1] / (field.facies ? faciesMaps : 1));
  const most = Math.floor(room / (frames * cellCount(grid)));
  const hasRates = [...model.wells, ...Object.values(model.boundaries)].some(
    (port) => port && ("flux" in port ? port.flux : "rate" in port && port.rate),
  );
  const [average] = Object.entries(outputs).find(([, output]) => "over" in output && output.over) ?? [];
  return refusals("cdfEquation", [
    ...(["capillary", "density", "compressibility"] as const).map((key): [unknown, string, string] => [
      model[key],
      `model.${key}`,
      "moves water only along fixed streamlines, so leave this out",
    ]),
    [hasRates && isDrivenByHeads(model), "model", "needs fixed streamlines, so rates or unequal heads but not both"],
    [average, `outputs.${average}.over`, "gives the saturation at points, and not its average"],
    [levels > most, "estimator.levels", `allows ${count(most)} levels with so many cells and times`],
  ]);
}

export const streamlinesBranch: Branch<Options> = {
  problems(options, experiment): Problem[] {
    const { grid, model } = experiment;
    const isFlood = model?.type === "twoPhase";
    const steady = isFlood ? { ...experiment, model: aquiferModelOf(experiment) } : experiment;
    return [
      ...covarianceProblems("cdfEquation", steady, effort(options, experiment), options.faciesMaps),
      ...refusals("cdfEquation", [
        [
          Math.max(...grid.cells) > longestSide,
          "grid.cells",
          `traces at most ${count(longestSide)} cells along an axis`,
        ],
      ]),
      ...(isFlood ? floodProblems(options, model, experiment) : []),
      ...quantityProblems("cdfEquation", [isFlood ? "saturation" : "travelTime"], experiment),
    ];
  },
  effort,
};
