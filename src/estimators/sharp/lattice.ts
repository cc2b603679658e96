import { cellCount, type Grid, spacing } from "../../math/grid.ts";
import { multiplyTransposed } from "../../math/products.ts";

interface Axis {
  count: number;
  stride: number;
  /** The cells' mean width over their width along this axis. */
  scale: number;
  /** The orthonormal cosine transform, and its inverse. */
  forward: Float64Array;
  backward: Float64Array;
}

function cosines(count: number, isInverse: boolean): Float64Array {
  return Float64Array.from({ length: count * count }, (_, entry) => {
    const [row, column] = [Math.floor(entry / count), entry % count];
    const [wave, cell] = isInverse ? [column, row] : [row, column];
    return Math.sqrt((wave ? 2 : 1) / count) * Math.cos((Math.PI * wave * (cell + 0.5)) / count);
  });
}

/** The forward differences D of a grid's maps: a map of slopes for each axis in turn, 0 at its last cells. */
export class Lattice {
  readonly cells: number;
  readonly axes: Axis[] = [];
  /** The eigenvalue of DᵀD for each product of cosines. */
  readonly roughness: Float64Array;

  constructor(grid: Grid) {
    this.cells = cellCount(grid);
    this.roughness = new Float64Array(this.cells);
    const widths = spacing(grid).filter((_, axis) => grid.cells[axis] > 1);
    const meanWidth = widths.reduce((product, width) => product * width ** (1 / widths.length), 1);
    let stride = 1;
    for (const [axis, count] of grid.cells.entries()) {
      if (count === 1) continue;
      const scale = meanWidth / spacing(grid)[axis];
      this.axes.push({ count, stride, scale, forward: cosines(count, false), backward: cosines(count, true) });
      for (let wave = 0; wave < this.cells; wave++)
        this.roughness[wave] +=
          (2 * scale * Math.sin((Math.PI * (Math.floor(wave / stride) % count)) / (2 * count))) ** 2;
      stride *= count;
    }
  }

  slopes(map: Float64Array): Float64Array {
    const { cells, axes } = this;
    const slopes = new Float64Array(cells * axes.length);
    for (const [axis, { count, stride, scale }] of axes.entries())
      for (let first = 0; first < cells; first += count * stride)
        for (let cell = first, end = first + (count - 1) * stride; cell < end; cell++)
          slopes[axis * cells + cell] = scale * (map[cell + stride] - map[cell]);
    return slopes;
  }

  /** Dᵀ·slopes */
  gather(slopes: Float64Array): Float64Array {
    const { cells, axes } = this;
    const map = new Float64Array(cells);
    for (const [axis, { count, stride, scale }] of axes.entries())
      for (let first = 0; first < cells; first += count * stride)
        for (let cell = first, end = first + (count - 1) * stride; cell < end; cell++) {
          const share = scale * slopes[axis * cells + cell];
          map[cell + stride] += share;
          map[cell] -= share;
        }
    return map;
  }

  /** The length of each cell's slope. */
  lengths(slopes: Float64Array): Float64Array {
    const { cells } = this;
    const lengths = new Float64Array(cells);
    for (let cell = 0; cell < cells; cell++) {
      let sum = 0;
      for (let entry = cell; entry < slopes.length; entry += cells) sum += slopes[entry] * slopes[entry];
      lengths[cell] = Math.sqrt(sum);
    }
    return lengths;
  }

  /** In each cell, the d that minimises edge·|d| + ½·smooth·|d|² + ½·|d − slope|². */
  shrink(slopes: Float64Array, edge: number, smooth = 0): Float64Array {
    const [{ cells }, lengths, shrunk] = [this, this.lengths(slopes), new Float64Array(slopes.length)];
    for (let cell = 0; cell < cells; cell++) {
      if (lengths[cell] <= edge) continue;
      const kept = (1 - edge / lengths[cell]) / (1 + smooth);
      for (let entry = cell; entry < slopes.length; entry += cells) shrunk[entry] = kept * slopes[entry];
    }
    return shrunk;
  }

  toWaves(map: Float64Array): Float64Array {
    return this.transform(map, "forward");
  }

  fromWaves(waves: Float64Array): Float64Array {
    return this.transform(waves, "backward");
  }

  /** Each product takes the fastest axis and makes it the slowest, so they end in their first order. */
  private transform(values: Float64Array, way: "forward" | "backward"): Float64Array {
    return this.axes.reduce(
      (last, axis) => multiplyTransposed(axis[way], last, axis.count, this.cells / axis.count, axis.count),
      values,
    );
  }
}
