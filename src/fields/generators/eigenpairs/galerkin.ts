import { ScenarioError } from "../../../definition/errors.ts";
import { symmetricRows } from "../../../math/eigen/dense.ts";
import type { Eigenpair } from "../../../math/eigen/lanczos.ts";
import { leadingEigenpairs } from "../../../math/eigen/leading.ts";
import { type Cells, cellCount, cellNumbered, type Grid, type Point } from "../../../math/grid.ts";
import { multiplyTransposed } from "../../../math/products.ts";
import { coordinates } from "../../../math/vectors.ts";
import { pairCorrelationOf } from "../../covariance/between.ts";
import { type Covariance, isStationary, lengthsOf } from "../../covariance/covariance.ts";
import { latticeOf } from "../../covariance/lattice.ts";
import { type Basis, type BasisName, bases } from "./bases.ts";
import type { Entry } from "./cells.ts";
import { lagRule, middleRule, type PairRule, splitRule } from "./pairRules.ts";
import { productOf, varying } from "./tables.ts";
import { relativeLengths } from "./terms.ts";

/** Applies one matrix, `[new][old]`, along each axis of a tensor whose first axis runs fastest. */
function alongEachAxis(tensor: Float64Array, matrices: Float64Array[], sizes: number[]): Float64Array {
  // Each product takes the fastest axis and leaves it as the slowest.
  return matrices.reduce((before, matrix, axis) => {
    const size = sizes[axis];
    return multiplyTransposed(matrix, before, matrix.length / size, before.length / size, size);
  }, tensor);
}

function rulesFor(grid: Grid, covariance: Covariance, functions: Basis[]): PairRule[] {
  const mostPanels = varying(grid, grid.cells).length > 2 ? 12 : 64;
  return functions.map((basis, axis) => {
    if (grid.cells[axis] === 1) return middleRule;
    if (!isStationary(covariance)) return splitRule(basis, axis);
    const lengths = lengthsOf(covariance, 3);
    const isEven = axis === 2 || latticeOf(grid, covariance).kernel.mirrored;
    const shortest = axis === 2 ? lengths[2] : Math.min(lengths[0], lengths[1]);
    return lagRule(basis, { length: shortest / grid.size[axis], mostPanels, isEven });
  });
}

export function basesFor(grid: Grid, covariance: Covariance, name: BasisName, terms: number[]): Basis[] {
  return relativeLengths(grid, covariance).map((length, axis) =>
    bases[grid.cells[axis] > 1 ? name : "constant"](terms[axis], length),
  );
}

function indicesOf(functions: Basis[]): Cells[] {
  const box = { cells: functions.map(({ size }) => size) as Cells };
  return Array.from({ length: cellCount(box) }, (_, product) => cellNumbered(box, product));
}

function kernelAt(rules: PairRule[], { size }: Grid, covariance: Covariance): Float64Array {
  const [between, counts] = [pairCorrelationOf(covariance), rules.map(({ pairs }) => pairs.length)];
  const [kernel, first, second] = [new Float64Array(productOf(counts)), [...size] as Point, [...size] as Point];
  let node = 0;
  const fill = (axis: number): void => {
    for (const pair of rules[axis].pairs) {
      first[axis] = pair[0] * size[axis];
      second[axis] = pair[1] * size[axis];
      if (axis > 0) fill(axis - 1);
      else kernel[node++] = between(first, second);
    }
  };
  fill(rules.length - 1);
  if (kernel.every(Number.isFinite)) return kernel;
  const message = 'is not finite everywhere between the centres of the cells, as "galerkin" needs';
  throw new ScenarioError([{ path: ["field", "covariance"], message }]);
}

/** The correlation's mean over pairs of points, weighted by two products of the functions. */
export function galerkinMatrix(grid: Grid, covariance: Covariance, functions: Basis[]): Entry {
  const rules = rulesFor(grid, covariance, functions);
  const sums = alongEachAxis(
    kernelAt(rules, grid, covariance),
    rules.map(({ weights }) => weights),
    rules.map(({ pairs }) => pairs.length),
  );
  const [nx, ny, nz = 1] = functions.map(({ size }) => size);
  const indices = indicesOf(functions);
  const asRow = indices.map(([i, j, k = 0]) => nx * (i + nx * ny * (j + ny * nz * k)));
  const asColumn = indices.map(([i, j, k = 0]) => i + nx * nx * (j + ny * ny * k));
  return (first, second) => sums[asRow[first] + asColumn[second]];
}

/**
 * The products that the kernel couples. One that is even in each lag couples equal parities alone; one that is turned
 * about z still keeps the parity along z, and that of a half turn.
 */
export function parityBlocks(grid: Grid, covariance: Covariance, functions: Basis[]): number[][] {
  const indices = indicesOf(functions);
  if (!isStationary(covariance)) return [[...indices.keys()]];
  const { mirrored } = latticeOf(grid, covariance).kernel;
  const blocks = Array.from({ length: 8 }, (): number[] => []);
  for (const [product, [i, j, k = 0]] of indices.entries())
    blocks[(mirrored ? (i % 2) + 2 * (j % 2) : (i + j) % 2) + 4 * (k % 2)].push(product);
  return blocks.filter((block) => block.length > 0);
}

/** The continuous field's modes in a tensor basis (Beres and Domesova 2017), read at the cell centres. */
export function galerkin(grid: Grid, covariance: Covariance, functions: Basis[], count: number): Eigenpair[] {
  const [entry, blocks] = [galerkinMatrix(grid, covariance, functions), parityBlocks(grid, covariance, functions)];
  const norm = blocks.flat().reduce((most, product) => Math.max(most, entry(product, product)), 0) || 1;
  const matrices = blocks.map((block) => symmetricRows(block.length, (i, j) => entry(block[i], block[j]) / norm));
  const multiply = (parts: Float64Array[]): Float64Array[] =>
    parts.map((part, block) => coordinates(part, matrices[block]));
  const pairs = leadingEigenpairs({ sizes: blocks.map(({ length }) => length), multiply }, count);

  const sizes = functions.map(({ size }) => size);
  const atCentres = functions.map(({ at }, axis) => {
    const cells = grid.cells[axis];
    const values = Array.from({ length: cells }, (_, cell) => at((cell + 0.5) / cells));
    return Float64Array.from(values.flat(), (value) => value / Math.sqrt(cells));
  });
  return pairs.map(({ value, vector, block }) => {
    const coefficients = new Float64Array(productOf(sizes));
    for (const [index, product] of blocks[block].entries()) coefficients[product] = vector[index];
    return { value: cellCount(grid) * norm * value, vector: alongEachAxis(coefficients, atCentres, sizes) };
  });
}
