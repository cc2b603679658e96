import { type Command, Option } from "commander";
import { Engine } from "../engine/engine.ts";
import { nodePlatform } from "../engine/node/platform.ts";
import { racingMethods } from "../engine/race/entries.ts";
import { type RaceInput, raceSchema } from "../engine/race/options.ts";
import { race } from "../engine/race/race.ts";
import type { Race } from "../engine/race/standings.ts";
import type { RunOptions } from "../engine/types.ts";
import { addBackendFlags, scenarioSource, wholeNumber } from "./flags.ts";
import { readScenario } from "./input.ts";
import { Progress } from "./Progress.ts";
import { positiveNumber } from "./pointFlags.ts";
import { raceSummary } from "./raceSummary.ts";
import { print } from "./streams.ts";

interface CompareFlags extends Pick<RunOptions, "backend" | "threads">, RaceInput {
  json?: boolean;
}

async function compare(source: string, { backend, threads, json, ...options }: CompareFlags): Promise<void> {
  const scenario = await readScenario(source);
  const [engine, progress, start] = [new Engine(nodePlatform), new Progress(), performance.now()];
  let standings: Race | undefined;
  try {
    for await (standings of race(engine, scenario, options, { backend, threads })) {
      const solves = standings.methods
        .flatMap(({ attempts }) => attempts)
        .reduce((sum, attempt) => sum + attempt.solves, 0);
      progress.update({ ...standings, solves, seconds: (performance.now() - start) / 1000 });
    }
  } finally {
    progress.stop();
    await engine.close();
  }
  await print([json ? JSON.stringify(standings) : raceSummary(standings as Race), "\n"]);
}

export function addCompareCommand(program: Command): void {
  const defaults = raceSchema.parse({});
  const names = racingMethods.map(({ name }) => name).join(", ");
  const command = program
    .command("compare")
    .description("race estimators on one output, against a reference")
    .argument("<file>", scenarioSource)
    .option("--output <name>", "an output that is one number (default: the first)")
    .option(
      "--methods <list>",
      `any of ${names} (default: ${defaults.methods}, and the scenario's own if it solves equations)`,
      (text) => text.split(",").map((name) => name.trim()),
    )
    .addOption(
      new Option("--statistic <name>", "whose error is measured (default: mean)").choices(["mean", "variance"]),
    )
    .option(
      "--seconds <number>",
      `for each method; a reference gets four times that (default: ${defaults.seconds})`,
      positiveNumber,
    )
    .option(
      "--modes <count>",
      `for the methods that need modes, unless the generator is kl (default: ${defaults.modes})`,
      wholeNumber(1000),
    );
  addBackendFlags(command).option("--json", "print one JSON document instead of the tables").action(compare);
}
