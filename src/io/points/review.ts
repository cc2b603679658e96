import { either } from "../../definition/wording.ts";
import type { Need } from "../site/rules.ts";
import { findValueUnit } from "../site/units.ts";
import { columnName, means, namesConductivity } from "./headers.ts";
import { numericColumns } from "./table.ts";
import type { PointChoices, Table } from "./types.ts";

const roles = { x: "x", y: "y", value: "the value", error: "the error" } as const;

/** What must be settled before any row can be read. */
export function choiceNeeds(table: Table, choices: PointChoices): Need<PointChoices>[] {
  const needs: Need<PointChoices>[] = [];
  const name = (column: number): string => columnName(table, column);
  const used = [choices.x, choices.y, choices.value, choices.error];
  (Object.keys(roles) as (keyof typeof roles)[]).forEach((choice, index) => {
    const column = choices[choice] ?? undefined;
    if (column === undefined && choice === "error") return;
    if (column === undefined || table.columns[column] === undefined) {
      const free = numericColumns(table).filter((each) => !used.includes(each));
      const options = free.length > 0 ? `It could be ${either(free.slice(0, 20).map(name))}` : "No other holds numbers";
      needs.push({ choice, message: `Which column holds ${roles[choice]}? ${options}.` });
    } else if (used.indexOf(column) < index) {
      needs.push({ choice, message: `${name(column)} is already in use, and cannot also be ${roles[choice]}.` });
    }
  });
  if (needs.length > 0) return needs;

  const { value = 0, error } = choices;
  const whichBase = (column: number): string => `Is the logarithm in ${name(column)} natural (ln) or base 10 (log10)?`;
  if (!choices.transform) needs.push({ choice: "transform", message: whichBase(value) });
  if (typeof error === "number" && !choices.errorScale) needs.push({ choice: "errorScale", message: whichBase(error) });
  if (!choices.coordinateUnit) {
    needs.push({ choice: "coordinateUnit", message: "The headers give x and y different units. Which do both have?" });
  }
  return needs;
}

/** What a user should know of the columns that were chosen, and of those that were not. */
export function columnNotes(table: Table, { x, y, value = 0, error, valueUnit }: PointChoices): string[] {
  const name = (column: number): string => columnName(table, column);
  const unused = numericColumns(table).filter((column) => ![x, y, value, error].includes(column));
  const vertical = unused.filter((column) => means(table.columns[column], "vertical"));
  const rivals = unused.filter((column) => namesConductivity(table.columns[column]));
  const header = table.columns[value];
  const notes = vertical.map(
    (column) => `${name(column)} is ignored: the points are placed in plan, by x and y alone.`,
  );
  if (rivals.length > 0) notes.push(`The value could also be ${either(rivals.slice(0, 10).map(name))}.`);
  if (header && !namesConductivity(header) && !findValueUnit(header)) {
    notes.push(`${name(value)} is not named as a conductivity or a transmissivity, but is treated as one.`);
  }
  if (/10 ?(\^|\*\*|[-−⁻³⁴-⁹])|\de[-+]?\d|[x×*] ?10/i.test(header) && !valueUnit?.startsWith("1e")) {
    notes.push(`The factor in ${name(value)} is not applied. To apply it, give a unit such as "1e-5 m/s".`);
  }
  return notes;
}
