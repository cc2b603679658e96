import { type Command, InvalidArgumentError } from "commander";
import { count, either, rounded } from "../definition/wording.ts";
import type { MultiscaleStudy, StudyRow } from "../engine/multiscale/study.ts";
import { studyMultiscale } from "../engine/node/multiscale.ts";
import {
  type Kind,
  kindNames,
  mostBasis,
  mostRefinement,
  mostSnapshots,
  type StudyInput,
  titleOf,
} from "../models/multiscale/study/options.ts";
import { realizationNumber, scenarioSource, wholeNumber } from "./flags.ts";
import { readScenario } from "./input.ts";
import { withProgress } from "./Progress.ts";
import { print } from "./streams.ts";
import { table } from "./table.ts";

function kindList(text: string): Kind[] {
  const names = text.split(",").map((name) => name.trim() as Kind);
  if (names.every((name) => kindNames.includes(name))) return names;
  throw new InvalidArgumentError(`Choose from ${either(kindNames)}, with commas between.`);
}

function wholeNumbers(most: number): (text: string) => number[] {
  return (text) => text.split(",").map((item) => wholeNumber(most)(item.trim()));
}

function cellsOf(row: StudyRow, fineSeconds: number): string[][] {
  if (!row.figures) return [];
  const { size, error, setUpSeconds, seconds } = row.figures;
  const errors = [error.head, error.flux].map((share) => share.toExponential(2));
  const times = [1000 * setUpSeconds, 1000 * seconds, seconds / fineSeconds].map((value) => rounded(value, 2));
  return [[titleOf(row), row.coarse.join(" × "), count(size), ...errors, ...times]];
}

function summary({ realization, fineSeconds, rows }: MultiscaleStudy, isFlood: boolean): string {
  const notes = rows.flatMap((row) => {
    const note = row.refusal ?? (!row.figures?.converged && "it did not converge");
    return note ? [[titleOf(row), row.coarse.join(" × "), note]] : [];
  });
  return [
    `Realization ${realization}${isFlood ? ": the flood's first pressure solve" : ""}`,
    ...table("Against the fine solve, on one thread", [
      [
        "solver",
        "coarse cells",
        "unknowns",
        "head error",
        "flux error",
        "set-up, ms",
        "solve, ms",
        "times multigrid's",
      ],
      ["Fine multigrid", "", "", "", "", "", rounded(1000 * fineSeconds, 2), "1"],
      ...rows.flatMap((row) => cellsOf(row, fineSeconds)),
    ]),
    ...(notes.length ? table("Not solved", notes) : []),
  ].join("\n");
}

async function multiscale(source: string, { json, ...request }: StudyInput & { json?: boolean }): Promise<void> {
  const scenario = await readScenario(source);
  const study = await withProgress("solvers", (update) =>
    studyMultiscale(scenario, request, ({ rows, planned }) => update(rows.length, planned)),
  );
  await print([json ? JSON.stringify(study) : summary(study, scenario.model?.type === "twoPhase"), "\n"]);
}

export function addMultiscaleCommand(program: Command): void {
  program
    .command("multiscale")
    .description("list each multiscale solver's error and time against the fine solve, as its basis grows")
    .argument("<file>", scenarioSource)
    .option("--solvers <list>", `among ${kindNames.join(", ")} (default: all)`, kindList)
    .option("--basis <list>", "GMsFEM's functions a node or edge (default: 1,2,4,8)", wholeNumbers(mostBasis))
    .option("--refine <list>", "the others' coarse grids, as multiples (default: 1,2,4)", wholeNumbers(mostRefinement))
    .option("--coarse <count>", "coarse cells an axis (default: the scenario's, or a tenth)", wholeNumber(4096))
    .option(
      "--snapshots <count>",
      "GMsFEM's sample fields; 0 uses the realization itself",
      wholeNumber(mostSnapshots, 0),
    )
    .option("--realization <number>", "which field, counted from 0 (default: 0)", realizationNumber)
    .option("--json", "print one JSON document instead of the table")
    .action(multiscale);
}
