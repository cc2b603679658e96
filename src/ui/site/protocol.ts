import type { ModelName } from "../../fields/variography/family.ts";
import type { FitMethod } from "../../fields/variography/fit.ts";
import type { FitReport } from "../../fields/variography/report.ts";
import type { GridChoices } from "../../io/grids/types.ts";
import type { LeftOut, PointChoices, SitePoint, TableRow } from "../../io/points/types.ts";
import type { ReadOptions } from "../../io/site/file.ts";
import type { Units } from "../../io/site/units.ts";
import type { Grid } from "../../math/grid.ts";
import type { Scenario } from "../../scenario/schema.ts";

export type Choices = PointChoices & Omit<GridChoices, "coordinateUnit">;

/** A file, and what the user has said about it. The rest is guessed. */
export interface Reading {
  file: File;
  options: ReadOptions;
  chosen: Choices;
}

interface Understood {
  /** In words, such as "a GeoEAS table". */
  format: string;
  /** Whether the format could also hold the other kind. */
  eitherKind: boolean;
  sheets?: string[];
  sheet?: string;
  /** What was chosen, completed by the guesses. */
  choices: Choices;
  needs: { choice: keyof Choices; message: string }[];
  notes: string[];
  /** There is none of these while something is needed. */
  units?: Units;
  valueUnit?: string;
  grid?: Grid;
}

export interface TablePreview extends Understood {
  kind: "table";
  columns: string[];
  rows: number;
  /** With the logarithm that each one gave, if any. */
  firstRows: (TableRow & { value?: number })[];
  points: number;
  /** All the points, unless they are too many to draw. */
  drawn: SitePoint[];
  leftOut: LeftOut[];
}

export interface GridPreview extends Understood {
  kind: "grid";
  arrays: string[];
  /** Whether the file is a plain list, which does not show how long a row is. */
  shapeless: boolean;
  /** Of ln K over the cells. */
  variance?: number;
  /** Rows of ln K from the south, of every `stride`-th cell. */
  picture?: { stride: number; rows: number[][] };
}

export type Preview = TablePreview | GridPreview;

export interface Fitting {
  /** Left out, the one of least AIC. */
  model?: ModelName;
  method: FitMethod;
  kriging: Scenario["field"]["kriging"];
  anisotropic: boolean;
  /** Of ln K, for the boreholes that have none of their own. */
  error: number;
  bins?: number;
  cutoff?: number;
}

export interface Fitted {
  report: FitReport;
  /** The same model by the other method, where that is quick. */
  secondOpinion?: Pick<FitReport, "method" | "covariance">;
  /** The site, or why there can be none. */
  scenario: Scenario | string;
}

/** How far the aquifer may stray from a grid's values. */
export interface Doubt {
  variance: number;
  length: number;
}
