import { limits } from "../../definition/limits.ts";
import { count } from "../../definition/wording.ts";
import type { Cells, Point } from "../../math/grid.ts";
import type { Need } from "../site/rules.ts";
import type { GridChoices, Raster } from "./types.ts";

/** One two-dimensional sheet of a file's values, x fastest from the low corner. */
export interface Plane {
  cells: Cells;
  values: Float64Array;
  /** Where the file gives it. */
  spacing?: Point;
  notes: string[];
}

function oriented(values: Float64Array, [nx, ny]: Cells, firstRow: GridChoices["firstRow"]): Float64Array {
  return values.map((_, cell) => {
    const [i, j] = [cell % nx, Math.floor(cell / nx)];
    return values[firstRow === "west" ? j + ny * i : i + nx * (firstRow === "north" ? ny - 1 - j : j)];
  });
}

function cellsNeed(length: number, cells: number[] | undefined): string | undefined {
  if (!cells) return `The file lists ${count(length)} values, but not how many cells lie along x, y and, if any, z.`;
  const isWhole = [2, 3].includes(cells.length) && cells.every((each) => Number.isInteger(each) && each > 0);
  if (!isWhole) return "The cells must be two or three positive whole numbers.";
  const product = cells.reduce((total, each) => total * each);
  return product === length
    ? undefined
    : `${cells.join(" × ")} is ${count(product)} cells, but the file has ${count(length)}.`;
}

export function planeOf(
  { shape, reservoir }: Raster,
  all: Float64Array,
  choices: GridChoices,
): Plane | Need<GridChoices>[] {
  const ofShape = shape && (choices.firstRow === "west" ? shape : shape.toReversed());
  const counts = choices.cells ?? ofShape;
  const [nx = 0, ny = 0, nz = 1] = counts ?? [];
  // A model that is one cell thick across is a vertical section.
  const isSection = nz > 1 && (nx === 1 || ny === 1) && choices.layer === undefined;
  const { layer = nz === 1 || isSection ? 1 : 0, firstRow = reservoir && (isSection ? "north" : "south") } = choices;
  const cells: Cells = isSection ? [nx * ny, nz] : [nx, ny];

  const needs: Need<GridChoices>[] = [];
  const message = cellsNeed(all.length, counts);
  if (message) needs.push({ choice: "cells", message });
  else if (!(Number.isInteger(layer) && layer >= 1 && layer <= nz)) {
    needs.push({ choice: "layer", message: `Which layer, from 1 to ${nz}?` });
  } else if (cells[0] * cells[1] > limits.cells) {
    const excess = `${cells.join(" × ")} is more than the limit of ${count(limits.cells)} cells. Coarsen the grid first.`;
    needs.push({ choice: "cells", message: excess });
  }
  if (!firstRow) {
    const question =
      "Is the first row the north edge (as in a picture), the south (as in array[y, x]) or the west (array[x, y])?";
    needs.push({ choice: "firstRow", message: question });
  }
  if (needs.length > 0) return needs;

  const size = cells[0] * cells[1];
  const [dx, dy] = (isSection ? [nx === 1 ? 1 : 0, 2] : [0, 1]).map((axis) => reservoir?.widths[axis]);
  const notes = isSection ? ["The model is a vertical section, so y stands for height."] : [];
  if (reservoir) notes.push(`The file's first ${isSection ? "layer" : "row"} lies along the ${firstRow} edge.`);
  if (shape && choices.cells && String(cells) !== String(ofShape)) {
    notes.push(`The file's ${shape[0]} rows of ${shape[1]} values are taken as one list.`);
  }
  const values = oriented(all.subarray((layer - 1) * size, layer * size), cells, firstRow);
  return { cells, values, spacing: dx && dy ? [dx, dy] : undefined, notes };
}
