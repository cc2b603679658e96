import { count, quote } from "../../definition/wording.ts";
import { refuseFile, siteLimits } from "../site/rules.ts";
import { type DecimalMark, isBlank, readNumber } from "../textNumbers.ts";

export function refuseManyValues(values: number): void {
  if (values > siteLimits.gridValues)
    refuseFile(`it has more than the limit of ${count(siteLimits.gridValues)} values`);
}

/** NaN for no value. Unlike a row of a table a cell cannot be left out, so anything else stops the reading. */
export function readValue(text: string, row: number, mark: DecimalMark = "."): number {
  if (isBlank(text)) return Number.NaN;
  // 3*0.1 is a product to a spreadsheet but three cells to Fortran, and grids never group their digits.
  const value = text.includes("*") || text.includes(mark === "." ? "," : ".") ? undefined : readNumber(text, mark);
  return value ?? refuseFile(`row ${row} has ${quote(text)}, which is not a number`);
}

/** Numbers between spaces have a decimal comma if one has a comma and none a point. */
export function decimalMarkOf(lines: string[]): DecimalMark {
  return lines.some((line) => line.includes(",")) && !lines.some((line) => line.includes(".")) ? "," : ".";
}

/** Splits no further than the limit allows. */
export function words(line: string, separator: RegExp | string = /\s+/): string[] {
  return line.trim() ? line.trim().split(separator, siteLimits.gridValues + 1) : [];
}
