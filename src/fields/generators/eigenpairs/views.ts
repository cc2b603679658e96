import { rowsOf } from "../../../math/eigen/dense.ts";
import { cellCount, type Grid, mapAxes } from "../../../math/grid.ts";
import { inputValues } from "../../../math/sampling/designs.ts";
import type { InputLaw } from "../../../math/sampling/inputs.ts";
import { addCombination } from "../../../math/vectors.ts";
import { type Covariance, isStationary } from "../../covariance/covariance.ts";
import type { Field } from "../../field.ts";
import { kl, mostModes } from "../kl.ts";
import type { Modes } from "../modes.ts";
import { cellCovariance } from "./cells.ts";
import { errorRow } from "./errors.ts";
import type { ModeStudy } from "./study.ts";
import type { Way } from "./terms.ts";

/** The most cells whose modes come while one waits. */
const quickCells = { stationary: 128 * 128, other: 48 * 48 };

/** The field's own settings if its generator is kl, and otherwise kl's usual ones. */
export function wayOf({ generator }: Field, grid: Grid): Way {
  if (generator.method !== "kl")
    return {
      modes: Math.min(kl.options.modes.parse(undefined), mostModes(cellCount(grid)) || 1),
      eigenpairs: "matrix",
    };
  const { modes, eigenpairs, basis, terms } = generator;
  return { modes, eigenpairs, basis, terms };
}

/** The same box, with few enough cells for a page. */
export function quickGrid(grid: Grid, covariance: Covariance): Grid {
  const most = quickCells[isStationary(covariance) ? "stationary" : "other"];
  let { cells } = grid;
  for (let share = 1; cellCount({ cells }) > most; share *= 0.99)
    cells = mapAxes(grid.cells, (count) => Math.max(Math.min(count, 2), Math.round(share * count)));
  return { ...grid, cells };
}

export function mapsOf({ eigenvalues, vectors }: Modes): Float64Array[] {
  return rowsOf(vectors, eigenvalues.length);
}

/** A numbered realization about its mean, from its first `count` modes. */
export function partialSum(modes: Modes, count: number, realization: number, law: InputLaw): Float64Array {
  const [maps, weightOf] = [mapsOf(modes).slice(0, count), inputValues(undefined, law, 1)];
  const weights = modes.eigenvalues.map((value, mode) => Math.sqrt(value) * weightOf(realization, mode));
  return addCombination(new Float64Array(maps[0].length), weights, maps);
}

/** Ĉ − C between a cell and every cell, over the largest variance. */
export function errorMaps(study: ModeStudy): (cell: number) => Float64Array {
  const row = errorRow(study, cellCovariance(study.grid, study.covariance));
  return (cell) => row(cell).map((error) => error / (study.largestVariance || 1));
}
