import { either } from "../../definition/wording.ts";
import { quantities } from "../../models/outputs.ts";
import { refuseFile } from "../site/rules.ts";
import { columnName, coordinateColumns, means, wordsOf } from "./headers.ts";
import type { Table } from "./types.ts";

/** What field sheets call the quantities, besides their own names and titles. */
const synonyms: Record<string, RegExp> = {
  head: /^(h|gwl|swl|wl)\b|\b(heads?|(ground ?)?water ?(level|table)s?|piezometric)\b/,
  concentration: /^c\b|\bconc(entrations?)?\b/,
  waterCut: /^(wc|wct|wwct|fw)\b|\bwater ?cut\b/,
  saturation: /^sw\b|\bsaturation\b/,
  logK: /^ln ?k\b/,
};

const roles = {
  time: /^(t|time|days?|elapsed( time)?|pvi|pore volumes( injected)?)\b/,
  date: /\bdate\b/,
  quantity: /^(quantity|type|kind|parameter|variable)$/,
  value: /^(value|val|obs ?val|observed|measured|measurement|reading)\b/,
  well: /^well( index| no| number)?$/,
  side: /^side$/,
  name: /^(name|id|label|obs ?name|observation|piezometer|borehole|station|site|well( name| id)?)$/,
  z: /^z\b/,
};

/** Columns count from 0. */
export interface ObservationColumns extends Partial<Record<keyof typeof roles | "error", number>> {
  plan?: [x: number, y: number];
  /** Each column of values, with the quantity that its header names, if it does. */
  values: { column: number; quantity?: string }[];
}

export function quantityNamed(text: string): string | undefined {
  const words = wordsOf(text.slice(0, 200));
  const squeezed = words.replaceAll(" ", "");
  const own = quantities.find(({ name, title }) =>
    [name, title].some((known) => known.toLowerCase().replaceAll(" ", "") === squeezed),
  );
  // A depth to water is no head.
  return (
    own?.name ??
    (/\bdepth\b/.test(words) ? undefined : Object.keys(synonyms).find((name) => synonyms[name].test(words)))
  );
}

export function observationColumns(table: Table): ObservationColumns {
  const { columns } = table;
  const plan = coordinateColumns(columns);
  if (plan && means(columns[plan[0]], "longitude"))
    refuseFile("its places are in degrees; give x and y in the grid's own coordinates");
  const errors = [...columns.keys()].filter(
    (column) => means(columns[column], "error") || /^\s*(±|\+\/-)/.test(columns[column]),
  );
  const others = [...columns.keys()].filter((column) => !plan?.includes(column) && !errors.includes(column));
  const found: Omit<ObservationColumns, "values"> = Object.fromEntries(
    Object.entries(roles).map(([role, words]) => [role, others.find((column) => words.test(wordsOf(columns[column])))]),
  );
  const named = others
    .filter((column) => column !== found.time)
    .map((column) => ({
      column,
      quantity: quantityNamed(columns[column]) ?? quantityNamed(columns[column].replace(/[([].*/, "")),
    }))
    .filter(({ quantity }) => quantity);
  const values = named.length > 0 || found.value === undefined ? named : [{ column: found.value }];
  if (values.length === 0)
    refuseFile('no header names what was measured; call that column "head", "concentration", "water cut" or "value"');
  const listed = (some: number[]): string => either(some.map((column) => columnName(table, column)));
  if (new Set(named.map(({ quantity }) => quantity)).size < named.length)
    refuseFile(
      `the values could be in ${listed(named.map(({ column }) => column))}; keep one column for each quantity`,
    );
  if (errors.length > 1) refuseFile(`the errors could be in ${listed(errors)}; keep one column of errors`);
  if (values.length > 1 && errors.length > 0)
    refuseFile(
      'one column of errors cannot serve several quantities; give each value a row, with columns "quantity" and "value"',
    );
  return { ...found, plan, error: errors[0], values };
}
