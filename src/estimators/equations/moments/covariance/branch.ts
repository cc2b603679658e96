import * as z from "zod";
import type { Problem } from "../../../../definition/errors.ts";
import { count } from "../../../../definition/wording.ts";
import { isStationary } from "../../../../fields/covariance/covariance.ts";
import { partsOf } from "../../../../fields/facies/parts.ts";
import { mostDenseCells } from "../../../../fields/generators/kl.ts";
import { cellCount } from "../../../../math/grid.ts";
import { isTransient } from "../../../../models/groundwater/schema.ts";
import { groundwaterOf } from "../../../../models/models.ts";
import { kindOf } from "../../../../models/outputs.ts";
import type { Experiment } from "../../../../models/simulator.ts";
import { gaugedQuantities, quantityProblems, refusals } from "../../checks.ts";
import type { Branch } from "../../definition.ts";

export const covarianceOptions = {
  faciesMaps: z
    .int()
    .min(1)
    .max(1024)
    .default(16)
    .meta({ title: "Facies maps", description: "With facies: the equations are solved on so many.", typical: [4, 64] }),
};

/** Solves × cells: some minutes of work. */
const mostWork = 2 ** 29;
const mostBoreholes = 256;
const mostStored = 2 ** 24;

/** What the covariance equations cannot do, for any method that rests on so many of their solves. */
export function covarianceProblems(method: string, experiment: Experiment, solves: number, maps = 1): Problem[] {
  const [{ grid, field }, model] = [experiment, groundwaterOf(experiment)];
  const [{ generator }, cells] = [field, cellCount(grid)];
  const hasModes = generator.method === "kl";
  const stored = 32 + (hasModes ? 0 : field.data.length) + (field.facies ? 8 * maps : 0);
  const mostCells = Math.floor(Math.min(mostWork / solves, mostStored / stored));
  return refusals(method, [
    [!model, "model", "needs a groundwater model"],
    [model && isTransient(model), "model", "has covariance equations for steady flow only"],
    [model?.unconfined, "model.unconfined", "has covariance equations for confined flow only"],
    [model?.rivers.some(({ depth }) => depth !== undefined), "model.rivers", "cannot limit a river by its depth"],
    [field.facies?.geometry === "zinnHarvey", "field.facies", "needs Gaussian materials"],
    [
      "normalScores" in generator ? generator.normalScores : "bound" in generator && generator.bound < 4,
      "field.generator",
      "needs a Gaussian field, without normal scores or a bound under 4",
    ],
    [!hasModes && field.data.length > mostBoreholes, "field.data", `takes ${mostBoreholes} boreholes without "kl"`],
    [
      !hasModes &&
        cells > mostDenseCells &&
        partsOf(field).some(({ covariance }) => covariance && !isStationary(covariance)),
      "grid.cells",
      `takes ${count(mostDenseCells)} cells with a covariance that is not stationary`,
    ],
    [
      cells > mostCells,
      "grid.cells",
      `needs ${count(solves)} solves here, and allows ${count(mostCells)} cells for so many: use fewer cells or maps`,
    ],
  ]);
}

export interface Options {
  order: number;
  faciesMaps: number;
}

function effort({ order, faciesMaps }: Options, { grid, field, outputs }: Experiment): number {
  const maps = Object.values(outputs).filter((output) => kindOf(output) === "map");
  const ofHeads = order > 1 || maps.some(({ quantity }) => quantity === "head");
  const passes = Number(ofHeads) + maps.filter(({ quantity }) => quantity === "darcyFlux").length;
  return (field.facies ? faciesMaps : 1) * (passes * cellCount(grid) + Object.keys(outputs).length + 2);
}

export const covarianceBranch: Branch<Options> = {
  problems: (options, experiment) => [
    ...covarianceProblems("moments", experiment, effort(options, experiment), options.faciesMaps),
    ...refusals("moments", [
      [options.order > 2, "estimator.order", 'stops at order 2 without the modes of the generator "kl"'],
    ]),
    ...quantityProblems("moments", gaugedQuantities, experiment),
  ],
  effort,
};
