import type { Solution, Solve } from "../../solution.ts";
import { Study } from "./study.ts";
import { sharesByMode, warningsOf } from "./warnings.ts";

const millisecondsBetweenReports = 100;

function progressOf({ algebra, expansion, variance }: Study): Solution {
  const { modes, paired } = algebra.basis;
  const { order = 0, steps = 0, share = 0, jacobian } = expansion ?? {};
  const figures = {
    modes,
    ...(paired > 0 && { pairedModes: paired }),
    terms: algebra.size,
    ...(steps > 0 && { timeSteps: steps }),
    logKVariance: variance,
  };
  const stage = steps > 0 ? `Time step ${steps + 1}` : `Terms of order ${order}`;
  return { solves: jacobian?.solves ?? 0, share, done: false, warnings: [], diagnostics: { stage, figures } };
}

export const solve: Solve<"moments"> = async function* (task, device) {
  const study = new Study(task, device);
  let reported = -Infinity;
  for await (const _pause of study.run()) {
    if (performance.now() - reported < millisecondsBetweenReports) continue;
    yield progressOf(study);
    reported = performance.now();
  }
  const { solves, diagnostics } = progressOf(study);
  yield {
    solves,
    share: 1,
    done: true,
    warnings: warningsOf(study),
    diagnostics: { figures: diagnostics.figures, indicators: { firstOrderShare: sharesByMode(study) } },
    outputs: Object.fromEntries(study.findings.map(({ name, laws }) => [name, laws])),
  };
};
