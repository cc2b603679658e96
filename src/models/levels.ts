import { meanMap } from "../fields/mean.ts";
import { boxOn, type Cells, type Grid, mapAxes } from "../math/grid.ts";
import { resample } from "../math/resample.ts";
import { definitionOf, plumbingOf } from "./models.ts";
import type { Experiment } from "./simulator.ts";

const fewestCells = 4;

function halved(grid: Grid): Cells | undefined {
  const can = grid.cells.map((cells) => cells >= 2 * fewestCells - 1);
  if (!can.includes(true)) return undefined;
  return mapAxes(grid.cells, (cells, axis) => (can[axis] ? Math.ceil(cells / 2) : cells));
}

function onGrid(original: Experiment, grid: Grid, mean: number | number[]): Experiment {
  const { field, model, outputs } = original;
  const moved = Object.entries(outputs).map(([name, output]) => [
    name,
    "over" in output && output.over ? { ...output, over: boxOn(grid, output.over) } : output,
  ]);
  return {
    ...original,
    grid,
    field: { ...field, mean, zones: [] },
    model: model && (definitionOf(model).onGrid?.(model, grid) ?? model),
    outputs: Object.fromEntries(moved),
  };
}

/** A grid, and then each halving of its cells. */
export function nestedGrids(grid: Grid): Grid[] {
  const cells = halved(grid);
  return cells ? [grid, ...nestedGrids({ ...grid, cells })] : [grid];
}

/** GMsFEM's basis size, if the levels are its halvings and not the grid's. */
export function levelBasisOf(experiment: Experiment): number | undefined {
  const solver = plumbingOf(experiment)?.solver;
  return solver?.method === "gmsfem" && solver.levels === "basis" ? solver.basis : undefined;
}

function withBases(experiment: Experiment, basis: number): Experiment[] {
  const model = plumbingOf(experiment);
  if (basis === 1 || model?.solver.method !== "gmsfem") return [experiment];
  const solver = { ...model.solver, basis: Math.floor(basis / 2) };
  return [experiment, ...withBases({ ...experiment, model: { ...model, solver } }, solver.basis)];
}

/** The experiment on each of its `nestedGrids`, or with each halving of its basis. The finest is first. */
export function levelsOf(experiment: Experiment): Experiment[] {
  const basis = levelBasisOf(experiment);
  if (basis) return withBases(experiment, basis);
  const { grid, field } = experiment;
  let mean = typeof field.mean === "number" && field.zones.length === 0 ? field.mean : meanMap(grid, field);
  return nestedGrids(grid).map((coarse, level, grids) => {
    if (level === 0) return experiment;
    if (typeof mean !== "number") mean = resample(mean, grids[level - 1].cells, coarse.cells);
    return onGrid(experiment, coarse, typeof mean === "number" ? mean : Array.from(mean));
  });
}
