import type { Point } from "../../math/grid.ts";
import type { Need } from "../site/rules.ts";
import type { LengthUnit, Units } from "../site/units.ts";
import type { ValueChoices } from "../site/values.ts";
import type { DecimalMark } from "../textNumbers.ts";

export interface TableRow {
  /** The line of the file, or the row of the sheet, from 1. */
  row: number;
  cells: string[];
  /** Why it gives no point, whichever columns are chosen. */
  flaw?: string;
}

export interface Table {
  /** Empty where a column has no name. */
  columns: string[];
  rows: TableRow[];
  /** A workbook's: its numbers are written with a decimal point, so only text with a comma can be in doubt. */
  typed?: boolean;
  notes: string[];
}

/** An error is a standard deviation: in the value column's own terms, of a logarithm, or in percent of the value. */
export const errorScales = ["value", "ln", "log10", "percent"] as const;
export const repeatRules = ["keep", "average"] as const;

/** Columns count from 0. What is undefined could not be guessed, or has a default. */
export interface PointChoices extends ValueChoices {
  x?: number;
  y?: number;
  value?: number;
  /** `null` declines a column that would be guessed. */
  error?: number | null;
  errorScale?: (typeof errorScales)[number];
  /** With degrees, x is the longitude. With `none`, coordinates are taken as they are. */
  coordinateUnit?: LengthUnit | "degrees" | "none";
  /** By default, what each column shows. */
  decimal?: DecimalMark;
  repeats?: (typeof repeatRules)[number];
  /** Of ln values that share a location and have no error. By default, their scatter. */
  repeatError?: number;
}

export interface SitePoint {
  at: Point;
  /** ln K, or ln T. */
  value: number;
  /** The standard deviation of `value`. */
  error?: number;
  row: number;
}

export interface LeftOut {
  row: number;
  reason: string;
}

/** A zone of UTM on WGS 84. */
export interface Projection {
  zone: number;
  south: boolean;
  /** Such as "UTM zone 36N (EPSG:32636)". */
  name: string;
}

export interface SitePoints {
  points: SitePoint[];
  leftOut: LeftOut[];
  /** The rows of each location that occurs more than once. */
  repeated: number[][];
  notes: string[];
  /** What must be chosen first. While there is any, there are no points. */
  needs: Need<PointChoices>[];
  units: Units;
  /** Of K or T, where it is known. */
  valueUnit?: string;
  projection?: Projection;
}
