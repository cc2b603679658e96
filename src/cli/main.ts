#!/usr/bin/env node
import { Command, InvalidArgumentError } from "commander";
import { description, version } from "../../package.json";
import { either } from "../definition/wording.ts";
import type { Slice } from "../math/plane.ts";
import { encodeLink } from "../scenario/link.ts";
import { addCompareCommand } from "./compare.ts";
import { exitCodeOf } from "./failure.ts";
import { addFieldCommand } from "./fields/field.ts";
import { addInspectCommand } from "./fields/inspect.ts";
import { addModesCommand } from "./fields/modes.ts";
import { addScatterCommand } from "./fields/scatter.ts";
import { addSphereCommand } from "./fields/sphere.ts";
import { addVectorsCommand } from "./fields/vectors.ts";
import { addZoomCommand } from "./fields/zoom.ts";
import { addFitCommand } from "./fit.ts";
import { addBackendFlags, scenarioSource, wholeNumber } from "./flags.ts";
import { defaultFormats, type Format, formats } from "./folder.ts";
import { readScenario } from "./input.ts";
import { addMultiscaleCommand } from "./multiscale.ts";
import { addObservationFlags } from "./observations.ts";
import { addPoresCommand } from "./pores.ts";
import { addReadCommand } from "./read.ts";
import { addReleaseCommand } from "./release.ts";
import { run } from "./run.ts";
import { addSeparateCommand } from "./separate.ts";
import { addSharpCommand } from "./sharp.ts";
import { print } from "./streams.ts";

const examples = `
Examples:
  darcyscope run site.json                 a summary
  darcyscope run site.json --json          every number, for another program
  darcyscope run site.json --out results --format tif,csv,png
  darcyscope run site.json --observations heads.csv --error 0.05
  darcyscope compare site.json --methods mc,qmc,mlmc
  darcyscope link site.json                a link that opens it in the page

A small scenario:
  {"grid": {"cells": [64, 64], "size": [1, 1]},
   "field": {"covariance": {"model": "exponential", "length": 0.2}},
   "model": {"boundaries": {"west": {"head": 1}, "east": {"head": 0}}},
   "outputs": {"flow": {"quantity": "discharge", "side": "east"}}}

Exit status: 0 done, 1 failed, 2 bad input or flags, 3 back end not available.`;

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

function pageAddress(text: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return text.split("#")[0];
  throw new InvalidArgumentError("It must be a web address, starting with http:// or https://.");
}

const program = new Command("darcyscope")
  .description(`${description}.`)
  .version(version)
  .showHelpAfterError("Add --help for the usage.")
  .addHelpText("afterAll", examples)
  .exitOverride();

addObservationFlags(addBackendFlags(program.command("run")))
  .description("run a scenario, and print its results")
  .argument("<file>", scenarioSource)
  .option("--json", "print one JSON document instead of the summary")
  .option("--out <folder>", "also write files into a new or empty folder")
  .option("--format <list>", `which files: ${formats.join(", ")} (default: ${defaultFormats})`, formatList)
  .option("--realizations <count>", "how many K fields the modflow format writes (default: up to 10)", wholeNumber(1e6))
  .option(
    "--slice <list>",
    "what figures show of a 3-D map, such as z=12.5,y (default: x,y,z, through the middle)",
    sliceList,
  )
  .option("--force", "write into a folder that has files, replacing those of the same name")
  .action(run);

program
  .command("link")
  .description("print a link that opens a scenario in the page")
  .argument("<file>", scenarioSource)
  .option("--page <address>", "where the page is served", pageAddress, "http://localhost:5173/")
  .action(async (file: string, { page }: { page: string }) => {
    await print([page, encodeLink({ scenario: await readScenario(file) }), "\n"]);
  });

addCompareCommand(program);
addReadCommand(program);
addFitCommand(program);
addSharpCommand(program);
addInspectCommand(program);
addFieldCommand(program);
addModesCommand(program);
addZoomCommand(program);
addVectorsCommand(program);
addScatterCommand(program);
addSphereCommand(program);
addMultiscaleCommand(program);
addSeparateCommand(program);
addPoresCommand(program);
addReleaseCommand(program);

process.exitCode = await program.parseAsync().then(() => 0, exitCodeOf);
