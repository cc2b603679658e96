import type { Grid, Point } from "../../math/grid.ts";
import type { Need } from "../site/rules.ts";
import type { LengthUnit, Units } from "../site/units.ts";
import type { ValueChoices } from "../site/values.ts";

/** What the file's first row is. From the north or the south, a row runs east; from the west, it runs north. */
export const firstRows = ["north", "south", "west"] as const;
export const fillRules = ["mean", "nearest"] as const;

export interface GridChoices extends ValueChoices {
  /** Which of the file's arrays, such as PERMX. */
  array?: string;
  /** Along x and y, and z if there is one. Only for a file that is a plain list of values. */
  cells?: number[];
  /** From 1, in the file's order. */
  layer?: number;
  firstRow?: (typeof firstRows)[number];
  /** A cell's width and height. This and `origin` are in `coordinateUnit`. */
  spacing?: Point;
  /** The south-west corner of the whole grid. */
  origin?: Point;
  coordinateUnit?: LengthUnit | "none";
  /** For cells with no value: the mean of ln K, the nearest cell's value, or a number in the file's terms. */
  fill?: (typeof fillRules)[number] | number;
}

/** A grid as its file gives it. */
export interface Raster {
  /** Row after row. NaN stands for no value. */
  arrays: { name: string; values: Float64Array }[];
  /** Left out for a plain list of values. */
  shape?: [rows: number, columns: number];
  /** The choices that the file itself makes. */
  stated: GridChoices;
  /** Eclipse's: its lists run along x, then y, then down, and these are its cells' sizes where they are equal. */
  reservoir?: { widths: (number | undefined)[] };
  notes: string[];
}

export interface MeanField {
  grid: Grid;
  /** ln K, x fastest from the low corner. */
  mean: number[];
  /** How many cells had no value. */
  filled: number;
  units: Units;
  valueUnit?: string;
  notes: string[];
}

export interface GridNeeds {
  /** What must be chosen first. */
  needs: Need<GridChoices>[];
  notes: string[];
}
