import { summary } from "../../cli/summary.ts";
import type { ScenarioError } from "../../definition/errors.ts";
import { type Result, toResult } from "../../engine/result.ts";
import { secondsPerRealization } from "../../engine/work.ts";
import { exportFiles, exportFormats } from "../../io/export.ts";
import { withObserved } from "../../models/observations.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { withEngine } from "../engine.ts";
import { Dice } from "./dice.ts";
import { resultFaults, wordingFaults } from "./faults.ts";
import type { Tell } from "./sandbox.ts";
import { scenarioOf } from "./scenarios.ts";
import type { Triple } from "./triples.ts";

const most = { secondsPerRealization: 0.01, processorSeconds: 1 };

/** Nothing for a run that is merely long: the engine forecasts that, or warns of it, or goes on giving snapshots. */
function resultOf(input: unknown): Promise<Result | undefined> {
  const [scenario, start] = [parseScenario(input), process.cpuUsage()];
  return withEngine(async (engine) => {
    if (secondsPerRealization(withObserved(scenario)) > most.secondsPerRealization) return undefined;
    for await (const snapshot of engine.run(scenario, { backend: "wasm", threads: 1 })) {
      // The page shows a member beside the statistics.
      if (snapshot.done) return engine.realization(scenario, 0).then(() => toResult(snapshot));
      if (
        process.cpuUsage(start).user > 1e6 * most.processorSeconds ||
        snapshot.warnings.some((warning) => / is slow/.test(warning))
      )
        break;
    }
  });
}

/** Runs it, and writes its result in every way. */
export async function tryScenario(scenario: unknown): Promise<string[] | undefined> {
  const result = await resultOf(scenario);
  if (!result) return undefined;
  exportFiles(
    result,
    exportFormats.map(({ name }) => name),
  );
  const lines = summary(result, "WASM").split("\n").filter(Boolean);
  return [...resultFaults(result), ...lines.flatMap((line) => wordingFaults(line))];
}

export async function tryTriple(
  { seed, ...triple }: Triple & { seed: number },
  tell: Tell,
): Promise<string[] | undefined> {
  let last: ScenarioError | undefined;
  const scenario = scenarioOf(triple, new Dice(seed), (refusal) => {
    if (wordingFaults(refusal.message).length > 0) throw refusal;
    last = refusal;
  });
  if (!scenario) throw last;
  tell(scenario);
  return tryScenario(scenario);
}
