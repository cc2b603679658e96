import type { Problem } from "../../definition/errors.ts";
import { limits } from "../../definition/limits.ts";
import { type Path, unless } from "../../definition/rules.ts";
import { count, quote, rounded } from "../../definition/wording.ts";
import { type Grid, isSolid } from "../../math/grid.ts";
import { highestOf } from "../../math/numbers.ts";
import { momentsOf } from "../outputs.ts";
import type { Experiment } from "../simulator.ts";

/** Every time at which something is read. */
export function timesIn({ outputs }: Experiment): number[] {
  return Object.values(outputs).flatMap(momentsOf);
}

export function lastTimeIn(experiment: Experiment): number {
  return Math.max(0, highestOf(timesIn(experiment)));
}

export function columnProblems(grid: Grid, type: string): Problem[] {
  return unless(
    grid.cells[1] === 1 && !isSolid(grid),
    ["grid", "cells"],
    `the model "${type}" needs a column, [n, 1], not ${quote(grid.cells)}`,
  );
}

export function positionProblems({ origin: [low], size: [length] }: Grid, x = low, ...path: Path): Problem[] {
  const high = low + length;
  return unless(
    x >= low && x <= high,
    path,
    `${x} is outside the grid, where x is ${rounded(low)} to ${rounded(high)}`,
  );
}

export function workProblems(cellSteps: number): Problem[] {
  return unless(
    cellSteps <= limits.columnCellSteps,
    ["model"],
    `needs ${rounded(cellSteps, 2)} cells × time steps, but the limit is ${limits.columnCellSteps}; use fewer cells or earlier times`,
  );
}

/** Of the model's own field at `key`, whose modes are tabulated over the cells. */
export function modeProblems({ cells: [cells] }: Grid, modes: number, key: string): Problem[] {
  const most = Math.floor(limits.modeValues / cells);
  return unless(
    modes <= most,
    ["model", key, "modes"],
    `must be at most ${most} on ${count(cells)} cells, not ${modes}`,
  );
}
