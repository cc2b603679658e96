import { Command, InvalidArgumentError } from "commander";
import { printable } from "../../definition/wording.ts";
import { type Inspection, inspect } from "../../engine/inspect/inspect.ts";
import { reportOf } from "../../engine/inspect/report.ts";
import { choicesOf, sampleCounts } from "../../engine/inspect/subject.ts";
import { nodePlatform } from "../../engine/node/platform.ts";
import type { RunOptions } from "../../engine/types.ts";
import { sumOf } from "../../math/numbers.ts";
import { UsageError } from "../failure.ts";
import { addBackendFlags, scenarioSource, wholeNumber } from "../flags.ts";
import { readScenario } from "../input.ts";
import { Progress } from "../Progress.ts";
import { print } from "../streams.ts";
import { evidenceSummary } from "./evidenceSummary.ts";

type Request = Record<string, unknown>;

interface InspectFlags extends Pick<RunOptions, "backend"> {
  generators?: Request[];
  samples: number;
  json?: boolean;
}

const mostGenerators = 12;

function optionOf(text: string): [string, unknown] {
  const [, key, value] = /^\s*(\w+)\s*=\s*(.+?)\s*$/.exec(text) ?? [];
  if (!key) throw new InvalidArgumentError("Options follow their generator, as in circulant,kl:modes=20.");
  try {
    return [key, JSON.parse(value)];
  } catch {
    return [key, value];
  }
}

function generatorList(text: string): Request[] {
  // A comma within brackets belongs to an option's list.
  const items = text.split(/,(?![^[]*\])/);
  if (items.length > mostGenerators) throw new InvalidArgumentError(`Give at most ${mostGenerators}.`);
  return items.map((item) => {
    const [method, ...options] = item.split(":");
    return { ...Object.fromEntries(options.map(optionOf)), method: method.trim() };
  });
}

function refusalsOf({ generators }: Inspection): string[] {
  return generators.flatMap(({ title, refusal }) => (refusal ? printable(`${title} refuses: ${refusal}`) : []));
}

function summary(inspection: Inspection): string {
  const { backend, notes, generators } = inspection;
  const evidence = generators.flatMap((one) => one.evidence ?? []);
  return [`Drawn on ${backend}.`, ...notes, ...refusalsOf(inspection), evidenceSummary(evidence)].join("\n");
}

async function run(source: string, { generators: requests, samples, backend, json }: InspectFlags): Promise<void> {
  const scenario = await readScenario(source);
  const generators = choicesOf(scenario, requests);
  const [progress, start] = [new Progress(), performance.now()];
  try {
    for await (const inspection of inspect(nodePlatform, scenario, { generators, samples, backend })) {
      const counts = inspection.generators.flatMap(({ evidence }) => evidence?.samples ?? []);
      if (counts.length === 0) throw new UsageError(refusalsOf(inspection).join("\n"));
      const [{ done }, solves] = [inspection, sumOf(counts)];
      const seconds = (performance.now() - start) / 1000;
      progress.update({ solves, share: solves / samples / counts.length, seconds, done, warnings: [] });
      if (!done) continue;
      progress.stop();
      await print([json ? JSON.stringify(reportOf(inspection)) : summary(inspection), "\n"]);
    }
  } finally {
    progress.stop();
  }
}

export function addInspectCommand(program: Command): void {
  // Sampling takes one thread, so of the usual flags only the first applies.
  const [backendOption] = addBackendFlags(new Command()).options;
  program
    .command("inspect")
    .description("check that generators draw the scenario's field: variogram, histogram, lost variance and time")
    .argument("<file>", scenarioSource)
    .option("--generators <list>", "such as circulant,kl:modes=20 (default: the scenario's)", generatorList)
    .option("--samples <count>", "from each generator", wholeNumber(sampleCounts.most), sampleCounts.usual)
    .option("--json", "print one JSON document instead of the tables")
    .addOption(backendOption)
    .action(run);
}
