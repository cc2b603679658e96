import { Command } from "commander";
import { description, version } from "../../package.json";
import { addBenchmarkCommand } from "./benchmark.ts";
import { addCompareCommand } from "./compare.ts";
import { addFieldCommand } from "./fields/field.ts";
import { addInspectCommand } from "./fields/inspect.ts";
import { addModesCommand } from "./fields/modes.ts";
import { addScatterCommand } from "./fields/scatter.ts";
import { addSphereCommand } from "./fields/sphere.ts";
import { addVectorsCommand } from "./fields/vectors.ts";
import { addZoomCommand } from "./fields/zoom.ts";
import { addFitCommand } from "./fit.ts";
import { addLinkCommand } from "./link.ts";
import { addMultiscaleCommand } from "./multiscale.ts";
import { addPoresCommand } from "./pores.ts";
import { addReadCommand } from "./read.ts";
import { addReleaseCommand } from "./release.ts";
import { addRunCommands } from "./runCommands.ts";
import { addSeparateCommand } from "./separate.ts";
import { addServeCommand } from "./serve.ts";
import { addSharpCommand } from "./sharp.ts";

const examples = `
Examples:
  darcyscope serve                         the workbench, in your browser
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

export const program = new Command("darcyscope")
  .description(`${description}.`)
  .version(version)
  .showHelpAfterError("Add --help for the usage.")
  .addHelpText("afterAll", examples)
  .exitOverride();

addRunCommands(program);
addServeCommand(program);
addLinkCommand(program);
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
addBenchmarkCommand(program);
