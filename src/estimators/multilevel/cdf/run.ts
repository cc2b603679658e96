import { ModelAudit } from "../../../models/audit.ts";
import type { NumberEstimate } from "../../estimate.ts";
import type { Progress, Workshop } from "../../estimator.ts";
import { estimateWarnings, MultilevelEstimates } from "../estimates.ts";
import type { CdfOptions } from "./axes.ts";
import { CdfLadder } from "./ladder.ts";
import { cutShortWarning, gridWarnings, rangeWarnings, resultOf } from "./report.ts";
import type { CdfResult } from "./result.ts";
import { TargetNumber } from "./target.ts";

export async function* sampleCdf(options: CdfOptions, workshop: Workshop): AsyncGenerator<Progress> {
  const { experiment } = workshop.recipe;
  const ladder = new CdfLadder(workshop, (await workshop.levels()).slice(-(options.levels ?? Infinity)), options);
  const [audit, estimates] = [new ModelAudit(), new MultilevelEstimates(experiment)];
  const costs = { spent: 0, unitCost: workshop.cost(experiment) };
  let solves = 0;

  function progress(): Progress & { cdf: CdfResult } {
    const [cdf, levels] = [resultOf(ladder, options, experiment, costs), ladder.used.map(({ level }) => level)];
    const [outputs, { target }] = [estimates.of(levels, solves), options];
    if (cdf.axes.length === 1) {
      const distribution = new TargetNumber(levels, cdf, experiment.outputs[target].thresholds);
      outputs[target] = { ...(outputs[target] as NumberEstimate), distribution };
    }
    const { share } = ladder;
    return { solves, share, done: false, warnings: audit.warnings(), diagnostics: audit.diagnostics(), outputs, cdf };
  }

  let isCutShort = false;
  for (let topUps = ladder.next(); topUps.length > 0; topUps = ladder.next()) {
    for (const [stratum, wanted, inPairs = !stratum.level.isBase] of topUps) {
      const solvesPerSample = inPairs ? 2 : 1;
      const allowed = Math.min(wanted, Math.floor((options.maxSolves - solves) / solvesPerSample));
      isCutShort ||= allowed < wanted;
      if (allowed === 0) continue;
      for await (const samples of stratum.extend(allowed, inPairs)) {
        for (const sample of samples) audit.add(sample, stratum.level.index);
        solves += samples.length;
        costs.spent += samples.length * (inPairs ? stratum.level.pairCost / 2 : stratum.level.gridCost);
        if (ladder.counting) yield progress();
      }
    }
    if (isCutShort) break;
  }

  if (isCutShort) ladder.refit();
  const last = progress();
  const ofGoal = isCutShort
    ? [cutShortWarning(last.cdf, options)]
    : gridWarnings(last.cdf, options, experiment, ladder.isInDoubt());
  const warnings = [...last.warnings, ...ofGoal, ...rangeWarnings(last.cdf), ...estimateWarnings(last.outputs)];
  yield { ...last, share: 1, done: true, warnings };
}
