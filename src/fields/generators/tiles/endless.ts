import type { Device, Reals } from "../../../backend/device.ts";
import { shapeOf } from "../../../backend/frame.ts";
import { splitSeed } from "../../../backend/kernels.ts";
import { type Cells, type Grid, mapAxes, type Point, perAxis } from "../../../math/grid.ts";
import type { Covariance } from "../../covariance/covariance.ts";
import { type Lattice, latticeOf } from "../../covariance/lattice.ts";
import { correlationError } from "./error.ts";
import { addRow, type DrawnTile } from "./lanes.ts";
import { bandsOf, defaultOverlap } from "./layout.ts";
import { type Cut, cutOf, weightsOf } from "./partition.ts";
import { embedTile } from "./plan.ts";
import { bindTileDrawer, type TileDrawer } from "./tileDrawer.ts";
import type { TileOptions } from "./tiles.ts";

const [leastStride, mostStride] = [32, 324];
const cachedBytes = 2 ** 26;

export interface EndlessRequest {
  /** A cell's sides. */
  cell: Point;
  covariance: Covariance;
  options: TileOptions;
  mean: number;
  seed: number;
  realization: number;
}

export interface EndlessLayout {
  /** Larger than those asked for, where a tile of them would be too slow to draw. */
  cell: Point;
  strides: Cells;
  /** In correlation lengths. */
  usualOverlap: number;
  widestOverlap: number;
}

export interface Seams {
  /** The cells of a band, along each axis. */
  bands: number[];
  covarianceError: number;
}

function gridOf(cell: Point): Grid {
  return { cells: [mostStride, mostStride], size: perAxis((axis) => mostStride * cell[axis]), origin: [0, 0] };
}

function layoutOf({ cell: finest, covariance, options }: EndlessRequest): EndlessLayout {
  const fine = latticeOf(gridOf(finest), covariance);
  const needed = defaultOverlap(fine, options.blend);
  const cell = mapAxes(finest, (side, axis) => side * Math.ceil((needed * fine.cellsPerLength[axis]) / mostStride));
  const { cellsPerLength } = latticeOf(gridOf(cell), covariance);
  const strides = mapAxes(cellsPerLength, (cells) =>
    Math.min(mostStride, options.tileCells ?? Math.max(leastStride, Math.ceil(1.25 * needed * cells))),
  );
  const widestOverlap = Math.min(...strides.map((stride, axis) => stride / cellsPerLength[axis]));
  return { cell, strides, usualOverlap: Math.min(widestOverlap, options.overlap ?? needed), widestOverlap };
}

/**
 * A tiled plane without edges. Every tile is drawn two strides wide, which is room for any overlap, so changing the
 * overlap changes the seams alone. A block is a stride wide, and has the four tiles that meet in its middle.
 */
export class EndlessField {
  readonly layout: EndlessLayout;
  private readonly lattice: Lattice;
  private readonly drawer: TileDrawer;
  private readonly spans: Cells;
  private readonly clippedShare: number;
  /** Squares of four tiles, a tile a lane, with the least recently used first. */
  private readonly squares = new Map<string, Reals>();

  /** The device has four lanes at least. */
  constructor(
    private readonly device: Device,
    private readonly request: EndlessRequest,
  ) {
    this.layout = layoutOf(request);
    const [grid, { covariance, seed }] = [gridOf(this.layout.cell), request];
    this.lattice = latticeOf(grid, covariance);
    this.spans = mapAxes(this.layout.strides, (stride) => 2 * stride);
    const embedding = embedTile(grid, this.spans, covariance);
    this.clippedShare = embedding.clippedShare;
    this.drawer = bindTileDrawer(device, embedding, shapeOf({ cells: this.spans }), {
      deviation: 1,
      seed: splitSeed(seed),
    });
  }

  seams(overlap: number): Seams {
    const [cuts, { variance, nugget }] = [this.cutsAt(overlap), this.request.covariance];
    const ofSeams = (variance / (variance + nugget)) * correlationError(this.lattice, cuts);
    return { bands: cuts.map((cut) => cut.overlap), covarianceError: ofSeams + this.clippedShare };
  }

  /** ln K in the cells from index × strides on. One call at a time. */
  async block([column, row]: Cells, overlap: number): Promise<Float32Array> {
    const [width, height] = this.layout.strides;
    const [alongX, alongY] = this.cutsAt(overlap).map((cut) => {
      const weights = new Float64Array(2 * cut.stride);
      weights.set(weightsOf(cut, 1), (cut.stride - cut.overlap) >> 1);
      return weights;
    });
    const values = new Float32Array(width * height).fill(this.request.mean);
    for (let corner = 0; corner < 4; corner++) {
      const [west, south] = [corner & 1, corner >> 1];
      const tile = await this.tile([column - west, row - south]);
      const [left, bottom] = [west * width, south * height];
      const weights = alongX.subarray(left, left + width);
      for (let j = 0; j < height; j++)
        addRow(values, j * width, tile, [left, bottom + j, 0], weights, alongY[bottom + j]);
    }
    return values;
  }

  /** Five tiles hold every way in which two cells can lie. */
  private cutsAt(overlap: number): Cut[] {
    const bands = bandsOf(this.lattice, overlap);
    return this.layout.strides.map((stride, axis) =>
      cutOf(5 * stride, stride, Math.min(stride, bands[axis]), this.request.options.blend),
    );
  }

  private async tile(index: Cells): Promise<DrawnTile> {
    const [x, y] = index.map((entry) => 2 * Math.floor(entry / 2));
    const [key, squares] = [`${x} ${y}`, this.squares];
    const contents = squares.get(key) ?? (await this.drawSquare(x, y));
    squares.delete(key);
    squares.set(key, contents);
    if (squares.size * contents.byteLength > cachedBytes) squares.delete([...squares.keys()][0]);
    return { shape: shapeOf({ cells: this.spans }), contents, lane: index[0] - x + 2 * (index[1] - y) };
  }

  private drawSquare(x: number, y: number): Promise<Reals> {
    const { realization } = this.request;
    this.drawer.draw([0, 1, 2, 3].map((lane) => ({ realization, index: [x + (lane & 1), y + (lane >> 1)] })));
    return this.device.read(this.drawer.tile);
  }
}
