import type { Solve } from "../../solution.ts";
import { solveInAquifers } from "../covariance/solve.ts";
import { canSubtract } from "./branch.ts";
import { logarithmOn } from "./logarithm.ts";
import { greenMoments } from "./moments.ts";

export const solve: Solve<"moments"> = async function* (task, device) {
  const { grid } = task.recipe.experiment;
  const logarithm = task.estimator.singularity !== "lumped" && canSubtract(grid) ? logarithmOn(grid) : undefined;
  const solutions = solveInAquifers(task, device, "Green's functions", (flow, gauges, order) =>
    greenMoments(flow, gauges, order, logarithm),
  );
  for await (const solution of solutions) {
    solution.diagnostics.figures.singularitySubtracted = Number(logarithm !== undefined);
    yield solution;
  }
};
