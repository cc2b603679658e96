import { range, variance } from "d3-array";
import { completeGridChoices, interpretGrid } from "../../io/grids/interpret.ts";
import type { GridChoices, MeanField, Raster } from "../../io/grids/types.ts";
import { gridAround } from "../../io/points/gridAround.ts";
import { guessChoices } from "../../io/points/guess.ts";
import { columnName } from "../../io/points/headers.ts";
import { interpretPoints } from "../../io/points/interpret.ts";
import type { Table } from "../../io/points/types.ts";
import { type SiteFile, siteFormats } from "../../io/site/file.ts";
import type { Choices, GridPreview, Preview, TablePreview } from "./protocol.ts";
import { thinned } from "./thinned.ts";

const shownRows = 6;
const mostDrawnAcross = 200;

type OfContent<Whole> = Omit<Whole, "format" | "eitherKind">;

function tablePreview(table: Table, chosen: Choices): OfContent<TablePreview> {
  const choices = guessChoices(table, chosen);
  const { points, leftOut, needs, notes, units, valueUnit } = interpretPoints(table, choices);
  const valueIn = (row: number): number | undefined => points.find((point) => point.row === row)?.value;
  return {
    ...{ kind: "table", choices, needs, notes, leftOut },
    ...(points.length > 0 && { units, valueUnit, grid: gridAround(points) }),
    columns: table.columns.map((name, column) => name || columnName(table, column)),
    rows: table.rows.length,
    firstRows: table.rows.slice(0, shownRows).map((row) => ({ ...row, value: valueIn(row.row) })),
    points: points.length,
    drawn: thinned(points),
  };
}

function pictureOf({ grid, mean }: MeanField): GridPreview["picture"] {
  const [nx, ny] = grid.cells;
  const stride = Math.ceil(Math.max(nx, ny) / mostDrawnAcross);
  return { stride, rows: range(0, ny, stride).map((j) => range(0, nx, stride).map((i) => mean[i + nx * j])) };
}

function gridPreview(raster: Raster, chosen: GridChoices): OfContent<GridPreview> {
  const result = interpretGrid(raster, chosen);
  const isUnitAsked = "needs" in result && result.needs.some(({ choice }) => choice === "coordinateUnit");
  const about = {
    kind: "grid" as const,
    choices: { ...(!isUnitAsked && { coordinateUnit: "none" as const }), ...completeGridChoices(raster, chosen) },
    arrays: raster.arrays.map(({ name }) => name),
    shapeless: !raster.shape,
  };
  if ("needs" in result) return { ...about, ...result };
  const { grid, units, valueUnit, notes } = result;
  return {
    ...about,
    needs: [],
    grid,
    units,
    valueUnit,
    notes,
    variance: variance(result.mean),
    picture: pictureOf(result),
  };
}

/** As much of a file as the page shows. The whole of it stays in the worker. */
export function previewOf(site: SiteFile, chosen: Choices): Preview {
  const { format, sheets, sheet } = site;
  return {
    ...{ format: siteFormats[format], sheets, sheet },
    eitherKind: ["delimited", "matrix", "xlsx"].includes(format),
    ...(site.kind === "table" ? tablePreview(site.table, chosen) : gridPreview(site.raster, chosen as GridChoices)),
  };
}
