import { count, quote, rounded } from "../../definition/wording.ts";
import type { Design } from "../../math/sampling/inputs.ts";
import { ModelAudit } from "../../models/audit.ts";
import type { Experiment } from "../../models/simulator.ts";
import type { Progress, Workshop } from "../estimator.ts";
import type { MultilevelDiagnostics } from "./diagnostics.ts";
import { estimateWarnings, MultilevelEstimates } from "./estimates.ts";
import { Ladder } from "./ladder.ts";
import { sizeInWords, termsOf } from "./wording.ts";

interface Options {
  target: string;
  tolerance: number;
  maxSolves: number;
}

function gridWarnings(
  { target, tolerance }: Options,
  { levels, bias, error }: MultilevelDiagnostics,
  { outputs }: Experiment,
  hasFinerLevel: boolean,
): string[] {
  const finest = levels[levels.length - 1];
  const [size, terms] = [sizeInWords(finest), termsOf(finest)];
  if (bias === undefined)
    return [
      `A ${terms.whole} of ${size} cannot be halved, so this is plain sampling, and the ${terms.whole}'s own error is unknown.`,
    ];
  if (error > tolerance) {
    return [
      `The ${terms.finest} ${terms.whole}, of ${size}, cannot meet the tolerance of ${rounded(tolerance)}: ${terms.finer} ones may change the mean of ` +
        `${quote(target)} by as much as ${rounded(bias, 2)}. Use more ${terms.parts}, or a larger tolerance.`,
    ];
  }
  const hasOthers = Object.keys(outputs).length > 1;
  if (!hasOthers || !hasFinerLevel) return [];
  return [
    `The target needed no more than ${size}. The other outputs are from those too${finest.basis ? "" : ", and maps are interpolated"}.`,
  ];
}

export async function* sampleLevels(options: Options, workshop: Workshop, design?: Design): AsyncGenerator<Progress> {
  const { experiment } = workshop.recipe;
  const ladder = new Ladder(workshop, await workshop.levels(), options, design);
  const [audit, estimates] = [new ModelAudit(), new MultilevelEstimates(experiment)];
  let [solves, spent] = [0, 0];
  const progress = (): Progress => ({
    solves,
    share: ladder.share,
    done: false,
    warnings: audit.warnings(),
    diagnostics: { ...audit.diagnostics(), multilevel: ladder.diagnostics(spent) },
    outputs: estimates.of(ladder.used, solves),
  });

  let isCutShort = false;
  for (let topUps = ladder.next(); topUps.length > 0 && !isCutShort; topUps = ladder.next()) {
    for (const [level, wanted] of topUps) {
      const solvesPerSample = level.isBase ? 1 : 2;
      const allowed = Math.min(wanted, Math.floor((options.maxSolves - solves) / solvesPerSample));
      isCutShort ||= allowed < wanted;
      if (allowed === 0) continue;
      for await (const samples of level.extend(allowed)) {
        for (const sample of samples) audit.add(sample, level.index);
        solves += samples.length;
        spent += (level.cost * samples.length) / solvesPerSample;
        yield progress();
      }
    }
  }

  const [last, diagnostics] = [progress(), ladder.diagnostics(spent)];
  const error = Number.isNaN(diagnostics.error)
    ? "an unknown error"
    : `an error of about ${rounded(diagnostics.error, 2)}`;
  const cutShort =
    `The run stopped at its limit of ${count(options.maxSolves)} solves, with ${error} ` +
    `in the mean of ${quote(options.target)}, before it was sure of the tolerance. Raise maxSolves, or the tolerance.`;
  const ofGoal = isCutShort ? [cutShort] : gridWarnings(options, diagnostics, experiment, ladder.hasFinerGrid);
  yield { ...last, share: 1, done: true, warnings: [...last.warnings, ...ofGoal, ...estimateWarnings(last.outputs)] };
}
