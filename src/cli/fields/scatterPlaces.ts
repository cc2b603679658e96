import { count, either, quote } from "../../definition/wording.ts";
import { mostPoints } from "../../fields/scatter/options.ts";
import { columnName, columnsNamed, means } from "../../io/points/headers.ts";
import { guessAxes, readLocations } from "../../io/points/locations.ts";
import type { PointChoices, Table } from "../../io/points/types.ts";
import { axisNames, contains, type Grid, type Point } from "../../math/grid.ts";
import { UsageError } from "../failure.ts";
import { openSiteFile } from "../pointFlags.ts";
import { tell } from "../streams.ts";

export interface PlaceFlags extends Pick<PointChoices, "decimal"> {
  points: string;
  x?: string;
  y?: string;
  z?: string;
  sheet?: string;
}

function columnFor(table: Table, text: string): number | undefined {
  const found = /^\d+$/.test(text) ? [Number(text) - 1] : columnsNamed(table, text);
  return found.length === 1 && found[0] in table.columns ? found[0] : undefined;
}

/** The points of `--points`, and the row that each came from. */
export async function readPlaces(
  flags: PlaceFlags,
  grid: Grid,
): Promise<{ points: Point[]; rows: number[]; warnings: string[] }> {
  const { table: read } = await openSiteFile(flags.points, { sheet: flags.sheet, kind: "table" });
  if (flags.z !== undefined && grid.cells.length < 3)
    throw new UsageError("--z is for a 3-D grid, and this one is planar.");
  const choices = either(read.columns.slice(0, 40).map((_, column) => `${column + 1} (${columnName(read, column)})`));
  const guessed = guessAxes(read);
  const axes = axisNames.slice(0, grid.cells.length).map((name, axis) => {
    const column = flags[name] === undefined ? guessed[axis] : columnFor(read, flags[name]);
    if (column === undefined) throw new UsageError(`--${name}: Which column holds ${name}? Choose ${choices}.`);
    if (
      flags[name] === undefined &&
      (means(read.columns[column], "longitude") || means(read.columns[column], "latitude"))
    )
      throw new UsageError(
        `${columnName(read, column)} is in degrees, but points must be in the scenario's coordinates.`,
      );
    return column;
  });
  if (new Set(axes).size < axes.length) throw new UsageError("Each axis needs a column of its own.");
  const { points, rows, leftOut } = readLocations(read, axes, flags);
  const example = leftOut.length > 0 ? ` In row ${leftOut[0].row}, ${leftOut[0].reason}.` : "";
  if (points.length === 0) throw new UsageError(`--points: No row gives a point.${example}`);
  if (points.length > mostPoints)
    throw new UsageError(`--points: There are ${count(points.length)} points, but the limit is ${count(mostPoints)}.`);
  tell([`Points from ${axes.map((column) => columnName(read, column)).join(", ")}.`, ...read.notes].join("\n"));
  const outside = points.filter((point) => !contains(grid, point));
  const warnings = [
    leftOut.length > 0 && `${count(leftOut.length)} of the rows gave no point.${example}`,
    outside.length > 0 && `${count(outside.length)} of the points lie outside the grid, such as ${quote(outside[0])}.`,
  ];
  return { points, rows, warnings: warnings.filter((warning) => warning !== false) };
}
