import type { Solution, Solve } from "../solution.ts";
import { sharesOf } from "./definition.ts";

const branches = {
  head: () => import("./head/solve.ts"),
  streamlines: () => import("./streamlines/solve.ts"),
  column: () => import("./column/solve.ts"),
};

/** Solves each equation in turn. The page needs every output at once, so they are held back until the last. */
export const solve: Solve<"cdfEquation"> = async function* (task, device) {
  const shares = sharesOf(task.recipe.experiment);
  let before: Solution = { solves: 0, share: 0, done: false, warnings: [], diagnostics: { figures: {} } };
  for (const [index, [equation, experiment]] of shares.entries()) {
    const [{ solve }, isLast] = [await branches[equation](), index === shares.length - 1];
    let joined = before;
    for await (const step of solve({ ...task, recipe: { ...task.recipe, experiment } }, device)) {
      joined = {
        solves: before.solves + step.solves,
        share: (index + step.share) / shares.length,
        done: isLast && step.done,
        warnings: [...new Set([...before.warnings, ...step.warnings])],
        diagnostics: { ...step.diagnostics, figures: { ...before.diagnostics.figures, ...step.diagnostics.figures } },
        outputs: { ...joined.outputs, ...step.outputs },
      };
      yield { ...joined, outputs: isLast && step.outputs ? joined.outputs : undefined };
    }
    before = joined;
  }
};
