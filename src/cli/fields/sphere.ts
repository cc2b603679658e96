import type { FileHandle } from "node:fs/promises";
import type { Command } from "commander";
import { count, rounded } from "../../definition/wording.ts";
import { coordinatesOf } from "../../fields/sphere/grid.ts";
import {
  models,
  parameterNames,
  parameters,
  type SphereInput,
  type SphereOptions,
  sphereProblems,
  sphereSchema,
  usualTimeScales,
} from "../../fields/sphere/options.ts";
import { doubles, textFile } from "../../io/files.ts";
import { UsageError } from "../failure.ts";
import { wholeNumber } from "../flags.ts";
import { flagOf, anyNumber as number, oneOf, refuseNeeds } from "../pointFlags.ts";
import { print } from "../streams.ts";
import { evidenceSummary } from "./evidenceSummary.ts";
import { addOutputFlags, checkOutput, numpyHeader, type OutputFlags, writeWhole } from "./output.ts";

interface SphereFlags extends SphereInput, OutputFlags {
  samples: number;
  json?: boolean;
}

function optionsOf(input: SphereInput): SphereOptions {
  refuseNeeds(sphereProblems(input).map(({ path, message }) => ({ choice: String(path[0]), message: `${message}.` })));
  const idle = ["timeStep", "timeKernel", "timeScale", "doublings"].find((key) => !input.steps && key in input);
  if (idle) throw new UsageError(`${flagOf(idle)} needs --steps, the number of time steps.`);
  return sphereSchema.parse(input);
}

function* csvLines(options: SphereOptions, sample: number, values: Float64Array): Generator<string> {
  const { longitudes, latitudes } = coordinatesOf(options);
  if (sample === 0) yield "sample,time,latitude,longitude,value";
  for (let step = 0, node = 0; step <= options.steps; step++) {
    const time = rounded(step * options.timeStep);
    for (const latitude of latitudes)
      for (const longitude of longitudes) yield `${sample},${time},${latitude},${longitude},${values[node++]}`;
  }
}

async function sphere({ samples, json, out, force, ...input }: SphereFlags): Promise<void> {
  const options = optionsOf(input);
  const { longitudes, latitudes, steps } = options;
  checkOutput({ out, force });
  const { SphereSampler } = await import("../../fields/sphere/sampler.ts");
  const { SphereTrial } = await import("../../fields/sphere/trial.ts");
  const sampler = new SphereSampler(options);
  const trial = new SphereTrial(sampler);

  // One sample at a time, so that memory does not limit their number.
  async function write(file: FileHandle): Promise<void> {
    const isTable = /\.csv$/i.test(out ?? "");
    if (!isTable) await file.writeFile(numpyHeader([samples, ...(steps ? [steps + 1] : []), latitudes, longitudes]));
    for (let sample = 0; sample < samples; sample++) {
      const values = trial.next();
      await file.writeFile(isTable ? textFile("", csvLines(options, sample, values)).bytes : doubles(values));
    }
  }
  if (out === undefined) for (let sample = 0; sample < samples; sample++) trial.next();
  else await writeWhole({ out, force }, write);

  const [evidence, { period, warnings }] = [trial.evidence(), sampler.factors];
  const inTime = steps ? `, at ${count(steps + 1)} times, within a period of ${count(period)} steps` : "";
  const pairs = steps ? " Pairs in space and time are one step apart." : "";
  const heading = `A globe of ${longitudes} × ${latitudes} nodes${inTime}. Distances are in radians.${pairs}`;
  const times = Array.from({ length: steps + 1 }, (_, step) => step * options.timeStep);
  const result = { ...coordinatesOf(options), times, period, exact: warnings.length === 0, evidence };
  await print([json ? JSON.stringify(result) : `${heading}\n${evidenceSummary([evidence])}`, "\n"]);
}

export function addSphereCommand(program: Command): void {
  const usual = sphereSchema.parse({});
  const command = program
    .command("sphere")
    .description("draw Gaussian fields on a globe, still or in time, and check them")
    .addOption(oneOf("--model <name>", `of the covariance (default: ${usual.model})`, Object.keys(models)));
  for (const name of parameterNames) {
    const owners = Object.entries(models).filter(([, { defaults }]) => name in defaults);
    const defaults = owners.map(([model, { defaults }]) => `${defaults[name]} for ${model}`).join(", ");
    command.option(`--${name} <number>`, `${parameters[name].description} (default: ${defaults})`, number);
  }
  const [kernels, scales] = [Object.keys(usualTimeScales), Object.values(usualTimeScales).join(" or ")];
  command
    .option("--longitudes <count>", `nodes around the equator (default: ${usual.longitudes})`, number)
    .option("--latitudes <count>", `nodes from pole to pole (default: ${usual.latitudes})`, number)
    .addOption(oneOf("--grid <name>", "polar has a ring on the south pole (default: centred)", ["centred", "polar"]))
    .option("--steps <count>", "time steps after time 0 (default: 0, a still field)", number)
    .option("--time-step <number>", `the length of each (default: ${usual.timeStep})`, number)
    .addOption(oneOf("--time-kernel <name>", `the correlation in time (default: ${usual.timeKernel})`, kernels))
    .option("--time-scale <number>", `of that kernel (default: ${scales})`, number)
    .option("--doublings <count>", `of the period in time, before approximating (default: ${usual.doublings})`, number)
    .option("--seed <number>", `a whole number (default: ${usual.seed})`, number)
    .option("--samples <count>", "how many to draw", wholeNumber(1e6), 40);
  addOutputFlags(command, "write the samples to this .npy or .csv file")
    .option("--json", "print one JSON document instead of the tables")
    .action(sphere);
}
