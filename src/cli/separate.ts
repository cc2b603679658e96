import { join } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { rounded } from "../definition/wording.ts";
import { separateFlow } from "../engine/node/multiscale.ts";
import type { Grid } from "../math/grid.ts";
import {
  families,
  mostTerms,
  type SeparationInput,
  spaces,
  usualTerms,
} from "../models/multiscale/separated/options.ts";
import type { Separation } from "../models/multiscale/separated/separate.ts";
import { endings, factorsAt, formulas } from "../models/multiscale/separated/surrogate.ts";
import { writeOutput } from "./fields/output.ts";
import { realizationNumber, scenarioSource, wholeNumber } from "./flags.ts";
import { prepareFolder } from "./folder.ts";
import { readScenario } from "./input.ts";
import { withProgress } from "./Progress.ts";
import { print, warn } from "./streams.ts";
import { table } from "./table.ts";

interface Flags extends SeparationInput {
  out?: string;
  force?: boolean;
  json?: boolean;
}

const tabulated = 101;

function rangeOf(text: string): [number, number] {
  const ends = text.split(",").map((end) => (end.trim() ? Number(end) : Number.NaN));
  if (ends.length === 2 && ends.every(Number.isFinite)) return [ends[0], ends[1]];
  throw new InvalidArgumentError("Give the lowest and the highest μ, such as 0.1,0.9.");
}

function summary({ family, range, checked, reports, space, ending = "terms" }: Separation): string {
  const error = (share: number): string => share.toExponential(2);
  return [
    `${formulas[family]}, for μ from ${range.join(" to ")}`,
    space
      ? `In a GMsFEM space of ${space.size} functions, whose own error is ${error(space.error)}`
      : "On the fine grid",
    ...table(`Error of the heads against direct solves at ${checked.length} values of μ`, [
      ["terms", "error", "at the worst μ", ...(space ? ["within the space"] : []), "solves", "seconds"],
      ...reports.map((report, terms) => [
        String(terms),
        ...[report.error, Math.max(...report.errors), ...(space ? [report.truncationError] : [])].map(error),
        String(report.iterations),
        rounded(report.seconds, 2),
      ]),
    ]),
    "",
    endings[ending],
  ].join("\n");
}

/** Term 0 is the lift, whose factor is 1. */
async function writeTerms(separation: Separation, grid: Grid, folder: string, force?: boolean): Promise<void> {
  const { lift, terms, range } = separation;
  const maps = [lift, ...terms.map(({ heads }) => heads)];
  const values = new Float64Array(maps.length * lift.length);
  for (const [index, map] of maps.entries()) values.set(map, index * lift.length);
  const at = (k: number): number => Math.min(range[1], range[0] + ((range[1] - range[0]) * k) / (tabulated - 1));
  const output = {
    shape: [maps.length, ...grid.cells.toReversed()],
    values,
    columns: ["mu", ...maps.map((_, index) => `a${index}`)],
    rows: () => Array.from({ length: tabulated }, (_, k) => [at(k), 1, ...factorsAt(separation, at(k))]),
  };
  for (const name of ["terms.npy", "factors.csv"]) await writeOutput({ out: join(folder, name), force }, output);
}

async function separate(source: string, { out, force, json, ...request }: Flags): Promise<void> {
  const scenario = await readScenario(source);
  prepareFolder({ out, force });
  const separation = await withProgress("terms", (update) =>
    separateFlow(scenario, request, ({ terms }) => update(terms.length, request.terms ?? usualTerms)),
  );
  if (out !== undefined) await writeTerms(separation, scenario.grid, out, force);
  const { lift: _lift, terms: _terms, ends: _ends, ...figures } = separation;
  if (!json) figures.warnings.forEach(warn);
  await print([json ? JSON.stringify(figures) : summary(separation), "\n"]);
}

export function addSeparateCommand(program: Command): void {
  program
    .command("separate")
    .description("expand the heads as Σ aᵢ(μ)·vᵢ(x) over a family of fields K(μ), and list the error by terms")
    .argument("<file>", scenarioSource)
    .addOption(
      new Option("--family <name>", "two realizations' K blended, or one's raised to μ (default: blend)").choices(
        families,
      ),
    )
    .option("--range <low,high>", "of μ (default: 0.1,0.9 for blend, 0,1 for power)", rangeOf)
    .option("--realization <number>", "the field, from 0; a blend also takes the next (default: 0)", realizationNumber)
    .option("--terms <count>", `at most (default: ${usualTerms})`, wholeNumber(mostTerms))
    .addOption(new Option("--space <name>", "where the terms are solved for (default: fine)").choices(spaces))
    .option(
      "--coarse <count>",
      "for gmsfem: coarse cells an axis (default: the scenario's, or a tenth)",
      wholeNumber(4096),
    )
    .option("--basis <count>", "for gmsfem: functions a node (default: the scenario's, or 4)", wholeNumber(64))
    .option("--all-terms", "for gmsfem: go on when the space's own error is the larger")
    .option("--out <folder>", "write terms.npy and factors.csv there")
    .option("--force", "replace those files in a folder that is not empty")
    .option("--json", "print one JSON document instead of the table")
    .action(separate);
}
