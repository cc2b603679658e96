import { BandedCholesky } from "../../../math/banded.ts";
import { Cholesky } from "../../../math/cholesky.ts";
import { dot } from "../../../math/vectors.ts";

/** One block's part of the mixed equations, over the basis functions that reach into it. */
export interface Element {
  /** Their numbers. A function lies in one block or two. */
  functions: number[];
  /** 1 where the block is a function's first, and −1 where it is its second. */
  signs: number[];
  /** Row-major, the lower triangle: ∫ψ·ψ′/K. */
  energies: Float64Array;
  /** What drives each function: given heads, less the work against the sources' own flow. */
  drives: Float64Array;
  /** The net flux that each function brings into the block. */
  inflows: Float64Array;
  source: number;
}

export interface CoarseSolution {
  weights: Float64Array;
  /** By block. */
  heads: Float64Array;
}

/** The multiplications between two looks at whether the run is cancelled. */
const workPerBreath = 4e6;

/** An element whose weights and head follow from its drives and its source. */
class Condensed {
  private readonly energies: Cholesky;
  private readonly perHead: Float64Array;
  private readonly uptake: number;

  constructor(readonly element: Element) {
    this.energies = new Cholesky(element.energies, element.functions.length);
    this.perHead = this.energies.solve(element.inflows);
    this.uptake = dot(this.perHead, element.inflows);
  }

  solve(drives: Float64Array, source: number): { weights: Float64Array; head: number } {
    // A lone block with sealed sides has no function, and its head is free.
    const head = this.uptake > 0 ? (dot(this.perHead, drives) + source) / this.uptake : 0;
    const weights = this.energies.solve(drives);
    for (let k = 0; k < weights.length; k++) weights[k] -= head * this.perHead[k];
    return { weights, head };
  }

  /** Row-major: how the weights change with the drives. */
  response(): Float64Array {
    const { perHead, uptake } = this;
    const [response, n] = [this.energies.inverse(), perHead.length];
    for (let a = 0; a < n; a++) for (let b = 0; b < n; b++) response[a * n + b] -= (perHead[a] * perHead[b]) / uptake;
    return response;
  }
}

/** For each function that two blocks share, the number of its multiplier; else −1. */
function numberMultipliers(elements: Element[], size: number): { rows: Int32Array; count: number; band: number } {
  const rows = new Int32Array(size).fill(-1);
  for (const { functions, signs } of elements)
    for (const [a, index] of functions.entries()) if (signs[a] < 0) rows[index] = 0;
  let [count, band] = [0, 0];
  for (let index = 0; index < size; index++) if (rows[index] === 0) rows[index] = count++;
  for (const { functions } of elements) {
    const own = functions.map((index) => rows[index]).filter((row) => row >= 0);
    band = Math.max(band, Math.max(...own) - Math.min(...own));
  }
  return { rows, count, band };
}

function assemble(parts: Condensed[], rows: Int32Array, matrix: BandedCholesky, isFloating: boolean): void {
  const tie = { row: -1, value: 0, strength: 0 };
  for (const part of parts) {
    const [{ functions, signs, inflows }, response] = [part.element, part.response()];
    const n = functions.length;
    for (let a = 0; a < n; a++) {
      const row = rows[functions[a]];
      if (row < 0) continue;
      for (let b = 0; b <= a; b++)
        if (rows[functions[b]] >= 0) matrix.add(row, rows[functions[b]], signs[a] * signs[b] * response[a * n + b]);
      const value = 1 / part.element.energies[a * n + a];
      if (value * inflows[a] ** 2 > tie.strength) Object.assign(tie, { row, value, strength: value * inflows[a] ** 2 });
    }
  }
  // With no head held, one edge that carries a net flux sets the level.
  if (isFloating && tie.row >= 0) matrix.add(tie.row, tie.row, tie.value);
}

/**
 * The weights of least energy that balance every block. The saddle system is hybridised: each block has its own copy of
 * a weight, and multipliers, which are heads on the edges, make the copies agree. Their matrix is positive definite.
 */
export async function solveSaddle(
  elements: Element[],
  size: number,
  { isFloating, breathe }: { isFloating: boolean; breathe(): Promise<void> },
): Promise<CoarseSolution> {
  const { rows, count, band } = numberMultipliers(elements, size);
  const [parts, matrix] = [elements.map((element) => new Condensed(element)), new BandedCholesky(count, band)];
  assemble(parts, rows, matrix, isFloating);
  for (let row = 0, run = Math.ceil(workPerBreath / (band + 1) ** 2); row < count; row += run) {
    matrix.factor(row, row + run);
    await breathe();
  }

  const [weights, heads] = [new Float64Array(size), new Float64Array(elements.length)];
  const addSolution = (drives: Float64Array[], sources: number[]): void => {
    const gaps = new Float64Array(count);
    parts.forEach((part, block) => {
      const [{ functions, signs }, alone] = [part.element, part.solve(drives[block], sources[block])];
      for (const [a, index] of functions.entries())
        if (rows[index] >= 0) gaps[rows[index]] -= signs[a] * alone.weights[a];
    });
    const multipliers = matrix.solve(gaps);
    parts.forEach((part, block) => {
      const { functions, signs } = part.element;
      const driven = drives[block].map((drive, a) => drive + signs[a] * (multipliers[rows[functions[a]]] ?? 0));
      const joined = part.solve(driven, sources[block]);
      heads[block] += joined.head;
      for (const [a, index] of functions.entries()) if (signs[a] > 0) weights[index] += joined.weights[a];
    });
  };
  addSolution(
    elements.map(({ drives }) => drives),
    elements.map(({ source }) => source),
  );
  // At a high contrast the copies differ by more than rounding, which a second pass takes out of the balances.
  addSolution(
    elements.map(({ drives }) => new Float64Array(drives.length)),
    elements.map(({ functions, inflows, source }) =>
      functions.reduce((sum, index, a) => sum + inflows[a] * weights[index], source),
    ),
  );
  return { weights, heads };
}
