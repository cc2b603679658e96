import * as z from "zod";
import { limits } from "../../definition/limits.ts";
import { unless } from "../../definition/rules.ts";
import { count } from "../../definition/wording.ts";
import { cellCount } from "../../math/grid.ts";
import { mostSobolDimensions } from "../../math/sampling/inputs.ts";
import type { Sequence } from "./bindSequence.ts";
import { defineGenerator } from "./generator.ts";

export const sequential = defineGenerator({
  name: "sequential",
  title: "Sequential Gaussian simulation",
  description: "Draws cell after cell, each kriged from a few known neighbours. Its covariance is approximate.",
  citation: "Deutsch and Journel 1998",
  options: {
    neighbours: z
      .int()
      .min(1)
      .max(64)
      .default(24)
      .meta({
        title: "Neighbours",
        description: "Known cells and boreholes from which a cell is kriged.",
        typical: [2, 48],
      }),
    normalScores: z.boolean().default(false).meta({
      title: "Normal scores",
      description: "Give the field the boreholes' own histogram, in place of a normal one.",
    }),
  },
  problems: ({ normalScores }, { data, kriging }, grid) => [
    ...unless(
      cellCount(grid) <= limits.sequentialCells,
      ["generator", "method"],
      `"sequential" allows ${count(limits.sequentialCells)} cells, not ${count(cellCount(grid))}; "circulant" takes more`,
    ),
    ...unless(
      !normalScores || (data.length > 0 && kriging === "simple"),
      ["generator", "normalScores"],
      'needs boreholes in "data", and "simple" kriging, since their histogram already fixes the mean',
    ),
  ],
  async plan(grid, covariance, { neighbours }) {
    const [{ wavesOfVisits }, { judgeVisits }, { identity }] = await Promise.all([
      import("./path.ts"),
      import("./pathError.ts"),
      import("../conditioning/normalScores.ts"),
    ]);
    const waves = wavesOfVisits(grid, covariance, [], neighbours);
    const verdict = judgeVisits(grid, covariance, waves);
    const data: Sequence = { waves, knots: identity, verdict };
    return { data, ...verdict };
  },
  async condition({ verdict }, measured, { neighbours, normalScores }) {
    const [{ wavesOfVisits }, { posteriorAtBoreholes }, { identity, toNormalScores }] = await Promise.all([
      import("./path.ts"),
      import("../conditioning/posterior.ts"),
      import("../conditioning/normalScores.ts"),
    ]);
    const { survey, knots } = normalScores ? toNormalScores(measured) : { survey: measured, knots: identity };
    const waves = wavesOfVisits(survey.grid, survey.covariance, survey.places, neighbours);
    return { data: { waves, knots, verdict, boreholes: { ...posteriorAtBoreholes(survey), survey } }, ...verdict };
  },
  inputs: (grid) => ({ count: Math.min(cellCount(grid), mostSobolDimensions), law: "gaussian" }),
  load: () => import("./bindSequence.ts"),
});
