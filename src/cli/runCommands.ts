import { type Command, InvalidArgumentError } from "commander";
import { either } from "../definition/wording.ts";
import type { Shard } from "../engine/node/journal/format.ts";
import { isShard, shardRule } from "../engine/node/journal/shards.ts";
import type { Slice } from "../math/plane.ts";
import { defaultCheckpointSeconds } from "./checkpoint.ts";
import { addBackendFlags, scenarioSource, wholeNumber } from "./flags.ts";
import { defaultFormats, type Format, formats } from "./folder.ts";
import { merge } from "./merge.ts";
import { addObservationFlags } from "./observations.ts";
import { run } from "./run.ts";

const secondsInDay = 86_400;

function formatList(text: string, earlier: Format[] = []): Format[] {
  const chosen = text.split(",").map((name) => name.trim().toLowerCase() as Format);
  if (chosen.every((name) => formats.includes(name))) return [...earlier, ...chosen];
  throw new InvalidArgumentError(`Choose from ${either(formats)}, with commas between.`);
}

function sliceList(text: string, earlier: Slice[] = []): Slice[] {
  const slices = text.split(",").map((item) => {
    const [, axis, at] = /^\s*([xyz])\s*(?:=\s*(\S+)\s*)?$/.exec(item) ?? [];
    if (axis && Number.isFinite(Number(at ?? 0))) return { axis, at: at && Number(at) } as Slice;
    throw new InvalidArgumentError("Give x, y or z, each with a coordinate if you like: z=12.5,y.");
  });
  return [...earlier, ...slices];
}

function shardOf(text: string): Shard {
  const [, index, count] = /^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(text) ?? [];
  const shard = { index: Number(index), count: Number(count) };
  if (isShard(shard)) return shard;
  throw new InvalidArgumentError(`It must be I/N, such as 3/8: ${shardRule}.`);
}

function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= secondsInDay) return Number(text);
  throw new InvalidArgumentError(`It must be a number of seconds, above 0 and at most ${secondsInDay}.`);
}

function addReportFlags(command: Command): Command {
  return command
    .option("--json", "print one JSON document instead of the summary")
    .option("--out <folder>", "also write files into a new or empty folder")
    .option("--format <list>", `which files: ${formats.join(", ")} (default: ${defaultFormats})`, formatList)
    .option(
      "--realizations <count>",
      "how many K fields the modflow format writes (default: up to 10)",
      wholeNumber(1e6),
    )
    .option(
      "--slice <list>",
      "what figures show of a 3-D map, such as z=12.5,y (default: x,y,z, through the middle)",
      sliceList,
    )
    .option("--force", "write into a folder that has files, replacing those of the same name");
}

export function addRunCommands(program: Command): void {
  addReportFlags(addObservationFlags(addBackendFlags(program.command("run"))))
    .description("run a scenario, and print its results")
    .argument("<file>", scenarioSource)
    .option("--shard <I/N>", "solve only share I of N, from 1, and print a part for merge; needs --json", shardOf)
    .option("--checkpoint <file>", "keep the solves in this file, and resume from it if it is there")
    .option("--checkpoint-every <seconds>", `how often to save it (default: ${defaultCheckpointSeconds})`, seconds)
    .option("--check", "solve nothing: only refuse a scenario that cannot be run, split or resumed as asked")
    .action(run);

  addReportFlags(program.command("merge"))
    .description("join the parts of a run's shards, and print its results")
    .argument("<parts...>", "what each run --shard printed, in any order")
    .action(merge);
}
