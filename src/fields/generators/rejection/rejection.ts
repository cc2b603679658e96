import * as z from "zod";
import { unless } from "../../../definition/rules.ts";
import { count } from "../../../definition/wording.ts";
import { cellCount } from "../../../math/grid.ts";
import { mostSobolDimensions } from "../../../math/sampling/inputs.ts";
import { isStationary } from "../../covariance/covariance.ts";
import { defineGenerator } from "../generator.ts";
import { setUpSeconds } from "./cost.ts";

const mostCells = { stationary: 2 ** 20, withBoreholes: 2 ** 18, other: 2 ** 16 };
const longestSetUp = 120;

export const rejection = defineGenerator({
  name: "rejection",
  title: "Conditional rejection",
  description: "A bounded field, grown cell by cell from the known cells of a moving window.",
  options: {
    bound: z
      .number()
      .min(1)
      .max(10)
      .default(5)
      .meta({
        title: "Bound",
        description: "No cell is more standard deviations from the mean.",
        typical: [1, 6],
      }),
    window: z
      .int()
      .min(1)
      .max(128)
      .optional()
      .meta({
        title: "Window",
        description: "Known cells and boreholes on which a cell is conditioned. Left out, 40, or 64 in 3-D.",
        typical: [2, 64],
      }),
  },
  problems(options, field, grid) {
    const { covariance, data, kriging } = field;
    const stationary = !covariance || isStationary(covariance);
    const most = mostCells[stationary ? (data.length ? "withBoreholes" : "stationary") : "other"];
    return [
      ...unless(
        cellCount(grid) <= most,
        ["generator", "method"],
        `"rejection" allows ${count(most)} cells for this field, not ${count(cellCount(grid))}`,
      ),
      ...unless(
        cellCount(grid) > most || setUpSeconds(options, field, grid) <= longestSetUp,
        ["generator", "window"],
        "would take minutes to set up; use a smaller one, or fewer cells",
      ),
      ...unless(stationary || kriging === "simple", ["kriging"], 'must be "simple" for a non-stationary covariance'),
    ];
  },
  plan: async (grid, covariance, options) => (await import("./plan.ts")).planBounded(grid, covariance, options),
  condition: async (prior, survey, options) => (await import("./plan.ts")).conditionBounded(prior, survey, options),
  inputs: (grid) => ({ count: Math.min(cellCount(grid), mostSobolDimensions), law: "gaussian" }),
  load: () => import("./bindChain.ts"),
});
