import { type Command, InvalidArgumentError } from "commander";
import { meanFieldScenario } from "../gallery/fittedScenario.ts";
import { completeGridChoices, interpretGrid } from "../io/grids/interpret.ts";
import { fillRules, firstRows, type GridChoices } from "../io/grids/types.ts";
import { gridAround } from "../io/points/gridAround.ts";
import type { SiteFile, SiteKind } from "../io/site/file.ts";
import type { Point } from "../math/grid.ts";
import { parseScenario } from "../scenario/parse.ts";
import { UsageError } from "./failure.ts";
import { jsonPieces } from "./jsonPieces.ts";
import {
  addPointFlags,
  choosePoints,
  flagOf,
  numberList,
  oneOf,
  openSiteFile,
  type PointFlags,
  positiveNumber,
  refuseNeeds,
  refusePointNeeds,
} from "./pointFlags.ts";
import { gridPreview, tablePreview } from "./readPreview.ts";
import { print, tell } from "./streams.ts";

interface ReadFlags extends PointFlags, Omit<GridChoices, "coordinateUnit"> {
  kind?: SiteKind;
  json?: boolean;
  scenario?: boolean;
}

const flagsOnlyFor: Record<SiteKind, (keyof ReadFlags)[]> = {
  table: ["x", "y", "value", "errorColumn", "errorScale", "decimal", "repeats", "repeatError"],
  grid: ["array", "cells", "layer", "firstRow", "spacing", "origin", "fill", "scenario"],
};

/** One number stands for both. */
function pair(text: string): Point {
  const [x, y = x, ...more] = numberList(text);
  if (more.length > 0) throw new InvalidArgumentError("It must be one number, or two with a comma between.");
  return [x, y];
}

function fillRule(text: string): GridChoices["fill"] {
  const rule = fillRules.find((each) => each === text.toLowerCase());
  if (rule || (text.trim() && Number.isFinite(Number(text)))) return rule ?? Number(text);
  throw new InvalidArgumentError("It must be mean, nearest or a number.");
}

async function showTable(site: SiteFile<"table">, flags: ReadFlags): Promise<void> {
  const chosen = choosePoints(site.table, flags);
  const { table, ...result } = chosen;
  const { table: _, ...about } = site;
  const grid = result.points.length > 0 ? gridAround(result.points) : undefined;
  const document = { ...about, columns: table.columns, ...result, grid };
  await print(flags.json ? [JSON.stringify(document), "\n"] : [tablePreview(site, chosen, grid)]);
  refusePointNeeds(chosen);
}

async function showGrid(
  site: SiteFile<"grid">,
  { kind, sheet, json, scenario, coordinateUnit, ...flags }: ReadFlags,
): Promise<void> {
  if (coordinateUnit === "degrees")
    throw new UsageError("--coordinate-unit: a grid in degrees must be projected in a GIS first.");
  const { raster, ...about } = site;
  const chosen = { ...flags, coordinateUnit };
  const choices = completeGridChoices(raster, chosen);
  const result = interpretGrid(raster, chosen);
  if (!scenario)
    await print(
      json ? [...jsonPieces({ ...about, choices, needs: [], ...result }), "\n"] : [gridPreview(site, choices, result)],
    );
  if ("needs" in result) return refuseNeeds(result.needs);
  if (!scenario) return;
  for (const note of result.notes) tell(note);
  const first = meanFieldScenario(result, { title: site.name, thickness: flags.thickness });
  parseScenario(first);
  await print([...jsonPieces(first), "\n"]);
}

async function read(file: string, flags: ReadFlags): Promise<void> {
  const site = await openSiteFile(file, { kind: flags.kind, sheet: flags.sheet });
  const other = site.kind === "table" ? "grid" : "table";
  const stray = flagsOnlyFor[other].find((flag) => flags[flag] !== undefined);
  if (stray)
    throw new UsageError(
      `${flagOf(stray)} is for a ${other}, but ${site.name} was read as a ${site.kind}. See --kind.`,
    );
  await (site.kind === "table" ? showTable(site, flags) : showGrid(site, flags));
}

export function addReadCommand(program: Command): void {
  const command = program
    .command("read")
    .description("show how a table of boreholes or a grid of K is read")
    .argument(
      "<file>",
      "CSV, TSV, xlsx, GeoEAS, ESRI ASCII, a matrix, NumPy or Eclipse keywords; - for standard input",
    );
  addPointFlags(command)
    .addOption(oneOf("--kind <kind>", "overrule the guess of what the file is", ["table", "grid"]))
    .option("--array <name>", "which of a grid's arrays, such as PERMZ (default: the first)")
    .option("--cells <nx,ny[,nz]>", "of a grid that is a plain list of values", numberList)
    .option("--layer <number>", "of a grid with several, from 1", positiveNumber)
    .addOption(oneOf("--first-row <edge>", "where a matrix starts; from the west, rows are x", firstRows))
    .option("--spacing <dx[,dy]>", "the size of a grid's cells", pair)
    .option("--origin <x,y>", "a grid's south-west corner", pair)
    .option("--fill <rule>", "for cells with no value: mean, nearest or a number", fillRule)
    .option("--json", "print one JSON document instead of the preview")
    .option("--scenario", "print a scenario whose mean field is the grid")
    .action(read);
}
