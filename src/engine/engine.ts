import { ScenarioError } from "../definition/errors.ts";
import type { Progress, Workshop } from "../estimators/estimator.ts";
import { isPosterior, methodOf } from "../estimators/estimators.ts";
import type { Hire } from "../estimators/posterior/crew.ts";
import type { State } from "../estimators/posterior/latent.ts";
import { fieldDiagnosticsOf } from "../fields/facies/diagnostics.ts";
import { levelBasisOf, levelsOf } from "../models/levels.ts";
import type { Recipe } from "../models/simulator.ts";
import type { Scenario } from "../scenario/schema.ts";
import { Backends, hireFrom } from "./backends.ts";
import { Notices } from "./notices.ts";
import { Plans } from "./plans.ts";
import type { Platform } from "./platform.ts";
import { Pool } from "./pool.ts";
import type { Animation, AnimationOptions, EngineOptions, Realization, Snapshot } from "./types.ts";
import { secondsPerRealization } from "./work.ts";

function unusedObservations({ observations, estimator }: Scenario): string[] {
  if (!observations?.length || isPosterior(estimator)) return [];
  return [
    `The method "${estimator.method}" does not use the observations, so this is the prior. "esmda" learns from them.`,
  ];
}

/** Runs scenarios. It keeps its threads, its GPU and the last set-ups, so that a changed scenario starts at once. */
export class Engine {
  private readonly pool: Pool;
  private readonly backends: Backends;
  private readonly plans: Plans;

  constructor(platform: Platform) {
    this.pool = new Pool(platform);
    this.plans = new Plans(this.pool);
    this.backends = new Backends(platform, this.pool);
  }

  /** Yields before the first realization, after each chunk, and at each early warning. It waits while it is not pulled. */
  async *run(scenario: Scenario, options: EngineOptions = {}): AsyncGenerator<Snapshot> {
    const { histograms = false } = options;
    const ending = new AbortController();
    const signal = options.signal ? AbortSignal.any([options.signal, ending.signal]) : ending.signal;
    let [seconds, resumed] = [0, performance.now()];
    const supply = await this.backends.supplyFor(scenario, options);
    const recipe = await this.recipeOf(scenario, options.signal);
    const { plan } = recipe;
    const field = plan && fieldDiagnosticsOf(scenario.grid, scenario.field, plan);
    const notices = new Notices();
    for (const warning of supply.warnings ?? []) notices.warn(warning, warning);
    const workshop: Workshop = {
      recipe,
      levels: () => this.levelsOf(recipe, signal),
      cost: secondsPerRealization,
      draw: (job, first, end, wholeEnd) =>
        supply.draw({ job: { ...job, histograms }, first, end, wholeEnd, warn: notices.warn, signal }),
      solve: () => supply.solve({ estimator: scenario.estimator, recipe }, signal, notices.warn),
      hire: ((name, job, shift) => hireFrom(supply, { name, job, ...shift }, signal, notices.warn)) as Hire,
      histograms,
    };
    const steps = await (options.estimate?.({ workshop, notices, supply }) ??
      methodOf(scenario.estimator).run(scenario.estimator, workshop));

    let progress: Progress = { solves: 0, share: 0, done: false, warnings: [], diagnostics: {}, outputs: {} };
    let step: Promise<IteratorResult<Progress>> | undefined;
    try {
      for (;;) {
        signal.throwIfAborted();
        seconds += (performance.now() - resumed) / 1000;
        yield {
          ...progress,
          scenario,
          backend: supply.name,
          backendDetail: supply.detail,
          seconds,
          warnings: [
            ...unusedObservations(scenario),
            ...(plan?.warnings ?? []),
            ...notices.take().map(([, message]) => message),
            ...progress.warnings,
          ],
          diagnostics: { ...(field && { field }), ...progress.diagnostics },
        };
        if (progress.done) return;
        resumed = performance.now();
        step ??= steps.next();
        const next = await Promise.race([step, notices.news()]);
        if (!next) continue;
        progress = next.value;
        step = undefined;
      }
    } finally {
      ending.abort();
      await step?.catch(() => {});
      await steps.return(undefined);
    }
  }

  /** Makes the field's set-up now, so that a run's seconds leave it out. */
  async prepare(scenario: Scenario, signal?: AbortSignal): Promise<void> {
    await this.plans.of(scenario, signal);
  }

  async realization(scenario: Scenario, index: number, signal?: AbortSignal): Promise<Realization> {
    const recipe = await this.recipeOf(scenario, signal);
    return this.pool.use((service) => service.replay(recipe, index), signal);
  }

  /** The aquifer whose modes have these weights, in the order that a collocation method numbers them. */
  async realizationAt(scenario: Scenario, weights: number[]): Promise<Realization> {
    const { withIndependentModes } = await import("../estimators/collocation/modes.ts");
    const design = { type: "points", dimensions: weights.length, coordinates: Float64Array.from(weights) } as const;
    const recipe = { ...withIndependentModes(await this.recipeOf(scenario)), design };
    return this.pool.use((service) => service.replay(recipe, 0));
  }

  /** One of a posterior's `states`. By its number, a realization is always the prior's. */
  async realizationOf(scenario: Scenario, state: State, signal?: AbortSignal): Promise<Realization> {
    const recipe = await this.recipeOf(scenario, signal);
    return this.pool.use((service) => service.replayState(recipe, state), signal);
  }

  /** The `index`th aquifer of a run, as its exports number them: with a posterior, one of that. */
  async memberOf(
    { scenario, states = [] }: Pick<Snapshot, "scenario" | "states">,
    index: number,
  ): Promise<Realization> {
    if (!isPosterior(scenario.estimator)) return this.realization(scenario, index);
    if (index < states.length) return this.realizationOf(scenario, states[index]);
    const message = `has ${states.length} aquifers of the posterior at hand, which is fewer than were asked for`;
    throw new ScenarioError([{ path: ["estimator"], message }]);
  }

  async animate(
    scenario: Scenario,
    index: number,
    options: AnimationOptions,
    signal?: AbortSignal,
  ): Promise<Animation> {
    const recipe = await this.recipeOf(scenario, signal);
    return this.pool.use((service) => service.animate(recipe, index, options), signal);
  }

  /** Frees the threads and the GPU. A later call starts new ones. */
  async close(): Promise<void> {
    this.backends.close();
    await this.pool.close();
  }

  private async recipeOf(scenario: Scenario, signal?: AbortSignal): Promise<Recipe> {
    const { precision, grid, field, model, outputs, observations, estimator } = scenario;
    return {
      experiment: { precision, grid, field, model, outputs, ...(isPosterior(estimator) && { observations }) },
      plan: await this.plans.of(scenario, signal),
      seed: estimator.seed,
      design: methodOf(estimator).design?.(estimator, scenario),
    };
  }

  private async levelsOf({ experiment, plan, seed }: Recipe, signal: AbortSignal): Promise<Recipe[]> {
    const levels = levelsOf(experiment);
    const plans = levelBasisOf(experiment)
      ? levels.map(() => plan)
      : plan && (await this.pool.use((service) => service.nest(plan, levels), signal));
    return levels.map((level, index) => ({ experiment: level, plan: plans?.[index], seed })).reverse();
  }
}
