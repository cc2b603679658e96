import { framedCount, framedIndex, shapeOf } from "../../../backend/frame.ts";
import {
  allCells,
  type Cells,
  cellCount,
  forEachCell,
  type Grid,
  mapAxes,
  type Point,
  spacing,
} from "../../../math/grid.ts";
import { type Covariance, isStationary, orient } from "../../covariance/covariance.ts";
import { type Chain, type Conditional, candidatesPerSource, conditionalOf } from "./chain.ts";
import type { Site, SiteCovariance } from "./sites.ts";

/** One sweep of the window: over the lattice of these strides, filling every second line across `axis`. */
interface Pass {
  strides: Cells;
  axis: number;
}

type Metric = (x: number, y: number, z?: number) => number;

/** How far candidates are sought, in strides, on a lattice of one, two or three dimensions. */
const searchReach = [0, 48, 16, 7];
const nearBoreholes = 24;

/** Each halves the stride that is longest in correlation lengths, so that the first few nodes carry the long lags. */
function* passesOver({ cells }: Grid, distance: Metric): Generator<Pass> {
  const strides = mapAxes(cells, (count) => 2 ** Math.ceil(Math.log2(count)));
  while (strides.some((stride) => stride > 1)) {
    const lengths = strides.map((stride, axis) =>
      stride > 1 ? distance(axis === 0 ? stride : 0, axis === 1 ? stride : 0, axis === 2 ? stride : 0) : -1,
    );
    const axis = lengths.indexOf(Math.max(...lengths));
    strides[axis] /= 2;
    yield { strides: [...strides], axis };
  }
}

/** The nearest lags, in cells, at which a node of the pass finds a known one. */
function knownLags({ strides, axis }: Pass, counts: Cells, distance: Metric, most: number): Cells[] {
  const reach = searchReach[counts.filter((count) => count > 1).length];
  const high = mapAxes(counts, (count) => Math.min(reach + 1, count));
  const lags: { lag: Cells; length: number }[] = [];
  forEachCell({ low: mapAxes(high, (end) => 1 - end), high }, (steps) => {
    const isEarlier = (steps[2] || steps[1] || steps[0]) < 0;
    if (steps[axis] % 2 === 0 && !isEarlier) return;
    const lag = mapAxes(steps, (step, along) => step * strides[along]);
    lags.push({ lag, length: distance(lag[0], lag[1], lag[2]) });
  });
  lags.sort((a, b) => a.length - b.length);
  return lags.slice(0, most).map(({ lag }) => lag);
}

interface Sweep {
  grid: Grid;
  covariance: Covariance;
  sites: SiteCovariance;
  window: number;
  boreholes?: Site[];
}

/** The nodes are the entries of a framed map. Those whose windows look alike share one law. */
export function sweepChain({ grid, covariance, sites, window, boreholes = [] }: Sweep): Chain {
  const [shape, widths, { cells }] = [shapeOf(grid), spacing(grid), grid];
  const squaredLag = orient((h1, h2, h3 = 0) => h1 * h1 + h2 * h2 + h3 * h3, covariance);
  const distance: Metric = (i, j, k = 0) => squaredLag(i * widths[0], j * widths[1], k * (widths[2] ?? 0));
  const centreOf = (cell: Cells): Point => mapAxes(cell, (index, axis) => (index + 0.5) * widths[axis]);
  const [nodes, lawOf] = [new Int32Array(cellCount(grid)), new Int32Array(cellCount(grid))];
  const laws: Conditional[] = [];

  function boreholesWithin(radius: number, cell: Cells): Site[] {
    const [x, y, z = 0] = centreOf(cell);
    const near: { site: Site; length: number }[] = [];
    for (const site of boreholes) {
      const length = squaredLag(site.at[0] - x, site.at[1] - y, (site.at[2] ?? 0) - z);
      if (length <= radius) near.push({ site, length });
    }
    near.sort((a, b) => a.length - b.length);
    return near.slice(0, nearBoreholes).map(({ site }) => site);
  }

  function addLaw(cell: Cells, lags: Cells[], measured: Site[]): number {
    const known = lags
      .map((lag) => mapAxes(cell, (index, axis) => index + lag[axis]))
      .filter((other) => other.every((index, axis) => index >= 0 && index < cells[axis]));
    const node = framedIndex(shape, ...cell);
    const offsets = known.map((other) => framedIndex(shape, ...other) - node);
    const candidates = [...known.map((other) => sites.siteAt(centreOf(other))), ...measured];
    return laws.push(conditionalOf(sites, sites.siteAt(centreOf(cell)), candidates, offsets, window)) - 1;
  }

  const corner = mapAxes(cells, () => 0);
  nodes[0] = framedIndex(shape, ...corner);
  addLaw(corner, [], boreholesWithin(Infinity, corner));
  let step = 1;
  for (const pass of passesOver(grid, distance)) {
    const { strides, axis } = pass;
    const counts = mapAxes(cells, (count, along) => Math.ceil(count / strides[along]));
    const lags = knownLags(pass, counts, distance, candidatesPerSource * window);
    const reach = strides.map((stride, along) => Math.max(...lags.map((lag) => Math.abs(lag[along]) / stride)));
    const [i, j, k] = lags[lags.length - 1];
    const radius = lags.length < candidatesPerSource * window ? Infinity : distance(i, j, k);
    const shared = isStationary(covariance) ? new Map<number, number>() : undefined;
    forEachCell(allCells(counts), (place) => {
      if (place[axis] % 2 === 0) return;
      const cell = mapAxes(place, (index, along) => index * strides[along]);
      const measured = boreholes.length > 0 ? boreholesWithin(radius, cell) : [];
      nodes[step] = framedIndex(shape, ...cell);
      if (shared && measured.length === 0) {
        // Only the room that the grid's sides leave tells two windows apart.
        let key = 0;
        for (let along = 0; along < place.length; along++) {
          const [below, above] = [place[along], counts[along] - 1 - place[along]];
          key = (key * 64 + Math.min(below, reach[along])) * 64 + Math.min(above, reach[along]);
        }
        if (!shared.has(key)) shared.set(key, addLaw(cell, lags, measured));
        lawOf[step++] = shared.get(key) as number;
      } else lawOf[step++] = addLaw(cell, lags, measured);
    });
  }
  return { size: framedCount(shape), nodes, lawOf, laws };
}
