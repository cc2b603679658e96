import type { Command } from "commander";
import { count, rounded } from "../../definition/wording.ts";
import { type Ensemble, ensembleOf, type Spread } from "../../fields/scatter/ensemble.ts";
import { evidenceOf } from "../../fields/scatter/evidence.ts";
import { drawMethods, type ScatterOptions, type Trials } from "../../fields/scatter/options.ts";
import { ScatteredField } from "../../fields/scatter/scatter.ts";
import { meansAt, omissionsOf, optionsOf, scenarioScatter } from "../../fields/scatter/subjects.ts";
import { decimalMarks } from "../../io/textNumbers.ts";
import { axisNames } from "../../math/grid.ts";
import { parseFieldScenario } from "../../scenario/fieldScenario.ts";
import { UsageError } from "../failure.ts";
import { scenarioSource, wholeNumber } from "../flags.ts";
import { readUnchecked } from "../input.ts";
import { oneOf, positiveNumber } from "../pointFlags.ts";
import { print, warn } from "../streams.ts";
import { table } from "../table.ts";
import { evidenceSummary } from "./evidenceSummary.ts";
import { addOutputFlags, checkOutput, type OutputFlags, writeOutput } from "./output.ts";
import { type PlaceFlags, readPlaces } from "./scatterPlaces.ts";

interface ScatterFlags extends OutputFlags, PlaceFlags, Trials, Partial<ScatterOptions> {
  json?: boolean;
}

/** Points × samples. */
const mostValues = 2 ** 23;
/** Samples × trials. */
const mostDraws = 2e6;

function ensembleTable({ nodes, trials, stages }: Ensemble): string[] {
  const spread = ({ mean, deviation }: Spread, scale = 100): string =>
    `${rounded(scale * mean, 3)}${deviation ? ` ± ${rounded(scale * deviation, 2)}` : ""}`;
  const rows = stages.map(({ samples, difference, global, variance, local, determinant, theory }) => [
    count(samples),
    ...[difference, { mean: theory.difference }, global, variance, { mean: theory.variance }, local].map((one) =>
      spread(one),
    ),
    spread(determinant, 1),
    spread(theory.determinant, 1),
  ]);
  const heading = `Errors of the samples' covariance on ${count(nodes)} points, in %, ± their deviation over ${count(trials)} trials`;
  const names = [
    "samples",
    "difference",
    "theory",
    "global G",
    "variance V",
    "theory",
    "local L",
    "determinant ratio",
    "theory",
  ];
  return table(trials > 1 ? heading : heading.replace(/, ±.*/, ""), [names, ...rows]);
}

async function scatter(source: string, flags: ScatterFlags): Promise<void> {
  const { samples, trials, bound = 5 } = flags;
  if (source === "-" && flags.points === "-") throw new UsageError("Only one of the two files can be standard input.");
  if (samples < 2) throw new UsageError("--samples must be at least 2, to give a covariance.");
  if (bound < 1 || bound > 10) throw new UsageError("--bound must be from 1 to 10 standard deviations.");
  if (samples * trials > mostDraws) throw new UsageError(`--samples × --trials can be at most ${count(mostDraws)}.`);
  checkOutput(flags);
  const scenario = parseFieldScenario(await readUnchecked(source));
  const { grid, field } = scenario;
  const { points, rows, warnings } = await readPlaces(flags, grid);
  if (points.length * samples > mostValues)
    throw new UsageError(
      `--samples can be at most ${count(Math.floor(mostValues / points.length))} for so many points.`,
    );
  const options = { ...optionsOf(scenario), ...flags };
  const start = performance.now();
  const drawn = new ScatteredField(scenarioScatter(grid, field, points), options);
  const evidence = evidenceOf(drawn, samples, (performance.now() - start) / 1000);
  const [{ acceptanceRate }, ensemble] = [drawn.sampler, ensembleOf(drawn, { samples, trials })];
  evidence.warnings.unshift(...warnings, ...omissionsOf(field));
  if (flags.out !== undefined) {
    const [values, centres] = [new Float64Array(points.length * samples), meansAt(grid, field, points)];
    for (let sample = 0; sample < samples; sample++)
      for (const [point, value] of drawn.draw(sample).entries())
        values[point * samples + sample] = centres[point] + value;
    await writeOutput(flags, {
      shape: [points.length, samples],
      values,
      columns: [
        "row",
        ...axisNames.slice(0, grid.cells.length),
        ...Array.from({ length: samples }, (_, k) => `sample${k}`),
      ],
      rows: () => points.map((at, k) => [rows[k], ...at, ...values.subarray(k * samples, (k + 1) * samples)]),
    });
  }
  const sizes = { points: points.length, distinctPoints: drawn.nodes.length, bound: options.bound };
  if (flags.json) {
    evidence.warnings.forEach(warn);
    return print([JSON.stringify({ ...sizes, ...drawn.departures, acceptanceRate, evidence, ensemble }), "\n"]);
  }
  const lines = [
    `${count(sizes.points)} points, each within ${options.bound} standard deviations of its mean.`,
    ...(sizes.distinctPoints < sizes.points
      ? [`They are at ${count(sizes.distinctPoints)} places. Points at one place share their value.`]
      : []),
    ...(acceptanceRate === undefined
      ? []
      : [`The loop accepts ${rounded(100 * acceptanceRate, 3)}% of its proposals.`]),
    "",
    evidenceSummary([evidence]),
    ...ensembleTable(ensemble),
  ];
  await print([lines.join("\n"), "\n"]);
}

export function addScatterCommand(program: Command): void {
  const command = program
    .command("scatter")
    .description("draw bounded samples of ln K on a table of points, and check their covariance")
    .argument("<file>", scenarioSource)
    .requiredOption("--points <file>", "CSV, TSV, xlsx or GeoEAS, in the scenario's coordinates")
    .option("--samples <count>", "to write, and in each trial", wholeNumber(100_000), 1000)
    .option("--trials <count>", "over which the errors are averaged", wholeNumber(1000), 10)
    .option("--bound <deviations>", "from 1 to 10 (default: that of a rejection generator, or 5)", positiveNumber)
    .addOption(oneOf("--method <name>", "inverse CDF or rejection loop (default: inverse)", drawMethods))
    .option("--x <column>", "by name or by number from 1 (default: guessed)")
    .option("--y <column>", "likewise")
    .option("--z <column>", "likewise, for a 3-D grid")
    .addOption(oneOf("--decimal <mark>", "the decimal mark (default: what the numbers show)", decimalMarks))
    .option("--sheet <name>", "a workbook's sheet, by name or by number from 1");
  addOutputFlags(command, "write the samples, a row for each point, as .csv or .npy")
    .option("--json", "print one JSON document instead of the summary")
    .action(scatter);
}
