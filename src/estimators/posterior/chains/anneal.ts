import type { Progress, Workshop } from "../../estimator.ts";
import { posteriorReport } from "../report.ts";
import { Annealed } from "./bands.ts";
import type { SamcOptions } from "./definitions.ts";
import { isGlimpse } from "./sample.ts";
import { settingOf, Walk } from "./walk.ts";

/** Two points whose energies differ by less are about as probable: within 10%. */
const asGood = 0.1;

/** The most probable aquifer that the cooling chains have met. */
export async function* anneal(options: SamcOptions, workshop: Workshop): AsyncGenerator<Progress> {
  const setting = await settingOf(options, workshop);
  const target = new Annealed(setting.likelihood, options, setting.schedule);
  const walk = new Walk(setting, target);
  const prior = await walk.priorPopulation();
  let shown = prior;
  for await (const { index, isDue, share, done } of walk.sweeps()) {
    const { link, energy } = target.bests.reduce((best, next) => (next.energy < best.energy ? next : best));
    if (index === 0 || isGlimpse(index) || done) shown = await walk.populationOf([link.point]);
    if (!isDue) continue;
    const chains = target.bests.filter((best) => best.energy <= energy + asGood).length;
    const converged = done && chains > 1;
    const report = posteriorReport(walk.forward, prior, shown, done);
    const best = { weights: Array.from(link.point), energy, chains };
    yield {
      ...report,
      solves: walk.solves,
      share,
      warnings: [
        "Annealing seeks the one most probable aquifer. These are its outputs, and say nothing of the uncertainty.",
        ...(done && !converged ? ["Only one chain found it, so there may be a better one. Take more samples."] : []),
        ...report.warnings,
        ...shown.ensemble.warnings(),
      ],
      diagnostics: { ...shown.ensemble.audit.diagnostics(), chains: { ...walk.diagnostics(), converged, best } },
    };
  }
}
