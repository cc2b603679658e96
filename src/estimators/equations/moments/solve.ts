import type { Solve } from "../solution.ts";
import { equationsOf } from "./definition.ts";

const branches = {
  modes: () => import("./modes/solve.ts"),
  covariance: () => import("./covariance/solve.ts"),
  green: () => import("./green/solve.ts"),
};

export const solve: Solve<"moments"> = async function* (task, device) {
  yield* (await branches[equationsOf(task.estimator, task.recipe.experiment)]()).solve(task, device);
};
