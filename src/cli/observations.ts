import { type Command, Option } from "commander";
import { interpretObservations, type ObservationChoices } from "../io/points/observations.ts";
import { SiteFileError } from "../io/site/rules.ts";
import { decimalMarks } from "../io/textNumbers.ts";
import { parseScenario } from "../scenario/parse.ts";
import type { Scenario } from "../scenario/schema.ts";
import { UsageError } from "./failure.ts";
import { readScenario, readUnchecked } from "./input.ts";
import { openSiteFile, positiveNumber } from "./pointFlags.ts";
import { tell, warn } from "./streams.ts";

export interface ObservationFlags extends ObservationChoices {
  observations?: string;
}

const mostToldRows = 10;

export function addObservationFlags(command: Command): Command {
  return command
    .option("--observations <table>", "learn from these measurements too: CSV, TSV or xlsx")
    .option("--quantity <name>", "what they measure, such as head, if the table does not say")
    .option("--error <deviation>", "their standard deviation, where the table gives none", positiveNumber)
    .addOption(new Option("--decimal <mark>", "their decimal mark, if it is in doubt").choices(decimalMarks));
}

/** The scenario, with a table's observations after its own, and with any `changes` made before it is checked. */
export async function readObserved(source: string, flags: ObservationFlags, changes?: object): Promise<Scenario> {
  if (flags.observations === undefined) {
    const stray = (["quantity", "error", "decimal"] as const).find((flag) => flags[flag] !== undefined);
    if (stray) throw new UsageError(`--${stray} needs --observations, the table that it applies to.`);
    return changes ? parseScenario({ ...Object(await readUnchecked(source)), ...changes }) : readScenario(source);
  }
  if (source === "-" && flags.observations === "-")
    throw new UsageError("Standard input can hold the scenario or the observations, but not both.");
  const input = { ...Object(await readUnchecked(source)), ...changes };
  const { observations: own = [], estimator: _estimator, ...rest } = input;
  const site = parseScenario(rest);
  const { name, table } = await openSiteFile(flags.observations, { kind: "table" });
  try {
    const { observations, leftOut, notes } = interpretObservations(table, site, flags);
    for (const note of notes) tell(note);
    for (const { row, reason } of leftOut.slice(0, mostToldRows)) warn(`Row ${row} of ${name} is left out: ${reason}.`);
    if (leftOut.length > mostToldRows) warn(`${leftOut.length - mostToldRows} more rows are left out.`);
    return parseScenario({ ...input, observations: Array.isArray(own) ? [...own, ...observations] : own });
  } catch (error) {
    throw error instanceof SiteFileError ? new UsageError(`Cannot read ${name}: ${error.message}.`) : error;
  }
}
