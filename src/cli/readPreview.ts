import { count, printable, quote, rounded } from "../definition/wording.ts";
import type { GridChoices, GridNeeds, MeanField } from "../io/grids/types.ts";
import { columnName } from "../io/points/headers.ts";
import { type SiteFile, siteFormats } from "../io/site/file.ts";
import type { Units } from "../io/site/units.ts";
import { type Grid, spacing } from "../math/grid.ts";
import { meanOf } from "../math/numbers.ts";
import type { ChosenPoints } from "./pointFlags.ts";

/** A label and its lines. One with none is not shown. */
type Entry = [label: string, lines: string | string[] | false | undefined];

const shownPoints = 5;
const shownLeftOut = 50;

function laidOut(site: SiteFile, entries: Entry[]): string {
  const sheet: Entry = ["Sheet", site.sheets && `${quote(site.sheet)}, of ${site.sheets.map(quote).join(", ")}`];
  const body = [sheet, ...entries].flatMap(([label, lines]) =>
    [lines || []].flat().map((line, index) => `  ${(index === 0 ? label : "").padEnd(11)}${line}`),
  );
  return `${[`${site.name}: ${siteFormats[site.format]}`, ...body].map(printable).join("\n")}\n`;
}

function statistics(logs: number[]): string {
  const mean = meanOf(logs);
  const variance = logs.reduce((sum, value) => sum + (value - mean) ** 2, 0) / Math.max(1, logs.length - 1);
  const range = [Math.min, Math.max].map((pick) =>
    rounded(
      logs.reduce((a, b) => pick(a, b)),
      5,
    ),
  );
  return `mean ${rounded(mean, 5)}, variance ${rounded(variance, 5)}, from ${range.join(" to ")}`;
}

function gridLine(grid: Grid): string {
  const widths = spacing(grid).map((width) => rounded(width));
  return `${grid.cells.join(" × ")} cells of ${widths.join(" × ")}, from ${grid.origin.map((each) => rounded(each)).join(", ")}`;
}

function unitsLine({ units, valueUnit }: { units: Units; valueUnit?: string }): string {
  return `lengths in ${units.length}${valueUnit ? `, values in ${valueUnit}` : ""}`;
}

export function tablePreview(site: SiteFile, chosen: ChosenPoints, grid: Grid | undefined): string {
  const { table, choices, points, leftOut, notes } = chosen;
  const column = (index: number | null | undefined, ...details: (string | undefined)[]): string | false =>
    typeof index === "number" &&
    [columnName(table, index), ...details.filter((each) => each && each !== "none")].join(", ");
  const examples = points.slice(0, shownPoints).map(({ row, at, value, error }) => {
    const place = at.map((each) => rounded(each, 9)).join(", ");
    return `row ${row}: at ${place}, ln ${rounded(value, 5)}${error ? ` ± ${rounded(error, 3)}` : ""}`;
  });
  const reasons = leftOut.slice(0, shownLeftOut).map(({ row, reason }) => `row ${row}: ${reason}`);
  if (leftOut.length > shownLeftOut)
    reasons.push(`and ${count(leftOut.length - shownLeftOut)} more, which --json lists`);
  return laidOut(site, [
    ["Columns", table.columns.map((name, index) => `${index + 1} ${quote(name)}`).join(", ")],
    ["x", column(choices.x, choices.coordinateUnit)],
    ["y", column(choices.y, choices.coordinateUnit)],
    ["Value", column(choices.value, choices.transform && `as ${choices.transform}`, choices.valueUnit)],
    ["Error", column(choices.error, choices.errorScale && `on the scale of ${choices.errorScale}`)],
    ["Points", grid && [`${count(points.length)} from ${count(table.rows.length)} rows`, ...examples]],
    ["Units", grid && unitsLine(chosen)],
    ["ln values", grid && statistics(points.map(({ value }) => value))],
    ["Grid", grid && gridLine(grid)],
    ["Left out", reasons],
    ["Notes", notes],
  ]);
}

export function gridPreview(site: SiteFile<"grid">, choices: GridChoices, result: MeanField | GridNeeds): string {
  const { arrays, shape } = site.raster;
  const field = "grid" in result && result;
  const lists = arrays.map(({ name, values }) => `${count(values.length)} ${arrays.length > 1 ? `of ${name}` : name}`);
  return laidOut(site, [
    ["Holds", shape ? `${count(shape[0])} rows of ${count(shape[1])} values` : lists.join(", ")],
    ["Values", choices.transform && `as ${choices.transform}`],
    ["Missing", choices.missing?.join(", ")],
    ["Grid", field && gridLine(field.grid)],
    ["Units", field && unitsLine(field)],
    ["ln values", field && statistics(field.mean)],
    ["Notes", result.notes],
  ]);
}
