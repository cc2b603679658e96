import * as z from "zod";
import type { Problem } from "../../../../definition/errors.ts";
import { cellCount } from "../../../../math/grid.ts";
import { groundwaterNanoseconds } from "../../../../models/groundwater/cost.ts";
import { inputsOf } from "../../../../models/inputs.ts";
import { groundwaterOf } from "../../../../models/models.ts";
import type { Experiment } from "../../../../models/simulator.ts";
import { isProjected, modeCountOf } from "../../../collocation/checks.ts";
import { gaugedQuantities, modalProblems, quantityProblems, refusals } from "../../checks.ts";
import type { Branch } from "../../definition.ts";

export const modesOptions = {
  pairedModes: z
    .int()
    .min(1)
    .max(200)
    .default(20)
    .meta({ title: "Paired modes", description: "At order 3: how many leading KL modes interact.", typical: [1, 60] }),
};

export interface Options {
  order: number;
  pairedModes: number;
}

/** Terms × cells: each takes up to eight doubles. */
const mostValues = 2 ** 24;
const mostNanoseconds = 3600e9;

function termCount({ order, pairedModes }: Options, experiment: Experiment): number {
  const modes = modeCountOf(experiment);
  const paired = order < 3 ? 0 : Math.min(modes, pairedModes);
  return Math.min(order, 2) + modes + (paired * (paired + 3)) / 2;
}

export const modesBranch: Branch<Options> = {
  problems(options, experiment): Problem[] {
    const [model, terms] = [groundwaterOf(experiment), termCount(options, experiment)];
    const fewer = "use fewer modes, pairedModes or cells, or a lower order";
    return [
      ...modalProblems("moments", experiment),
      ...quantityProblems("moments", [...gaugedQuantities, "saturatedThickness"], experiment),
      ...refusals("moments", [
        [experiment.model && !model, "model.type", 'expands only "groundwater"'],
        [
          isProjected(experiment) && inputsOf(experiment).law === "uniform",
          "field.generator.conditioning",
          'needs "rediagonalise" for uniform weights',
        ],
        // A cell's own links and arrays weigh as much as some tens of terms.
        [(terms + 30) * cellCount(experiment.grid) > mostValues, "estimator", `cannot hold ${terms} terms: ${fewer}`],
        [
          model && terms * groundwaterNanoseconds(model, experiment) > mostNanoseconds,
          "estimator",
          `would take over an hour for ${terms} terms: ${fewer}`,
        ],
      ]),
    ];
  },
  effort: (options, experiment) => 2 * termCount(options, experiment),
};
