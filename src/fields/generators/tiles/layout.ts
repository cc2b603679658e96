import { ScenarioError } from "../../../definition/errors.ts";
import { nextFftSize } from "../../../math/fft.ts";
import { allCells, type Cells, forEachCell, mapAxes } from "../../../math/grid.ts";
import type { Lattice } from "../../covariance/lattice.ts";
import { rangeAt } from "../../covariance/model.ts";
import { aimedError, correlationError } from "./error.ts";
import { type Cut, cutOf, spanOf } from "./partition.ts";
import type { TileOptions } from "./tiles.ts";

/** By the number of axes of more than one cell: the span below which a tile's overheads tell. */
const leastSpans = [1, 1024, 128, 32];
/** The points of a tile's FFT: as many as an embedding may have. */
const mostPoints = { plane: 2 ** 23, solid: 2 ** 24 };
const longestSpan = 2 ** 16;
/** An embedding pads a tile until ρ is below this. */
const negligibleCorrelation = 1e-10;

/** For an overlap in correlation lengths: the cells of a band, along each axis. */
export function bandsOf({ cellsPerLength }: Lattice, overlap: number): number[] {
  return cellsPerLength.map((cells) => Math.ceil(overlap * cells - 1e-9) || 0);
}

/** The least overlap, in lengths and to within 3%, that meets the aim on a field without end. */
export function defaultOverlap(lattice: Lattice, blend: Cut["blend"]): number {
  // Bands of more cells than this cost time to judge, and have the same error.
  const step = mapAxes(lattice.cellsPerLength, (cells) => Math.max(1, cells / 32));
  const [dx, dy, dz = 1] = step;
  const sampled: Lattice = {
    ...lattice,
    kernel: { ...lattice.kernel, at: (i, j, k = 0) => lattice.kernel.at(i * dx, j * dy, k * dz) },
    cellsPerLength: mapAxes(lattice.cellsPerLength, (cells, axis) => cells / step[axis]),
  };
  const errorAt = (overlap: number): number =>
    correlationError(
      sampled,
      bandsOf(sampled, overlap).map((band) => cutOf(band ? 4 * band : 1, band || 1, band, blend)),
    );
  let [low, high] = [0.5, 128];
  while (high > 1.03 * low) {
    const middle = Math.sqrt(low * high);
    if (errorAt(middle) > aimedError) low = middle;
    else high = middle;
  }
  return high;
}

function fitsOneFft(spans: number[]): boolean {
  const points = spans.reduce((product, span) => product * (span > 1 ? nextFftSize(2 * span) : 2), 1);
  const isSolid = spans[2] > 1;
  const limit = isSolid ? mostPoints.solid : mostPoints.plane * (spans.length - 1);
  return points <= limit && Math.max(...spans) <= longestSpan;
}

/** Tiles of about five bands' width, or less where one FFT cannot hold that. The axes with the widest tiles give way. */
function widestSpans(cells: Cells, bands: number[]): number[] {
  const least = leastSpans[cells.filter((count) => count > 1).length];
  const spans = cells.map((count, axis) => Math.min(count, nextFftSize(Math.max(least, 4.5 * bands[axis]))));
  while (!fitsOneFft(spans)) {
    const inBands = spans.map((span, axis) => (span > least ? span / bands[axis] : 0));
    const hasSlack = Math.max(...inBands) > 2;
    const axis = hasSlack ? inBands.indexOf(Math.max(...inBands)) : spans.indexOf(Math.max(...spans));
    spans[axis] = Math.floor(0.97 * spans[axis]);
  }
  return spans;
}

/**
 * Tiles of one size, at most `widest`, whose FFTs have the fewest points in all. `padding` is where ρ has died out.
 * An axis is cut in two at least, if it has room for two bands.
 */
function cheapestCut(cells: number, widest: number, band: number, padding: number, blend: Cut["blend"]): Cut {
  if (cells <= widest && cells < Math.max(2 * band, 16)) return cutOf(cells, cells, 0, blend);
  const overlap = Math.min(band, widest >> 1);
  const cutWithin = (span: number): Cut => {
    const count = Math.max(2, Math.ceil((cells - overlap) / (span - overlap)));
    return cutOf(cells, Math.max(overlap, Math.ceil((cells - overlap) / count)), overlap, blend);
  };
  const costOf = (cut: Cut): number => cut.count * nextFftSize(spanOf(cut) + Math.min(spanOf(cut), padding));
  let best = cutWithin(widest);
  for (let span = widest - 1; span > Math.max(widest / 2, 2 * overlap); span--) {
    if (costOf(cutWithin(span)) < costOf(best)) best = cutWithin(span);
  }
  return best;
}

/** A band is narrowed to the tiles' stride, if that is less. */
export function cutsOf(lattice: Lattice, bands: number[], { tileCells, blend }: TileOptions): Cut[] {
  const { cells, correlation, cellsPerLength } = lattice;
  if (!tileCells) {
    const range = rangeAt(correlation, negligibleCorrelation);
    return widestSpans(cells, bands).map((span, axis) =>
      cheapestCut(cells[axis], span, bands[axis], Math.ceil(range * cellsPerLength[axis]), blend),
    );
  }
  const cuts = cells.map((count, axis) => cutOf(count, tileCells, Math.min(tileCells, bands[axis]), blend));
  const spans = cuts.map(spanOf);
  if (fitsOneFft(spans)) return cuts;
  const message = `makes tiles of ${spans.join(" × ")} cells with their bands, too many for one FFT; lower it, or leave it out`;
  throw new ScenarioError([{ path: ["field", "generator", "tileCells"], message }]);
}

/** Every tile's index, x fastest. */
export function tilesOf(cuts: Cut[]): Cells[] {
  const indices: Cells[] = [];
  forEachCell(allCells(cuts.map(({ count }) => count) as Cells), (index) => indices.push(index));
  return indices;
}
