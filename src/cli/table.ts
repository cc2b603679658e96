import { rounded } from "../definition/wording.ts";

/** For a figure that may have no value, as when nothing arrives. */
export function orNone(value: number, digits: number): string {
  return Number.isFinite(value) ? rounded(value, digits) : "none";
}

/** A blank line, the heading, and the rows in aligned columns. */
export function table(heading: string, rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (row: string[]): string => row.map((cell, column) => cell.padEnd(widths[column])).join("   ");
  return ["", heading, ...rows.map((row) => `  ${line(row).trimEnd()}`)];
}
