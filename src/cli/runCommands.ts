import { type Command, InvalidArgumentError } from "commander";
import { either } from "../definition/wording.ts";
import type { Slice } from "../math/plane.ts";
import { addBackendFlags, scenarioSource, wholeNumber } from "./flags.ts";
import { defaultFormats, type Format, formats } from "./folder.ts";
import { addObservationFlags } from "./observations.ts";
import { run } from "./run.ts";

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

export function addRunCommands(program: Command): void {
  addObservationFlags(addBackendFlags(program.command("run")))
    .description("run a scenario, and print its results")
    .argument("<file>", scenarioSource)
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
    .option("--force", "write into a folder that has files, replacing those of the same name")
    .action(run);
}
