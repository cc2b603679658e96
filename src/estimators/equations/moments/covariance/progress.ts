import type { SharedMatrix } from "../../../../models/network/sharedMatrix.ts";
import type { Solution } from "../../solution.ts";
import type { Aquifer } from "./aquifers.ts";

/** A piece of work that yields the share of it that is done. */
export type Work<Result> = AsyncGenerator<number, Result>;

async function* mapped<Step, Result>(work: Work<Result>, map: (share: number) => Step): AsyncGenerator<Step, Result> {
  for (;;) {
    const step = await work.next();
    if (step.done) return step.value;
    yield map(step.value);
  }
}

/** The same work, as the part between two shares of a larger one. */
export function between<Result>(work: Work<Result>, start: number, end: number): Work<Result> {
  return mapped(work, (share) => start + (end - start) * share);
}

/** Adds the aquifers in turn. The outputs so far are shown after 1, 2, 4, … of them, while there are more. */
export async function* overAquifers(
  aquifers: Aquifer[],
  matrix: SharedMatrix,
  stage: string,
  add: (aquifer: Aquifer) => Work<void>,
  outputs: () => Solution["outputs"],
): AsyncGenerator<Solution> {
  const after = (added: number): Solution => ({
    solves: matrix.solves,
    share: added / aquifers.length,
    done: false,
    warnings: [],
    diagnostics: { stage, figures: {} },
  });
  for (const [index, aquifer] of aquifers.entries()) {
    if (Number.isInteger(Math.log2(index))) yield { ...after(index), outputs: outputs() };
    yield* mapped(add(aquifer), (share) => after(index + share));
  }
}
