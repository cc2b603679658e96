import type { Animation, BackendName, Realization, Snapshot } from "../../engine/types.ts";
import type { Posterior } from "../../estimators/posterior/result.ts";
import type { MapStatistic } from "../../estimators/statistics/mapStatistics.ts";
import type { DistributionSummary, Summary } from "../../estimators/statistics/summaries.ts";
import type { View } from "../../gallery/view.ts";
import type { Point } from "../../math/grid.ts";
import type { Plane } from "../../math/plane.ts";
import type { Scenario } from "../../scenario/schema.ts";
import type { ColourScale } from "../maps/colourScale.ts";

export type BackendChoice = BackendName | "auto";

/** What to compute. Every result carries the revision that it answers. */
export interface Job {
  revision: number;
  /** Another piece of work starts with colour scales of its own. */
  work: string;
  /** Left out, all work stops. */
  scenario?: Scenario;
  pinned?: Scenario;
  backend: BackendChoice;
  restarts: number;
}

/** What to read from the results. Changing it never restarts the ensemble. */
export type Query = Omit<View, "pinned" | "zoom" | "lesson" | "paper" | "race" | "twin">;

/** One map, ready to be coloured. */
export interface Layer {
  role:
    | ("member" | "mean" | "spread" | "probability" | "pinned" | "current" | "difference" | "worth" | "chosen")
    | ("priorMean" | "priorSpread" | "truth" | "missed");
  /** Under a posterior method: whether it is from before the observations, or after. */
  stage?: "Prior" | "Posterior";
  /** Left out, the map is ln K. */
  output?: string;
  statistic?: MapStatistic;
  time?: number;
  plane: Plane;
  /** Over the plane. NaN stands for a negative variance. */
  values: Float64Array;
  scale: ColourScale;
  /** In cell widths from the low corner. */
  contours: Point[][];
  /** The outline of a realization's capture zone, in the same units. */
  zone?: Point[][];
  /** Under a water table: 1 for each dry cell, and 0 for the others. */
  dry?: Float64Array;
  /** The cell where a borehole is worth most, once one stands out from the sampling noise. */
  best?: { at: Point; share: number };
}

export interface EnsembleMaps {
  layers: Layer[];
  /** Under a posterior method: the mean and the spread before the observations, on the same scales. */
  prior?: Layer[];
  threshold: number;
  /** The range of the output's single values. */
  valueScale: ColourScale;
  cell?: DistributionSummary;
  /** Quadrature and equations have no standard error. */
  hasError: boolean;
  /** Why the pinned run's map cannot be shown beside this one. */
  incomparable?: string;
}

/** A map along a column. */
export interface Profile {
  output: string;
  time?: number;
  x: number[];
  mean: number[];
  deviation: number[];
  /** Of the band at all times, so that the axis stands still while it plays. */
  range: [low: number, high: number];
}

export interface Ensemble extends Omit<Snapshot, "outputs" | "scenario" | "posterior" | "states"> {
  revision: number;
  maps?: EnsembleMaps;
  profile?: Profile;
  worth?: Layer;
  summaries: Record<string, Summary>;
  posterior?: Posterior<Summary> & { profile?: Profile };
  pinned?: { solves: number; summaries: Record<string, Summary>; profile?: Profile };
}

/** Its paths and particles are projected on the layer's plane. */
export interface Member extends Omit<Realization, "head" | "maps"> {
  revision: number;
  layer: Layer;
  animation?: Animation;
}

/** The outputs at chosen weights of the modes. */
export interface Response {
  layer?: Layer;
  numbers: Record<string, number>;
}

/** A twin experiment's hidden aquifer, held against the results. */
export interface Truth extends Pick<Realization, "numbers" | "curves"> {
  /** Of the map on show: the truth, and where it lies outside the 90% interval. */
  layers: Layer[];
  /** The share of that map's cells, over the whole grid, whose interval holds the truth. Cells that cannot vary are left out. */
  coverage?: number;
}

/** How far a run is that has no estimate yet. */
interface Headway extends Pick<Ensemble, "revision" | "solves" | "share"> {
  stage?: string;
}

export interface Results {
  headway?: Headway;
  ensemble?: Ensemble;
  member?: Member;
  /** A refusal is the scenario's fault, found only once it ran. */
  failure?: { revision: number; message: string; isRefusal?: boolean };
}

export type Listener = (update: Results) => Promise<void> | void;

/** The title and the units only label things, so changing them keeps the samples. */
export function computedPart(scenario?: Scenario): string {
  return JSON.stringify({ ...scenario, title: undefined, units: undefined });
}
