import * as z from "zod";
import type { Problem } from "../../../../definition/errors.ts";
import { columnFlood } from "../../../../models/columnFlood/definition.ts";
import { rateModes, ratePeriods } from "../../../../models/columnFlood/laws.ts";
import type { ColumnFlood } from "../../../../models/columnFlood/schema.ts";
import { ownInputsOf } from "../../../../models/inputs.ts";
import { frameCount, momentsOf } from "../../../../models/outputs.ts";
import type { Experiment } from "../../../../models/simulator.ts";
import { quantityProblems, refusals } from "../../checks.ts";
import type { Branch } from "../../definition.ts";

export const columnOptions = {
  columnLaw: z.enum(["drawn", "lognormal"]).default("drawn").meta({
    title: "Law along a column",
    description: "Of the travel time: from draws of porosity and rate, or from their first two moments.",
  }),
  columnDraws: z
    .int()
    .min(16)
    .max(2 ** 20)
    .default(4096)
    .meta({ title: "Draws along a column", description: "None of them is a flood.", typical: [256, 16384] }),
};

type Options = z.output<z.ZodObject<typeof columnOptions>> & { levels: number };

const mostChances = 2 ** 24;
const mostNanoseconds = 600e9;

function valuesOf({ grid, outputs }: Experiment): number {
  return Object.values(outputs).reduce(
    (sum, output) => sum + (frameCount(output) * grid.cells[0] || momentsOf(output).length),
    0,
  );
}

function nanosecondsOf({ columnLaw, columnDraws }: Options, experiment: Experiment): number {
  const [model, values] = [experiment.model as ColumnFlood, valuesOf(experiment)];
  const ofInputs = (25 + ownInputsOf(experiment)) * experiment.grid.cells[0] + ratePeriods(model) * rateModes(model);
  return columnLaw === "drawn" ? columnDraws * (2 * ofInputs + 50 * values) : 5e4 * values;
}

export const columnBranch: Branch<Options> = {
  problems(options, experiment): Problem[] {
    const model = experiment.model as ColumnFlood;
    const average = Object.entries(experiment.outputs).find(([, output]) => "over" in output && output.over);
    return [
      ...quantityProblems("cdfEquation", ["saturation"], experiment),
      ...refusals("cdfEquation", [
        [average, `outputs.${average?.[0]}.over`, "gives the saturation at points, and not its average"],
        [
          rateModes(model) && model.dip && model.buoyancy && model.gravityNumber !== "frozen",
          "model.gravityNumber",
          'needs "frozen" with a random rate, so that all floods have one profile',
        ],
        [valuesOf(experiment) * options.levels > mostChances, "estimator.levels", "needs fewer levels, cells or times"],
        [
          nanosecondsOf(options, experiment) > mostNanoseconds,
          "estimator.columnDraws",
          "needs fewer draws, cells or times",
        ],
      ]),
    ];
  },
  effort: (options, experiment) =>
    Math.ceil(
      nanosecondsOf(options, experiment) / (1e4 + columnFlood.nanoseconds(experiment.model as ColumnFlood, experiment)),
    ),
};
