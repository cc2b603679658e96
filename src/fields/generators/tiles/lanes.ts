import type { Reals } from "../../../backend/device.ts";
import { framedCount, framedIndex, type Shape } from "../../../backend/frame.ts";

/** One tile, among the contents of a device's buffer. */
export interface DrawnTile {
  shape: Shape;
  contents: Reals;
  lane: number;
}

/** Adds the cells of a tile's row from `cell` on, times `across` and their own weights, to the values from `to` on. */
export function addRow(
  values: Reals,
  to: number,
  { shape, contents, lane }: DrawnTile,
  cell: [number, number, number],
  weights: Float64Array,
  across: number,
): void {
  const lanes = (contents.length / framedCount(shape)) | 0;
  addStrided(values, to | 0, contents, (framedIndex(shape, ...cell) * lanes + lane) | 0, lanes, weights, across);
}

/** A function of its own, with whole numbers for offsets, so that it is compiled early and well. */
function addStrided(
  values: Reals,
  to: number,
  contents: Reals,
  from: number,
  step: number,
  weights: Float64Array,
  across: number,
): void {
  for (let i = 0; i < weights.length; i++) values[to + i] += across * weights[i] * contents[from + i * step];
}
