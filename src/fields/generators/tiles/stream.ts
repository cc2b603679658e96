import type { Device, Reals } from "../../../backend/device.ts";
import { shapeOf } from "../../../backend/frame.ts";
import { splitSeed } from "../../../backend/kernels.ts";
import { type Cells, cellCount, cellIndex, cellNumbered, mapAxes } from "../../../math/grid.ts";
import { addRow, type DrawnTile } from "./lanes.ts";
import { type Cut, spanOf, weightsOf } from "./partition.ts";
import type { Tiling } from "./plan.ts";
import { bindTileDrawer } from "./tileDrawer.ts";

/** A flat map that need not be in memory. Only what was written is read. */
export interface Store {
  read(firstCell: number, into: Reals): void;
  write(firstCell: number, values: Reals): void;
}

/** Puts a map in the store, and yields the share that is done. */
export type Fill = (store: Store) => AsyncIterable<number>;

interface Member {
  mean: number;
  deviation: number;
  seed: number;
  realization: number;
}

/** A box of the map, under tiles that follow each other along x. */
interface Strip {
  low: Cells;
  extent: Cells;
  /** Along each axis, how many of its first cells earlier strips have added to. */
  begun: Cells;
  values: Reals;
}

/** The strip's runs of cells that follow each other in the map, and how much of each is begun. */
function* runsOf({ low, extent, begun, values }: Strip, cells: Cells): Generator<[number, Reals, number]> {
  const [[width, height, depth = 1], [begunX, begunY, begunZ = 0]] = [extent, begun];
  const rows = width === cells[0] ? height : 1;
  for (let k = 0; k < depth; k++) {
    for (let j = 0; j < height; j += rows) {
      const start = (k * height + j) * width;
      const length = k < begunZ ? rows * width : j < begunY ? Math.min(rows, begunY) * width : begunX;
      const first = cellIndex({ cells }, [low[0], low[1] + j, (low[2] ?? 0) + k]);
      yield [first, values.subarray(start, start + rows * width), length];
    }
  }
}

function stripFrom(index: Cells, tiles: number, cuts: Cut[], values: Reals): Strip {
  const low = mapAxes(index, (entry, axis) => entry * cuts[axis].stride);
  const extent = mapAxes(low, (start, axis) => {
    const { cells, stride, overlap } = cuts[axis];
    return Math.min(cells - start, (axis === 0 ? tiles : 1) * stride + overlap);
  });
  return { low, extent, begun: mapAxes(index, (entry, axis) => (entry > 0 ? cuts[axis].overlap : 0)), values };
}

function addTile({ values, low, extent }: Strip, index: Cells, cuts: Cut[], tile: DrawnTile): void {
  const [alongX, alongY, alongZ = Float64Array.of(1)] = cuts.map((cut, axis) => weightsOf(cut, index[axis]));
  const offset = index[0] * cuts[0].stride - low[0];
  for (let k = 0; k < alongZ.length; k++) {
    for (let j = 0; j < alongY.length; j++)
      addRow(values, (k * extent[1] + j) * extent[0] + offset, tile, [0, j, k], alongX, alongY[j] * alongZ[k]);
  }
}

/**
 * Draws one realization, with another tile in each lane. Memory holds one strip, of `stripCells` at most if a tile is
 * no larger; the bands that it shares with earlier strips are read back from the store.
 */
export function bindStream(
  device: Device,
  { cuts, embedding }: Tiling,
  { mean, deviation, seed, realization }: Member,
  stripCells = 2 ** 22,
): Fill {
  const cells = cuts.map((cut) => cut.cells) as Cells;
  const tiles = { cells: cuts.map((cut) => cut.count) as Cells };
  const spans = { cells: cuts.map(spanOf) as Cells };
  const [shape, total] = [shapeOf(spans), cellCount(tiles)];
  const perStrip = Math.min(cuts[0].count, Math.max(1, Math.floor(stripCells / cellCount(spans))));
  const values = new (device.precision === "single" ? Float32Array : Float64Array)(perStrip * cellCount(spans));
  const { tile, draw } = bindTileDrawer(device, embedding, shape, { deviation, seed: splitSeed(seed) });

  function merge(store: Store, index: Cells, drawn: DrawnTile): void {
    const place = index[0] % perStrip;
    const strip = stripFrom(index.with(0, index[0] - place) as Cells, perStrip, cuts, values);
    if (place === 0) {
      for (const [first, run, begun] of runsOf(strip, cells)) {
        store.read(first, run.subarray(0, begun));
        run.fill(mean, begun);
      }
    }
    addTile(strip, index, cuts, drawn);
    if (place + 1 === perStrip || index[0] + 1 === cuts[0].count)
      for (const [first, run] of runsOf(strip, cells)) store.write(first, run);
  }

  return async function* (store): AsyncGenerator<number> {
    for (let done = 0; done < total; done += device.lanes) {
      const length = Math.min(device.lanes, total - done);
      const indices = Array.from({ length }, (_, lane) => cellNumbered(tiles, done + lane));
      draw(indices.map((index) => ({ realization, index })));
      const contents = await device.read(tile);
      for (const [lane, index] of indices.entries()) merge(store, index, { shape, contents, lane });
      yield (done + length) / total;
    }
  };
}
