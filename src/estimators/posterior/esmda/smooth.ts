import type { Progress, Workshop } from "../../estimator.ts";
import { withErrors } from "../errors.ts";
import { Forward, Prior } from "../forward.ts";
import { Population, posteriorReport } from "../report.ts";
import type { SmootherOptions } from "./definition.ts";
import { Smoother } from "./smoother.ts";

const millisecondsBetweenBreaths = 100;

/** The ensemble smoother with multiple data assimilation. Only its first and last pass simulate the outputs. */
export async function* smooth(options: SmootherOptions, workshop: Workshop): AsyncGenerator<Progress> {
  const [{ samples, steps }, { recipe }] = [options, workshop];
  const [whole, observed] = (["all", "none"] as const).map(
    (forecast) => new Forward(workshop, { batch: samples, forecast }),
  );
  const smoother = new Smoother(options, recipe, await new Prior(workshop, samples).draw(0, samples));
  const { states } = smoother;
  const headway = (): Progress => {
    const solves = whole.solves + observed.solves;
    const [share, diagnostics] = [solves / (samples * (steps + 1)), { smoother: smoother.diagnostics() }];
    return { solves, share, done: false, warnings: [], diagnostics, outputs: {} };
  };

  const prior = new Population(whole, recipe.experiment.outputs);
  for (let step = 0; step < steps; step++) {
    const [forward, population] = step === 0 ? [whole, prior] : [observed, new Population(observed, {})];
    const predicted: Float64Array[] = [];
    for await (const chunk of forward.chunks(states)) {
      population.add(chunk);
      predicted.push(...chunk.samples.map((sample) => forward.predictedBy(sample)));
      yield headway();
    }
    smoother.misfits.push(population.fit.misfit);
    let breathed = performance.now();
    for (const _ of smoother.assimilate(step, predicted)) {
      if (performance.now() - breathed < millisecondsBetweenBreaths) continue;
      // Lets a cancel in.
      await new Promise((resolve) => setTimeout(resolve));
      yield headway();
      breathed = performance.now();
    }
  }

  const posterior = new Population(whole, recipe.experiment.outputs);
  const worth = smoother.diagnostics().effectiveSize / samples;
  for await (const chunk of whole.chunks(states)) {
    posterior.add(chunk);
    const { ensemble, fit } = posterior;
    const done = ensemble.size === samples;
    if (done) smoother.misfits.push(fit.misfit);
    const outputs = Object.entries(posterior.outputs).map(([name, estimate]) => [name, withErrors(estimate, worth)]);
    const report = posteriorReport(whole, prior, { outputs: Object.fromEntries(outputs), fit }, done);
    const progress = headway();
    yield {
      ...progress,
      ...report,
      states,
      warnings: [...report.warnings, ...(done ? smoother.warnings(report.posterior.fit) : []), ...ensemble.warnings()],
      diagnostics: { ...ensemble.audit.diagnostics(), ...progress.diagnostics },
    };
  }
}
