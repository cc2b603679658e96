import type { Problem } from "../../../../definition/errors.ts";
import { count } from "../../../../definition/wording.ts";
import { cellCount } from "../../../../math/grid.ts";
import type { Experiment } from "../../../../models/simulator.ts";
import { quantityProblems, refusals } from "../../checks.ts";
import type { Branch } from "../../definition.ts";
import { covarianceOptions, covarianceProblems } from "../../moments/covariance/branch.ts";

export const headOptions = covarianceOptions;

export interface Options {
  levels: number;
  faciesMaps: number;
}

/** Cells × levels, for one equation's memory, and over all the facies' maps. */
const mostUnknowns = [2 ** 22, 2 ** 24];

const mapsOf = ({ faciesMaps }: Options, { field }: Experiment): number => (field.facies ? faciesMaps : 1);

export const headBranch: Branch<Options> = {
  problems(options, experiment): Problem[] {
    const [cells, maps] = [cellCount(experiment.grid), mapsOf(options, experiment)];
    const most = Math.floor(Math.min(mostUnknowns[0], mostUnknowns[1] / maps) / cells);
    const averages = Object.entries(experiment.outputs).filter(
      ([, output]) => output.quantity === "head" && output.over,
    );
    return [
      ...covarianceProblems("cdfEquation", experiment, maps * cells, maps),
      ...refusals("cdfEquation", [
        [options.levels > most, "estimator.levels", `allows ${count(most)} levels with so many cells and maps`],
        [averages.length, `outputs.${averages[0]?.[0]}.over`, "gives the head at points, and not its average"],
      ]),
      ...quantityProblems("cdfEquation", ["head", "logK", "travelTime"], experiment),
    ];
  },
  // A level costs about ten solves.
  effort: (options, experiment) => mapsOf(options, experiment) * (cellCount(experiment.grid) + 10 * options.levels),
};
