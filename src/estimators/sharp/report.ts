import { count, rounded } from "../../definition/wording.ts";
import type { Grid, Point } from "../../math/grid.ts";
import { normalQuantile } from "../../math/normal.ts";
import { distance } from "./maps.ts";
import type { SharpOptions } from "./options.ts";

interface MapError {
  /** The root mean square error of ln K. */
  rms: number;
  /** With materials: the share of the cells that are nearest to another one than the truth is. */
  misclassified?: number;
}

/** One map and how it was reached. It has no spread: other maps fit the observations as well. */
export interface Inversion {
  logK: Float64Array;
  /** For each observation: predicted less measured, over its error. */
  residuals: number[];
  /** Their mean square: about 1 for a good fit. */
  misfit: number;
  /** Undefined if the map meets the observations without their pull. */
  weight?: number;
  converged: boolean;
  /** The search has converged when the imbalance is below the tolerance, and the weight has settled. */
  tolerance: number;
  history: { misfit: number; imbalance: number }[];
  error?: MapError;
}

export interface SharpMap {
  grid: Grid;
  options: SharpOptions;
  /** The scenario's, and then its boreholes. */
  observations: { label: string; value: number; error: number; at?: Point }[];
  smooth: Inversion;
  /** It begins when the smooth one has ended. */
  sharp?: Inversion;
  /** In a twin experiment, with the error of the uniform map that the search starts from. */
  truth?: { logK: Float64Array; startError: MapError };
  solves: number;
  warnings: string[];
  done: boolean;
}

export function errorOf(map: Float64Array, truth: Float64Array, levels: number[]): MapError {
  const rms = distance(map, truth);
  if (new Set(levels).size < 2) return { rms };
  const nearest = (value: number): number =>
    levels.reduce((best, level) => (Math.abs(level - value) < Math.abs(best - value) ? level : best));
  return {
    rms,
    misclassified: map.filter((value, cell) => nearest(value) !== nearest(truth[cell])).length / map.length,
  };
}

const falseAlarm = 1e-3;
const mostNamed = 5;

/** The residual that noise alone exceeds, anywhere among so many observations, once in a thousand sets of them. */
export function residualLimit(observations: number): number {
  return -normalQuantile(falseAlarm / (2 * observations));
}

function fitWarnings({ observations, options }: SharpMap, { residuals, misfit }: Inversion): string[] {
  const limit = residualLimit(observations.length);
  const missed = observations
    .map((observation, index) => ({ ...observation, residual: residuals[index] }))
    .filter(({ residual }) => Math.abs(residual) > limit)
    .sort((a, b) => Math.abs(b.residual) - Math.abs(a.residual));
  const advice = `${options.weight === undefined ? "Check" : "Lower the weight, or check"} the values, their units and errors, the boundaries, the wells and the materials.`;
  if (missed.length === 0) {
    const isPoor = misfit > 1 - normalQuantile(falseAlarm) * Math.sqrt(2 / observations.length);
    return isPoor
      ? [`The sharp map's mean square misfit is ${rounded(misfit, 3)}, where 1 is a good fit. ${advice}`]
      : [];
  }
  const named = missed.slice(0, mostNamed).map(({ label, value, error, residual }) => {
    return `${label} is ${rounded(value, 6)} ± ${rounded(error, 2)}, but the map gives ${rounded(value + residual * error, 6)}`;
  });
  if (missed.length > mostNamed) named.push(`and ${count(missed.length - mostNamed)} more`);
  return [
    `The sharp map does not explain ${count(missed.length)} of ${count(observations.length)} observations: ${named.join("; ")}. ${advice}`,
  ];
}

function searchWarnings(name: string, { converged, history, tolerance }: Inversion, iterations: number): string[] {
  if (converged) return [];
  if (history.length < iterations)
    return [
      `The ${name} map has not converged: after ${count(history.length)} iterations, no better map could be solved.`,
    ];
  const { imbalance } = history[history.length - 1];
  const cause =
    imbalance < tolerance
      ? "its weight is still changing"
      : `its imbalance is ${rounded(imbalance, 2)}, and should be below ${rounded(tolerance, 2)}`;
  return [`The ${name} map has not converged in ${count(iterations)} iterations: ${cause}. More may change it.`];
}

/** Of a finished search. */
export function warningsOf(result: SharpMap, sharp: Inversion): string[] {
  const { smooth, options } = result;
  const isIdle = sharp.converged && sharp.weight === undefined;
  return [
    ...fitWarnings(result, sharp),
    ...searchWarnings("sharp", sharp, options.iterations),
    ...searchWarnings("smooth", smooth, options.iterations),
    ...(isIdle
      ? ["The observations do not shape the sharp map: it meets them within their errors without any pull from them."]
      : []),
  ];
}

export const oneMapOnly =
  "Each is one best map, with no spread and no chances: other maps fit these observations as well.";

/** The two maps side by side, under a row of headings. */
export function comparisonRows({ sharp, smooth, truth, done }: SharpMap): string[][] {
  const errorCells = (error?: MapError): string[] => [
    ...(error ? [error.rms.toFixed(2)] : []),
    ...(error?.misclassified === undefined ? [] : [`${(100 * error.misclassified).toFixed(1)}%`]),
  ];
  const row = (name: string, { misfit, weight, history, converged, error }: Inversion): string[] => [
    name,
    rounded(misfit, 3),
    weight === undefined ? "none" : rounded(weight, 3),
    `${history.length}${converged ? ", converged" : done ? ", not converged" : ""}`,
    ...errorCells(error),
  ];
  const errorHeadings = ["RMS error of ln K", "Wrong material"].slice(0, errorCells(smooth.error).length);
  return [
    ["Map", "Misfit", "Weight", "Iterations", ...errorHeadings],
    ...(sharp ? [row("Sharp", sharp)] : []),
    row("Smooth", smooth),
    ...(truth ? [["The start", "", "", "", ...errorCells(truth.startError)]] : []),
  ];
}
