import type { DeviceBuffer } from "../device.ts";
import type { Shape } from "../frame.ts";
import type { Buffers, Numbers, Seed } from "./arguments.ts";

/** Lines of a transform that are worked on together, as complex numbers in [position][line] order. */
type Slab = Buffers<"values"> & Numbers<"firstLine" | "lines">;

/** Over interleaved lines. `done` is the product of the earlier radices. Positions from `kept` on need not be stored. */
type Pass = Buffers<"source" | "destination" | "twiddles"> & Numbers<"length" | "done" | "lines" | "kept">;

export interface FieldKernels {
  /** Standard normal numbers; `count` is a multiple of 4. The counter numbers the first lane's realization. */
  normals: Buffers<"values"> & Seed & Numbers<"count" | "stream">;
  /** Complex normal numbers times the shared amplitudes, [kx][kz][ky], with `depth` lines a kx. Counter as above. */
  spectralNoise: Slab & Buffers<"amplitudes"> & Seed & Numbers<"length" | "depth">;
  /** Multiplies complex numbers by the shared ones in `turns`, [line][position]. */
  turnPhases: Slab & Buffers<"turns"> & Numbers<"length">;
  /** Radix 2, 3 or 4. */
  fftPass: Pass & Numbers<"radix">;
  /** Two passes of radix 4, with one trip through memory. */
  fftDoublePass: Pass;
  /** Copies the first `count` positions into `rows`, [position][line], which has `width` lines. */
  keepRows: Slab & Buffers<"rows"> & Numbers<"count" | "width">;
  /** Copies lines out of `rows`, [line][position]. */
  takeLines: Slab & Buffers<"rows"> & Numbers<"length">;
  /** Packs the half spectra of two of `count` rows into one line, whose transform has them as real and imaginary part. */
  pairRows: Slab & Buffers<"rows"> & Numbers<"count" | "width">;
  /** Unpacks transformed pairs of rows, and adds the shared mean. */
  storeRows: Slab & Buffers<"mean" | "logK"> & Shape;
}

/** Shared rows of `width` entries: where each is found, and its weight. */
type Sparse = { indices: DeviceBuffer<"integer"> } & Buffers<"weights" | "values"> & Numbers<"rows" | "width">;

export interface ProductKernels {
  /** destination += matrix · vector, for a shared, row-major matrix whose width is a multiple of 4. */
  addProduct: Buffers<"matrix" | "vector" | "destination"> & Numbers<"rows" | "width">;
  /** For each row, the weighted sum of values less their shared mean. */
  readCells: Sparse & Buffers<"mean" | "destination">;
  /** For each row's two indices, puts the value at the first, times the weight, at the second. */
  placeEntries: { indices: DeviceBuffer<"integer"> } & Buffers<"weights" | "values" | "destination"> & Numbers<"rows">;
  /** Each row from `first` on puts its weighted sum where its first entry is. The rows must not need one another. */
  updateInPlace: Sparse & Numbers<"first">;
  /** destination = mean + the values through the line that joins `width` shared knots (score, value). */
  fromScores: Buffers<"values" | "knots" | "mean" | "destination"> & Numbers<"rows" | "width">;
}
