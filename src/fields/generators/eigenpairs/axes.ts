import { leadingOfRows, rowsOf, symmetricRows } from "../../../math/eigen/dense.ts";
import type { Eigenpair } from "../../../math/eigen/lanczos.ts";
import { leadingEigenpairs } from "../../../math/eigen/leading.ts";
import { highestOf } from "../../../math/numbers.ts";
import { diagonalOf, type Product } from "./cells.ts";
import { addAlongLines, lineModes, readAlongLines } from "./lines.ts";
import { productOf, type Table } from "./tables.ts";

/** Most terms are dropped, so a map is only made on demand. */
interface Term {
  value: number;
  map(): Float64Array;
}

/** Of the largest variance: a reduced table below this is rounding. */
const noiseShare = 1e-13;

function nestedTerms(table: Table, count: number, terms: number[], noise: number): Term[] {
  const { axes, entry } = table;
  const last = axes.length - 1;
  const kept = Math.min(count, axes[last], terms[last]);
  if (last === 0) {
    const pairs = leadingOfRows(symmetricRows(axes[0], entry), kept, noise);
    return pairs.map(({ value, vector }) => ({ value, map: () => vector }));
  }
  let best: Term[] = [];
  for (const [rank, mode] of lineModes(table, kept, noise).entries()) {
    // Each earlier mode of the lines has as many terms that are larger.
    const found = nestedTerms(table.reduced(mode), Math.ceil(count / (rank + 1)), terms, noise);
    if (best.length === count && found[0].value <= best[count - 1].value) break;
    const lifted = found.map(({ value, map }) => ({
      value,
      map: () => addAlongLines(new Float64Array(productOf(axes)), mode, map()),
    }));
    best = [...best, ...lifted].sort((a, b) => b.value - a.value).slice(0, count);
  }
  return best;
}

/**
 * The nested expansion of Zheng and Dai (2017): the modes of each line, then those of each mode's weight over the other
 * axes, with at most `terms` along each. The weights of different modes are taken to be independent, which is its bias.
 */
export function axisByAxis(table: Table, count: number, terms: number[]): Eigenpair[] {
  const largest = highestOf(diagonalOf(table.entry, productOf(table.axes)));
  return nestedTerms(table, count, terms, noiseShare * largest).map(({ value, map }) => ({ value, vector: map() }));
}

/** Keeps the cross kernels of the lines' leading modes. Their block matrix is never stored: it is applied through the map. */
export function jointAxes(table: Table, correlate: Product, count: number, terms: number): Eigenpair[] {
  const [modes, cells, lines] = [lineModes(table, terms), productOf(table.axes), productOf(table.axes.slice(0, -1))];
  const mapOf = (weights: Float64Array): Float64Array => {
    const map = new Float64Array(cells);
    for (const [rank, row] of rowsOf(weights, terms).entries()) addAlongLines(map, modes[rank], row);
    return map;
  };
  const multiply = ([weights]: Float64Array[]): Float64Array[] => {
    const [map, product] = [correlate(mapOf(weights)), new Float64Array(weights.length)];
    for (const [rank, row] of rowsOf(product, terms).entries()) readAlongLines(map, modes[rank], row);
    return [product];
  };
  const pairs = leadingEigenpairs({ sizes: [terms * lines], multiply }, count);
  return pairs.map(({ value, vector }) => ({ value, vector: mapOf(vector) }));
}
