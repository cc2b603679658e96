import { sortedSet, sumOf } from "../numbers.ts";
import { addCombination, coordinates } from "../vectors.ts";
import { orthonormalise, probe } from "./basis.ts";
import { filterFor } from "./filter.ts";
import { type Eigenpair, Lanczos, noiseLevel, type RitzValue } from "./lanczos.ts";
import { advanceTogether, type BlockOperator } from "./operator.ts";

interface BlockEigenpair extends Eigenpair {
  block: number;
}

/** The most numbers that the Lanczos bases may hold together. */
const largestBasis = 2 ** 27;

/** Eigenvalues this close to a value count as repeats of it. */
function resolution(value: number): number {
  return 1e-10 * Math.abs(value) + 100 * noiseLevel;
}

/**
 * The `count` largest eigenvalues of a positive semi-definite matrix whose norm is not far below 1, in descending
 * order, with unit eigenvectors. Throws if they do not converge.
 *
 * A Krylov space holds one vector of each eigenspace, so round n starts afresh from probe n, beside what is known,
 * until no repeat is missing. The vectors returned for a repeated eigenvalue are the probes' projections on its
 * eigenspace, made orthonormal in turn, block after block: a choice that rounding errors do not change.
 */
export function leadingEigenpairs(
  matrix: BlockOperator,
  count: number,
  filter = filterFor(matrix, count),
): BlockEigenpair[] {
  const { operator, original } = filter;
  const known: BlockEigenpair[] = [];
  let open = [...operator.sizes.keys()];
  for (let round = 0; open.length > 0; round++) {
    const found = searchRound(operator, count, known, open, round);
    known.push(...found);
    known.sort((a, b) => b.value - a.value);
    const groups = leadingGroups(known, count);
    // More repeats of the last eigenvalue change nothing once the probes so far fill its places.
    if (isFilled(groups[groups.length - 1], round + 1)) groups.pop();
    const neededPairs = new Set(groups.flatMap(({ pairs }) => pairs));
    open = open.filter((block) =>
      found.some((pair) => pair.block === block && (known.length < count || neededPairs.has(pair))),
    );
  }
  if (known.length < count) throw new Error(`Only ${known.length} of ${count} eigenvectors were found`);
  const pairs = leadingGroups(known, count).flatMap(alignWithProbes);
  return pairs.map((pair, rank) => ({ ...pair, value: original(known[rank].value) }));
}

/** Runs Lanczos in the open blocks until each has converged on all it can see of the leading eigenvalues. */
function searchRound(
  operator: BlockOperator,
  count: number,
  known: BlockEigenpair[],
  open: number[],
  round: number,
): BlockEigenpair[] {
  const processes = operator.sizes.map((size, block) =>
    open.includes(block) ? new Lanczos(probe(round, size), vectorsIn(known, block)) : undefined,
  );
  const mostSteps = largestBasis / sumOf(operator.sizes);
  for (let steps = 0; steps < mostSteps; ) {
    const stride = 4 + (steps >> 4);
    advanceTogether(operator, processes, stride);
    steps += stride;
    const ritzValues = processes.map((process) => process?.ritzValues() ?? []);
    const values = [...known, ...ritzValues.flat()].map(({ value }) => value).sort((a, b) => b - a);
    const threshold = count <= values.length ? values[count - 1] - resolution(values[count - 1]) : -Infinity;
    if (ritzValues.every((ofBlock) => isSettled(ofBlock, threshold))) {
      return processes.flatMap((process, block) => {
        const wanted = ritzValues[block].filter(({ value }) => value >= threshold).length;
        return process?.ritzPairs(wanted).map((pair) => ({ ...pair, block })) ?? [];
      });
    }
  }
  throw new Error(`The leading ${count} eigenvectors did not converge in ${Math.floor(mostSteps)} Lanczos steps`);
}

/** Whether the Ritz values above the threshold have converged, and the next one is going to stay below it. */
function isSettled(ritzValues: RitzValue[], threshold: number): boolean {
  for (const { value, residual } of ritzValues) {
    const hasConverged = residual <= resolution(value) / 10;
    if (value < threshold) return hasConverged || residual < (threshold - value) / 1000;
    if (!hasConverged) return false;
  }
  return true;
}

/** The pairs of one eigenvalue, and how many of the leading places fall to it. */
interface Group {
  pairs: BlockEigenpair[];
  places: number;
}

function leadingGroups(descending: BlockEigenpair[], count: number): Group[] {
  const groups: Group[] = [];
  for (let start = 0, end = 0; start < Math.min(count, descending.length); start = end) {
    const { value } = descending[start];
    while (end < descending.length && descending[end].value >= value - resolution(value)) end++;
    groups.push({ pairs: descending.slice(start, end), places: Math.min(end, count) - start });
  }
  return groups;
}

function isFilled({ pairs, places }: Group, probes: number): boolean {
  return blocksOf(pairs).reduce((sum, block) => sum + Math.min(probes, vectorsIn(pairs, block).length), 0) >= places;
}

function alignWithProbes({ pairs, places }: Group): Omit<BlockEigenpair, "value">[] {
  const spaces = blocksOf(pairs).map((block) => ({
    block,
    basis: vectorsIn(pairs, block),
    taken: [] as Float64Array[],
  }));
  const aligned: Omit<BlockEigenpair, "value">[] = [];
  for (let round = 0; aligned.length < places; round++) {
    for (const { block, basis, taken } of spaces) {
      if (round >= basis.length || aligned.length === places) continue;
      const weights = coordinates(probe(round, basis[0].length), basis);
      orthonormalise(weights, taken);
      taken.push(weights);
      aligned.push({ block, vector: addCombination(new Float64Array(basis[0].length), weights, basis) });
    }
  }
  return aligned;
}

function blocksOf(pairs: BlockEigenpair[]): number[] {
  return sortedSet(pairs.map(({ block }) => block));
}

function vectorsIn(pairs: BlockEigenpair[], block: number): Float64Array[] {
  return pairs.filter((pair) => pair.block === block).map(({ vector }) => vector);
}
