// Which estimators a journal serves, and why not the others.
import { ScenarioError } from "../../../definition/errors.ts";
import { count } from "../../../definition/wording.ts";
import { type Estimator, isEquationBased, isPosterior } from "../../../estimators/estimators.ts";
import { kindOf, timesOf } from "../../../models/outputs.ts";
import type { Scenario } from "../../../scenario/schema.ts";
import { effortOf } from "../../work.ts";
import type { Shard } from "./format.ts";

/** A journal is held in memory, in base64. */
export const mostNumbers = 2 ** 27;
/** About how many a realization reports of its own solve. */
const numbersInReport = 8;

const oneMachine = "Run it on one machine, with --checkpoint";

/** Nothing for a method that asks for the same solves whatever comes back, and even if nothing does. */
function whyNotSharded(estimator: Estimator): string | undefined {
  switch (estimator.method) {
    case "mc":
    case "qmc":
      if (estimator.tolerance === undefined) return undefined;
      return `with a "tolerance", it stops as soon as that is met. Leave out "target" and "tolerance", and set "samples"`;
    case "tensor":
    case "smolyak":
    case "stroud":
      return undefined;
    case "hdmr":
    case "anova":
      if (estimator.share === 1 || ("variant" in estimator && estimator.variant === "truncated")) return undefined;
      return `its first points decide which modes interact. ${oneMachine}, or set "share" to 1, or use "smolyak"`;
  }
  if (isEquationBased(estimator))
    return 'it solves equations, and has no realizations to share out. Run it whole, or use "smolyak" or "qmc"';
  if (estimator.method === "hmc") return "each of its steps starts from the one before. Run it on one machine";
  if (isPosterior(estimator)) return `each of its steps starts from the one before. ${oneMachine}`;
  return `its first samples decide how many each level gets. ${oneMachine}, or use "qmc"`;
}

function whyNotResumed(estimator: Estimator): string | undefined {
  if (isEquationBased(estimator)) return "it solves equations, and has no realizations to keep. Run it without one";
  if (estimator.method !== "hmc") return undefined;
  return 'every gradient would have to be kept. Run it without one, or use "mcmc"';
}

/** A chain sums its maps a few states at a time, which would fill a journal. It solves those states again. */
export function keepsSums({ method }: Estimator): boolean {
  return method === "esmda";
}

function refuse(path: string[], message: string): never {
  throw new ScenarioError([{ path, message }]);
}

/** Throws a `ScenarioError` unless the run can be split into this shard or, without one, resumed. */
export function requireJournal(scenario: Scenario, shard?: Shard): void {
  const { estimator, outputs, observations = [] } = scenario;
  const why = shard ? whyNotSharded(estimator) : whyNotResumed(estimator);
  if (why)
    refuse(
      ["estimator", "method"],
      `"${estimator.method}" cannot ${shard ? "be split into shards" : "keep a checkpoint"}: ${why}`,
    );

  const readings = Object.values(outputs).map((output) =>
    kindOf(output) === "map" ? 0 : (timesOf(output)?.length ?? 1),
  );
  const each = readings.reduce(
    (sum, numbers) => sum + numbers,
    numbersInReport + (isPosterior(estimator) ? observations.length : 0),
  );
  const [solves, most] = [effortOf(scenario), Math.floor(mostNumbers / each)];
  // With a tolerance, the samples are only a bound.
  if (solves <= most * (shard?.count ?? 1) || ("tolerance" in estimator && estimator.tolerance !== undefined)) return;
  const orShards = whyNotSharded(estimator) ? "" : `, or use at least ${count(Math.ceil(solves / most))} shards`;
  refuse(
    ["estimator"],
    `may take ${count(Math.ceil(solves))} solves, and a ${shard ? "shard" : "checkpoint"} holds at most ${count(most)} with these outputs. Ask for fewer${orShards}`,
  );
}
