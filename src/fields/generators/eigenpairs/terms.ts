import { ScenarioError } from "../../../definition/errors.ts";
import { count } from "../../../definition/wording.ts";
import type { Grid } from "../../../math/grid.ts";
import { type Covariance, isStationary } from "../../covariance/covariance.ts";
import { latticeOf } from "../../covariance/lattice.ts";
import type { basisNames, eigenpairWays } from "../kl.ts";
import { bases } from "./bases.ts";
import { splitRuleSize } from "./pairRules.ts";
import { productOf, varying } from "./tables.ts";

/** The kl generator's options that decide its unconditional modes. */
export interface Way {
  modes: number;
  eigenpairs: (typeof eigenpairWays)[number];
  basis?: (typeof basisNames)[number];
  terms?: number;
}

/** Beyond these, a set-up takes minutes or gigabytes. */
const most = { lineCells: 1024, functions: 4096, alongAxis: 128, splitAlongAxis: 48, kernelValues: 2 ** 24 };

function refuse(key: keyof Way, message: string): never {
  throw new ScenarioError([{ path: ["field", "generator", key], message }]);
}

/** The correlation length along each axis, over the grid's size. A model that is not stationary has none, and gets 1. */
export function relativeLengths(grid: Grid, covariance: Covariance): number[] {
  if (!isStationary(covariance)) return grid.cells.map(() => 1);
  return latticeOf(grid, covariance).cellsPerLength.map((cells, axis) => cells / grid.cells[axis] || 1);
}

/** Twice the half waves that the leading modes span along each axis, since a polynomial needs π/2 terms for each. */
function usualTerms(grid: Grid, covariance: Covariance, modes: number, caps: number[]): number[] {
  const [lengths, waves] = [relativeLengths(grid, covariance), caps.map(() => 1)];
  while (productOf(waves) < Math.min(modes, productOf(caps))) {
    const frequencies = waves.map((along, axis) => (along < caps[axis] ? along * lengths[axis] : Infinity));
    waves[frequencies.indexOf(Math.min(...frequencies))]++;
  }
  return waves.map((along, axis) => Math.min(caps[axis], 2 * along + 2));
}

function requireRoom({ modes, terms }: Way, room: number): void {
  if (modes <= room) return;
  const remedy = terms ? 'raise "terms", or leave it out' : '"eigenpairs": "matrix" allows more';
  refuse("modes", `must be at most ${count(room)}, since the terms along the axes make no more; ${remedy}`);
}

function requireShortLines({ cells }: Grid, { eigenpairs }: Way): void {
  if (Math.max(...cells) > most.lineCells)
    refuse("eigenpairs", `"${eigenpairs}" takes at most ${count(most.lineCells)} cells along an axis; use "matrix"`);
}

/** For each axis that varies. */
export function nestedTermsOf(grid: Grid, way: Way): number[] {
  requireShortLines(grid, way);
  const terms = varying(grid, grid.cells).map((cells) => Math.min(cells, way.terms ?? cells));
  requireRoom(way, productOf(terms));
  return terms;
}

/** For the last axis that varies. */
export function jointTermsOf(grid: Grid, covariance: Covariance, way: Way): number {
  requireShortLines(grid, way);
  const [length, ...others] = varying(grid, grid.cells).toReversed();
  const [usual] = varying(grid, usualTerms(grid, covariance, way.modes, grid.cells)).toReversed();
  const terms = Math.min(length, way.terms ?? usual);
  requireRoom(way, terms * productOf(others));
  return terms;
}

/** For each axis of the grid. */
export function galerkinTermsOf(grid: Grid, covariance: Covariance, way: Way): number[] {
  const alongAxis = isStationary(covariance) ? most.alongAxis : most.splitAlongAxis;
  const evenly = (terms: number): number[] => grid.cells.map((cells) => (cells > 1 ? terms : 1));
  const ruleSize = (terms: number, axis: number): number =>
    splitRuleSize(bases[way.basis ?? "legendre"](terms, 1), axis);
  const fits = (terms: number[]): boolean =>
    Math.max(...terms) <= alongAxis &&
    productOf(terms) <= most.functions &&
    (isStationary(covariance) || productOf(varying(grid, terms.map(ruleSize))) <= most.kernelValues);

  if (way.terms && !fits(evenly(way.terms))) {
    let allowed = alongAxis;
    while (!fits(evenly(allowed))) allowed--;
    refuse("terms", `must be at most ${allowed} for this basis, model and number of axes, not ${way.terms}`);
  }
  const terms = way.terms ? evenly(way.terms) : usualTerms(grid, covariance, way.modes, evenly(alongAxis));
  while (!fits(terms)) terms[terms.indexOf(Math.max(...terms))]--;
  requireRoom(way, productOf(terms));
  return terms;
}
