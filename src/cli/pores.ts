import { resolve } from "node:path";
import type { Command } from "commander";
import { ScenarioError } from "../definition/errors.ts";
import { rounded } from "../definition/wording.ts";
import { textFile } from "../io/files.ts";
import { calibrationRows, historyLines, type PoreRecord, profileLines, runRows } from "../io/tools/pores.ts";
import {
  type PoreInput,
  type PoreNumber,
  type PoreOptions,
  parsePores,
  poreNumbers,
  poreRegion,
  poreSchema,
} from "../models/pore/options.ts";
import { UsageError } from "./failure.ts";
import { checkOutput, type OutputFlags, writeWhole } from "./fields/output.ts";
import { Progress } from "./Progress.ts";
import { anyNumber, flagOf, oneOf, refuseNeeds } from "./pointFlags.ts";
import { print } from "./streams.ts";
import { table } from "./table.ts";

interface PoreFlags extends PoreInput, OutputFlags {
  history?: string;
  json?: boolean;
}

function checkFiles({ out, history, force }: PoreFlags): void {
  if (out !== undefined || history === undefined) checkOutput({ out, force }, [".csv"]);
  if (history !== undefined) checkOutput({ out: history, force }, [".csv"], "--history");
  if (out && history && resolve(out) === resolve(history)) throw new UsageError("--out and --history must differ.");
}

async function record(input: PoreInput): Promise<{ options: PoreOptions; frames: PoreRecord[] }> {
  const { simulatePores } = await import("../models/pore/simulate.ts");
  const [progress, start] = [new Progress("frames"), performance.now()];
  const frames: PoreRecord[] = [];
  try {
    const options = parsePores(input);
    for await (const frame of simulatePores(options)) {
      const [solves, seconds] = [frames.length, (performance.now() - start) / 1000];
      const done = solves === options.frames;
      progress.update({ solves, share: solves / options.frames, seconds, done, warnings: done ? frame.warnings : [] });
      frames.push({ ...frame, runs: frame.runs.map(({ maps: _maps, ...run }) => run) });
    }
    return { options, frames };
  } catch (error) {
    if (error instanceof ScenarioError)
      refuseNeeds(error.problems.map(({ path, message }) => ({ choice: String(path[0]), message: `${message}.` })));
    throw error;
  } finally {
    progress.stop();
  }
}

function summary(options: PoreOptions, last: PoreRecord): string {
  const region = poreRegion(options)
    .map((x) => rounded(x))
    .join(" to ");
  const errors = options.model === "all" ? " Errors are the largest so far, against all-pore." : "";
  return [
    `A packing of porosity ${last.porosity.toFixed(4)}, on ${last.cells.join(" × ")} fine particles.`,
    ...(last.calibration ? table("The continuum's coefficients", calibrationRows(last.calibration)) : []),
    ...table(`At t = ${rounded(last.time)}. Porosity is of x = ${region}.${errors}`, runRows(last)),
  ].join("\n");
}

async function pores(flags: PoreFlags): Promise<void> {
  const { out, history, force, json, ...input } = flags;
  checkFiles(flags);
  const { options, frames } = await record(input);
  await writeWhole({ out, force }, (file) => file.writeFile(textFile("", profileLines(frames)).bytes));
  await writeWhole({ out: history, force }, (file) => file.writeFile(textFile("", historyLines(frames)).bytes));
  const last = frames[frames.length - 1];
  const result = {
    options,
    ...last,
    time: undefined,
    runs: undefined,
    frames: frames.map(({ time, runs }) => ({ time, runs })),
  };
  await print([json ? JSON.stringify(result) : summary(options, last), "\n"]);
}

export function addPoresCommand(program: Command): void {
  const usual = poreSchema.parse({});
  const [models, starts] = [poreSchema.shape.model.unwrap().options, poreSchema.shape.start.unwrap().options];
  const command = program
    .command("pores")
    .description("mix two solutes among grains until their product clogs the pores (WASM only)")
    .addOption(oneOf("--model <name>", "all runs the three side by side, and compares them (default: all)", models))
    .addOption(oneOf("--start <name>", "inlet lets A alone diffuse into clean water (default: mixing)", starts));
  for (const [name, { title, description }] of Object.entries(poreNumbers)) {
    const value = usual[name as PoreNumber];
    const text = `${title}: ${description}${value === undefined ? "" : ` (default: ${value})`}`;
    command.option(`${flagOf(name)} <number>`, text, anyNumber);
  }
  command
    .option("--out <file>", "write the profiles of every frame to this .csv file")
    .option("--history <file>", "write porosity and precipitate through time to this .csv file")
    .option("--force", "replace those files if they exist")
    .option("--json", "print one JSON document instead of the tables")
    .action(pores);
}
