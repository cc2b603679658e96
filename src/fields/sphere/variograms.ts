import { meanOf } from "../../math/numbers.ts";
import { hash, unitOf } from "../../math/sampling/hash.ts";
import type { VariogramTarget } from "../evidence/tallies.ts";
import { correlationOf, memoryAt } from "./correlation.ts";
import { nodeDistance, offsetsOf, type SphereGrid } from "./grid.ts";
import type { SphereOptions } from "./options.ts";

/** For each lag, the pairs of a sample's values that measure it, side by side. */
export type PairedVariogram = VariogramTarget & { pairs: number[][] };

const [mostLags, pairsOfALag] = [16, 1000];

interface Bin {
  /** Of the two nodes, side by side. */
  nodes: number[];
  distances: number[];
}

function uniform(pair: number, draw: number): number {
  return unitOf(hash(0, pair, -1 - draw));
}

function nodeNear(grid: SphereGrid, longitude: number, latitude: number): number {
  const [{ longitudes, latitudes }, [east, north]] = [grid, offsetsOf(grid)];
  const column = Math.round((longitude / (2 * Math.PI) + 2) * longitudes - east) % longitudes;
  const ring = Math.round((latitude / Math.PI + 0.5) * latitudes - north);
  return Math.max(0, Math.min(latitudes - 1, ring)) * longitudes + column;
}

/** The nodes at the ends of an arc. Arcs start evenly over the sphere's area, and run in any direction. */
function endsOfArc(grid: SphereGrid, pair: number, length: number): [number, number] {
  const [longitude, bearing] = [0, 1].map((draw) => 2 * Math.PI * uniform(pair, draw));
  const latitude = Math.asin(2 * uniform(pair, 2) - 1);
  const [east, north] = [Math.sin(length) * Math.sin(bearing), Math.sin(length) * Math.cos(bearing)];
  const up = Math.sin(latitude) * Math.cos(length) + Math.cos(latitude) * north;
  const out = Math.cos(latitude) * Math.cos(length) - Math.sin(latitude) * north;
  return [
    nodeNear(grid, longitude, latitude),
    nodeNear(grid, longitude + Math.atan2(east, out), Math.atan2(up, Math.hypot(east, out))),
  ];
}

/** The bins are narrow at short distances, where a variogram is steep. */
function distanceBins(grid: SphereGrid): Bin[] {
  const bins = Array.from({ length: mostLags }, (): Bin => ({ nodes: [], distances: [] }));
  for (let pair = 0; pair < mostLags * pairsOfALag; pair++) {
    const ends = endsOfArc(grid, pair, Math.PI * uniform(pair, 3) ** 2);
    const distance = nodeDistance(grid, ...ends);
    if (distance === 0) continue;
    const bin = bins[Math.min(mostLags - 1, Math.floor(mostLags * Math.sqrt(distance / Math.PI)))];
    bin.nodes.push(...ends);
    bin.distances.push(distance);
  }
  // A few pairs by a pole would say little, and widen the verdict's doubt.
  return bins.filter(({ distances }) => distances.length >= pairsOfALag / 10);
}

/** A bin's target is the mean over its own pairs, so that its width adds no bias. */
export function variogramsOf(options: SphereOptions): PairedVariogram[] {
  const { longitudes, latitudes, steps, timeStep } = options;
  const [correlation, bins] = [correlationOf(options), distanceBins(options)];

  function apart(nodes: number[], lag: number): number[] {
    const stepOf = (index: number): number => ((index >> 1) % (steps + 1 - lag)) + (index % 2) * lag;
    return nodes.map((node, index) => node + stepOf(index) * longitudes * latitudes);
  }
  function byDistance(direction: string, lag: number): PairedVariogram {
    const memory = memoryAt(options, lag);
    return {
      direction,
      lags: bins.map(({ distances }) => meanOf(distances)),
      target: bins.map(({ distances }) => 1 - meanOf(distances.map((distance) => correlation(distance)(memory)))),
      pairs: bins.map(({ nodes }) => apart(nodes, lag)),
    };
  }

  const still = byDistance("great circle", 0);
  if (steps === 0) return [still];
  const length = Math.min(steps, mostLags);
  const lags = Array.from({ length }, (_, index) =>
    Math.max(index + 1, Math.round(steps * ((index + 1) / length) ** 2)),
  );
  const places = Array.from({ length: pairsOfALag }, (_, pair) => endsOfArc(options, pair, 0)[0]);
  const twice = places.flatMap((node) => [node, node]);
  const inTime = {
    direction: "time",
    lags: lags.map((lag) => lag * timeStep),
    target: lags.map((lag) => 1 - correlation(0)(memoryAt(options, lag))),
    pairs: lags.map((lag) => apart(twice, lag)),
  };
  return [still, inTime, byDistance("space and time", 1)];
}
