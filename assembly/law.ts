// How a cell carries and stores water at a head: confined, under a water table, or with a compressible fluid.
import { exponential, growth } from "./elementary";
import { above, add, choose, clamp, mad, most, mul, positivePart, splat, sub, times, VECTOR } from "./vector";

// The entries of `clock` and of `past`.
export const SHARE: usize = 0;
export const STORAGE_WEIGHT: usize = VECTOR;
export const MEMORY_WEIGHT: usize = 2 * VECTOR;
export const FORECAST_WEIGHT: usize = 3 * VECTOR;
export const OWN_RECHARGE: usize = 4 * VECTOR;
export const LAST: usize = 0;
export const EARLIER: usize = VECTOR;
export const FIRST: usize = 2 * VECTOR;

/** In cell heights: the iteration takes a drier cell to be this wet, and withdrawals fade out below the second. */
export const FILM: real = 1e-4;
export const LOW_WATER: real = 0.01;

class Law {
  hasTable: bool;
  compressibility: real;
  base: real;
  height: real;
  drainable: real;
  elastic: real;
  /** The highest layer, which has no ceiling. */
  top: real;
}

/** It is static because WASM cannot pass a struct by value. */
export const law = changetype<Law>(memory.data(64, 16));

export function setLaw(
  nz: i32,
  hasTable: i32,
  compressibility: real,
  base: real,
  height: real,
  drainable: real,
  elastic: real,
): void {
  law.hasTable = hasTable !== 0;
  law.compressibility = compressibility;
  law.base = base;
  law.height = height;
  law.drainable = drainable;
  law.elastic = elastic;
  law.top = <real>max(nz - 1, 0);
}

export function floorOf(layer: real): v128 {
  return splat(law.base + layer * law.height);
}

export function ceilingOf(layer: real): v128 {
  return layer < law.top ? floorOf(layer + 1) : splat(1e30);
}

/** The saturated share of a cell's height, or the density. */
export function carrier(head: v128, layer: real): v128 {
  const floor = floorOf(layer);
  if (law.hasTable) return times(sub(clamp(head, floor, ceilingOf(layer)), floor), 1 / law.height);
  return law.compressibility > 0 ? exponential(times(sub(head, floor), law.compressibility)) : splat(1);
}

/** The head that drives water sideways: a dry cell's is its floor. */
export function wetHead(head: v128, layer: real): v128 {
  return law.hasTable ? most(head, floorOf(layer)) : head;
}

/** 1 where the water table is in the cell, else 0. */
export function holdsTable(head: v128, layer: real): v128 {
  return choose(v128.or(above(floorOf(layer), head), above(head, ceilingOf(layer))), splat(0), splat(1));
}

/** What a cell gains as its head rises from one level to another. Differences come first, for their digits. */
export function stored(from: v128, to: v128, layer: real): v128 {
  if (!law.hasTable) {
    const rise = sub(to, from);
    const gain = times(rise, law.compressibility + law.elastic);
    return law.compressibility > 0
      ? mul(mul(gain, carrier(from, layer)), growth(times(rise, law.compressibility)))
      : gain;
  }
  const floor = floorOf(layer);
  const ceiling = ceilingOf(layer);
  const rise = sub(clamp(to, floor, ceiling), clamp(from, floor, ceiling));
  const meanShare = times(add(carrier(from, layer), carrier(to, layer)), 0.5);
  const pressing = sub(positivePart(sub(to, ceiling)), positivePart(sub(from, ceiling)));
  return mad(mad(rise, meanShare, pressing), splat(law.elastic), times(rise, law.drainable / law.height));
}

/** The slope of `stored`. */
export function capacity(head: v128, layer: real): v128 {
  const elastic = times(carrier(head, layer), law.compressibility + law.elastic);
  return law.hasTable ? mad(holdsTable(head, layer), splat(law.drainable / law.height), elastic) : elastic;
}
