import type { Point } from "../../math/grid.ts";
import { cellReader } from "./cells.ts";
import { guessChoices } from "./guess.ts";
import { means } from "./headers.ts";
import { numericColumns } from "./table.ts";
import type { LeftOut, PointChoices, Table } from "./types.ts";

/** The columns that look like x, y and z, where they can be told. Unnamed ones are taken in order. */
export function guessAxes(table: Table): (number | undefined)[] {
  const numeric = numericColumns(table);
  if (!table.columns.some(Boolean)) return numeric;
  const { x, y } = guessChoices(table, { coordinateUnit: "none" });
  // A depth runs the other way, so it is never guessed.
  const isHeight = (header: string): boolean => means(header, "vertical") && !/depth/i.test(header);
  return [x, y, numeric.find((column) => isHeight(table.columns[column]))];
}

/** A scenario takes no larger number. */
const largest = 1e30;

/** Places alone, as the table gives them. Every row becomes a point, or is left out with its reason. */
export function readLocations(
  table: Table,
  axes: number[],
  { decimal }: Pick<PointChoices, "decimal">,
): { points: Point[]; rows: number[]; leftOut: LeftOut[] } {
  const { missing } = guessChoices(table, { x: axes[0], y: axes[1], value: table.columns.length, error: null });
  const readers = axes.map((column) => cellReader(table, column, { decimal, missing }));
  const [points, rows, leftOut]: [Point[], number[], LeftOut[]] = [[], [], []];
  for (const row of table.rows) {
    const cells = readers.map((read) => read(row));
    const tooLarge = cells.some((cell) => typeof cell === "number" && Math.abs(cell) >= largest);
    const reason =
      row.flaw ?? cells.find((cell) => typeof cell === "object")?.reason ?? (tooLarge && "a number in it is too large");
    if (reason) leftOut.push({ row: row.row, reason });
    else {
      points.push(cells as Point);
      rows.push(row.row);
    }
  }
  return { points, rows, leftOut };
}
