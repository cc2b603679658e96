import { type Command, InvalidArgumentError, Option } from "commander";
import { count, rounded } from "../../definition/wording.ts";
import { evidenceAfter, type ZoomEvidence, zoomEvidence } from "../../fields/zoom/evidence.ts";
import { zoomFields } from "../../fields/zoom/field.ts";
import {
  exponents,
  type ZoomLaw,
  type ZoomOptions,
  zoomLimits,
  zoomMethods,
  zoomSchema,
} from "../../fields/zoom/options.ts";
import { UsageError } from "../failure.ts";
import { wholeNumber } from "../flags.ts";
import { Progress } from "../Progress.ts";
import { numberList } from "../pointFlags.ts";
import { print } from "../streams.ts";
import { table } from "../table.ts";
import { addOutputFlags, checkOutput, type OutputFlags, writeOutput } from "./output.ts";

interface ZoomFlags extends ZoomOptions, OutputFlags {
  cells: number;
  samples: number;
  json?: boolean;
}

interface Report {
  document: object;
  lines: string[];
}

async function writeWindow(flags: ZoomFlags): Promise<Report> {
  const { centre, width, cells } = flags;
  const { values, leftOut } = zoomFields(flags)(0).within({ centre, width, cells: [cells, cells] });
  const offset = (index: number): number => ((index - (cells - 1) / 2) * width) / cells;
  await writeOutput(flags, {
    shape: [cells, cells],
    values,
    columns: ["x", "y", "value"],
    *rows(): Generator<number[]> {
      for (const [cell, value] of values.entries())
        yield [centre[0] + offset(cell % cells), centre[1] + offset(Math.floor(cell / cells)), value];
    },
  });
  const lines = [
    `${cells} × ${cells} cells, ${width} wide, about ${centre.join(", ")}.`,
    `Waves too short for them are left out, with ${rounded(leftOut, 3)} of the variance.`,
  ];
  return { document: { centre, width, cells, leftOut }, lines };
}

function gather(law: ZoomLaw, samples: number): ZoomEvidence {
  const { fewestSamples } = zoomLimits;
  if (samples < fewestSamples)
    throw new UsageError(`--samples must be at least ${fewestSamples}, or noise hides any fault.`);
  const [progress, start] = [new Progress(), performance.now()];
  const evidence = evidenceAfter(zoomEvidence(law), samples, ({ samples: solves }) => {
    const seconds = (performance.now() - start) / 1000;
    progress.update({ solves, share: solves / samples, seconds, done: false, warnings: [] });
  });
  progress.stop();
  return evidence;
}

function evidenceReport(evidence: ZoomEvidence): Report {
  const { samples, decades, decadesHeld, standardErrors } = evidence;
  const rows = decades.map(({ lag, exact, ensemble, kurtosis, spatial }) => [
    lag.toExponential(),
    exact.toExponential(3),
    ...[ensemble / exact, kurtosis, spatial / exact].map((value) => value.toPrecision(3)),
  ]);
  const lines = [
    ...table(`The structure function by decade, from ${count(samples)} samples`, [
      ["lag", "exact", "ensemble / exact", "kurtosis", "one field / exact"],
      ...rows,
    ]),
    "",
    `Sampling alone leaves ±${rounded(standardErrors.structure, 2)} in a ratio and ±${rounded(standardErrors.kurtosis, 2)} in a kurtosis.`,
    `The power law holds for ${decadesHeld} of ${decades.length - 1} decades.`,
  ];
  return { document: evidence, lines };
}

async function zoom(flags: ZoomFlags, command: Command): Promise<void> {
  checkOutput(flags);
  const { method, exponent, seed, out } = flags;
  const unused = (out === undefined ? ["centre", "width", "cells"] : ["samples"]).find(
    (flag) => command.getOptionValueSource(flag) === "cli",
  );
  if (unused === "samples") throw new UsageError("--samples is for the evidence, which is printed without --out.");
  if (unused) throw new UsageError(`--${unused} describes a window, so it needs --out, the file to write.`);
  const { document, lines } =
    out === undefined ? evidenceReport(gather(flags, flags.samples)) : await writeWindow(flags);
  const summary = [`${zoomMethods[method]}; exponent ${rounded(exponent, 4)}; seed ${seed}`, ...lines];
  await print([flags.json ? JSON.stringify({ method, exponent, seed, ...document }) : summary.join("\n"), "\n"]);
}

/** A flag for one of the page's settings, with its bounds. */
function setting(key: Exclude<keyof ZoomOptions, "method">, meaning: string, allowed: string): Option {
  const schema = zoomSchema.shape[key];
  return new Option(`--${key} <${key === "centre" ? "x,y" : "number"}>`, `${meaning}: ${allowed}`)
    .default(schema.parse(undefined))
    .argParser((text) => {
      const numbers = numberList(text);
      const { data } = schema.safeParse(numbers.length === 1 ? numbers[0] : numbers);
      if (data === undefined) throw new InvalidArgumentError(`It must be ${allowed}.`);
      return data;
    });
}

export function addZoomCommand(program: Command): void {
  const { narrowest, widest, farthest, cells, samples } = zoomLimits;
  const command = program
    .command("zoom")
    .description("check a power-law field over ten decades, or write a window of it")
    .addOption(
      new Option("--method <name>", "wavelets, or a way to bin random waves")
        .choices(Object.keys(zoomMethods))
        .default("wavelet"),
    )
    .addOption(setting("exponent", "α in the energy spectrum k^(−α)", `from ${exponents.low} to ${exponents.high}`))
    .addOption(setting("seed", "chooses the field", "a whole number from 0 to 2^53 − 1"))
    .addOption(setting("centre", "of the window", `two numbers from -${farthest} to ${farthest}`))
    .addOption(setting("width", "of the window, in longest waves", `from ${narrowest} to ${widest}`))
    .option("--cells <count>", "along each side of the window", wholeNumber(cells), 512)
    .option("--samples <count>", "for the evidence", wholeNumber(samples), 200)
    .option("--json", "print one JSON document instead of the summary");
  addOutputFlags(command, "write a window as .npy or .csv, instead of printing the evidence").action(zoom);
}
