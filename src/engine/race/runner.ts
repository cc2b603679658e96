import { ScenarioError } from "../../definition/errors.ts";
import { quote } from "../../definition/wording.ts";
import type { Distribution } from "../../estimators/estimate.ts";
import type { AttemptSetting, EstimatorMethod } from "../../estimators/estimator.ts";
import { branchSeed } from "../../math/sampling/hash.ts";
import { parseScenario } from "../../scenario/parse.ts";
import type { Scenario, ScenarioInput } from "../../scenario/schema.ts";
import type { Snapshot } from "../types.ts";
import { effortOf } from "../work.ts";
import type { RaceOptions } from "./options.ts";
import type { Attempt, FieldKind } from "./standings.ts";

export interface Entry extends Pick<Required<RaceOptions>, "output" | "statistic" | "seconds"> {
  method: Pick<EstimatorMethod, "name" | "attempt">;
  field: FieldKind;
  course: ScenarioInput;
  seed: number;
}

/** What a method that finds its own effort is taken to grow by, from one attempt to the next. */
const usualGrowth = 2.5;
const mostAttempts = 30;

/** One method, run afresh with ever more effort until its time is up. */
export class Runner {
  readonly attempts: Attempt[] = [];
  spent = 0;
  isFinished = false;
  refusal?: string;
  /** Of the output, in the latest attempt. */
  deviation = 0;
  private step = 0;
  private lastEffort = 0;

  constructor(readonly entry: Entry) {}

  get share(): number {
    return this.isFinished ? 1 : Math.min(1, this.spent / this.entry.seconds);
  }

  /** Its next scenario, or nothing when it has finished. */
  plan(setting: AttemptSetting): Scenario | undefined {
    const { method, course, seed, seconds } = this.entry;
    const options = this.step < mostAttempts && method.attempt?.(this.step, setting);
    try {
      const estimator = { method: method.name, ...options, seed: branchSeed(seed, this.step) };
      const scenario = options ? parseScenario({ ...course, estimator }) : undefined;
      if (scenario && this.spent + this.forecast(scenario) <= seconds) return scenario;
    } catch (error) {
      this.refuse(error);
    }
    this.isFinished = true;
    return undefined;
  }

  record({ scenario, solves, seconds, outputs, diagnostics, warnings }: Snapshot): void {
    const { output, statistic } = this.entry;
    const { distribution } = outputs[output] as { distribution: Distribution };
    const value = distribution[statistic];
    // Much of an equation's work is in no linear solve, and the method's own reckoning covers that.
    const work = diagnostics.equations ? Math.max(1, solves, effortOf(scenario)) : solves;
    const { cost = work, error = distribution.standardError } = diagnostics.multilevel ?? {};
    const estimatedError = statistic === "mean" ? error : distribution.varianceError;
    this.step++;
    this.spent += seconds;
    this.lastEffort = effortOf(scenario);
    this.deviation = Math.sqrt(distribution.variance);
    if (Number.isFinite(value)) {
      this.attempts.push({ estimator: scenario.estimator, solves, cost, seconds, value, estimatedError, warnings });
    } else {
      this.refusal = warnings.at(-1) ?? `It gave no ${statistic} of ${quote(output)}.`;
      this.isFinished = true;
    }
  }

  /** Only the scenario's fault is a refusal. Any other ends the race. */
  refuse(error: unknown): void {
    if (!(error instanceof ScenarioError)) throw error;
    this.refusal = error.message;
    this.isFinished = true;
  }

  private forecast(scenario: Scenario): number {
    const growth = effortOf(scenario) / this.lastEffort;
    const last = this.attempts.at(-1);
    return last ? last.seconds * (growth === 1 ? usualGrowth : growth) : 0;
  }
}
