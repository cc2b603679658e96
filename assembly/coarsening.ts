import { cellIn, layerLength, rowLength } from "./frame";
import { add, get, getShared, mad, mul, put, quotient, splat, times, VECTOR } from "./vector";

/** More would suit smooth fields a little better, but over-corrects across sharp barriers. */
const SERIES_SHARE: real = 0.4;

function coarseCount(count: i32, shift: i32): i32 {
  return (count + shift) >> shift;
}

/** The first cell of the coarse row over a fine one. */
export function coarseRow(nx: i32, ny: i32, nz: i32, shiftX: i32, shiftY: i32, shiftZ: i32, j: i32, k: i32): usize {
  return cellIn(coarseCount(nx, shiftX), coarseCount(ny, shiftY), nz, 0, j >> shiftY, k >> shiftZ);
}

/** The step to the second cell of the block that starts at `place`, or 0 if it has only one. */
function stepInBlock(place: i32, count: i32, shift: i32, step: usize): usize {
  return shift && place + 1 < count ? step : 0;
}

function pairSum(values: usize, c: usize, across: usize): v128 {
  return across ? add(get(values, c), get(values, c + across)) : get(values, c);
}

function squareSum(values: usize, c: usize, across: usize, up: usize): v128 {
  return up ? add(pairSum(values, c, across), pairSum(values, c + up, across)) : pairSum(values, c, across);
}

function blockSum(values: usize, c: usize, across: usize, up: usize, over: usize): v128 {
  const sum = squareSum(values, c, across, up);
  return over ? add(sum, squareSum(values, c + over, across, up)) : sum;
}

/** In series with half of the way across a block. */
function throughHalf(conductance: v128, inner: v128): v128 {
  return mul(conductance, quotient(inner, mad(conductance, splat(0.5), inner)));
}

export function coarsen(
  fine: usize,
  coarse: usize,
  ratios: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  shiftX: i32,
  shiftY: i32,
  shiftZ: i32,
  axis: i32,
): void {
  const mx = coarseCount(nx, shiftX);
  const my = coarseCount(ny, shiftY);
  const mz = coarseCount(nz, shiftZ);
  const count = axis === 0 ? nx : axis === 1 ? ny : nz;
  const isHalved = axis === 0 ? shiftX : axis === 1 ? shiftY : axis === 2 ? shiftZ : 0;
  const step = axis === 0 ? VECTOR : axis === 1 ? rowLength(nx) : layerLength(nx, ny, nz);
  for (let ck = 0; ck < max(mz, 1) + <i32>(axis === 2); ck++) {
    const k = min(ck << shiftZ, nz);
    const over: usize = axis === 2 ? 0 : stepInBlock(k, nz, shiftZ, layerLength(nx, ny, nz));
    for (let cj = 0; cj < my + <i32>(axis === 1); cj++) {
      const j = min(cj << shiftY, ny);
      const up: usize = axis === 1 ? 0 : stepInBlock(j, ny, shiftY, rowLength(nx));
      const from = cellIn(nx, ny, nz, 0, j, k);
      const to = coarse + cellIn(mx, my, mz, 0, cj, ck);
      for (let ci = 0; ci < mx + <i32>(axis === 0); ci++) {
        const i = min(ci << shiftX, nx);
        const across: usize = axis === 0 ? 0 : stepInBlock(i, nx, shiftX, VECTOR);
        const c = from + <usize>i * VECTOR;
        let sum = blockSum(fine, c, across, up, over);
        if (isHalved) {
          const face = axis === 0 ? ci : axis === 1 ? cj : ck;
          let series = sum;
          if (face > 0 && 2 * face <= count) series = throughHalf(series, blockSum(fine, c - step, across, up, over));
          if (2 * face + 1 < count) series = throughHalf(series, blockSum(fine, c + step, across, up, over));
          const parallel = mul(sum, getShared(ratios, <usize>face * VECTOR));
          sum = add(times(series, SERIES_SHARE), times(parallel, <real>1 - SERIES_SHARE));
        }
        put(to, <usize>ci * VECTOR, sum);
      }
    }
  }
}
