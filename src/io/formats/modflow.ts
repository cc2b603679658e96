import { isSolid, spacing } from "../../math/grid.ts";
import { groundwaterOf, plumbingOf } from "../../models/models.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { type ExportedFile, textFile } from "../files.ts";
import { rowsFromNorth } from "../rows.ts";

/** The roof of a planar unconfined aquifer, in units of the greatest depth of water that the scenario names. */
const headroom = 10;

function block(name: string, lines: string[]): string[] {
  return [`BEGIN ${name}`, ...lines.map((line) => `  ${line}`), `END ${name}`, ""];
}

function constants(arrays: Record<string, number>): string[] {
  return Object.entries(arrays).flatMap(([name, value]) => [name, `  CONSTANT ${value}`]);
}

/** The levels that part the layers, from the top down. */
function levelsOf(scenario: Scenario): number[] {
  const { cells, size, origin } = scenario.grid;
  if (isSolid({ cells }))
    return Array.from({ length: cells[2] + 1 }, (_, level) => origin[2] + size[2] * (1 - level / cells[2]));
  const flow = groundwaterOf(scenario);
  if (!flow?.unconfined) return [plumbingOf(scenario)?.thickness ?? 1, 0];
  // Our water table has no roof, and MODFLOW wants one.
  const base = flow.unconfined.base ?? 0;
  const sides = Object.values(flow.boundaries).flatMap((side) => (side && "head" in side ? [side.head] : []));
  const levels = [...sides, ...flow.rivers.flatMap(({ stage }) => stage), flow.initialHead ?? base];
  return [base + headroom * (Math.max(...levels) - base || 1), base];
}

/** The DIS package. */
export function discretizationFile(scenario: Scenario): ExportedFile {
  const [{ grid }, [TOP, ...floors]] = [scenario, levelsOf(scenario)];
  const [DELR, DELC] = spacing(grid);
  const layered = ["BOTM LAYERED", ...floors.map((floor) => `  CONSTANT ${floor}`)];
  return textFile("grid.dis", [
    ...block("OPTIONS", [`XORIGIN ${grid.origin[0]}`, `YORIGIN ${grid.origin[1]}`]),
    ...block("DIMENSIONS", [`NLAY ${floors.length}`, `NROW ${grid.cells[1]}`, `NCOL ${grid.cells[0]}`]),
    ...block("GRIDDATA", [
      ...constants({ DELR, DELC, TOP }),
      ...(floors.length > 1 ? layered : constants({ BOTM: floors[0] })),
    ]),
  ]);
}

/** K as an array file with layer 1 on top and row 1 in the north, and an NPF package that reads it. */
export function conductivityFiles(scenario: Scenario, index: number, logK: ArrayLike<number>): ExportedFile[] {
  const { grid } = scenario;
  const stem = `k-${String(index).padStart(4, "0")}`;
  const rows = rowsFromNorth(grid, logK).map((row) => Array.from(row, (y) => Math.exp(y).toExponential(9)).join(" "));
  const ICELLTYPE = groundwaterOf(scenario)?.unconfined ? 1 : 0;
  const vertical = isSolid(grid) ? constants({ K33: plumbingOf(scenario)?.verticalRatio ?? 1 }) : [];
  return [
    textFile(`${stem}.txt`, rows),
    textFile(`${stem}.npf`, [
      ...block("OPTIONS", isSolid(grid) ? ["K33OVERK"] : []),
      ...block("GRIDDATA", [...constants({ ICELLTYPE }), "K", `  OPEN/CLOSE ${stem}.txt`, ...vertical]),
    ]),
  ];
}
