// Red–black Gauss–Seidel. A cell is red if i + j + k is even. Each stage of a kernel follows one row, or one layer,
// behind the last, while that is still in the cache.
import { coarseRow } from "./coarsening";
import { layerLength, rowCount, rowLength, rowStart } from "./frame";
import { add, get, mad, mul, put, quotient, sub, VECTOR } from "./vector";

const PAIR: usize = 2 * VECTOR;

/** The first i in a row of the colour that a stage works on: red for even stages. */
function firstOf(stage: i32, ny: i32, nz: i32, r: i32): i32 {
  return ((nz > 0 ? (r % ny) + r / ny : r) + stage) & 1;
}

function neighbourSum(faces: usize, heads: usize, c: usize, step: usize): v128 {
  return mad(get(faces, c), get(heads, c - step), mul(get(faces, c + step), get(heads, c + step)));
}

function inflowInPlan(tx: usize, ty: usize, rhs: usize, heads: usize, c: usize, row: usize): v128 {
  return add(get(rhs, c), add(neighbourSum(tx, heads, c, VECTOR), neighbourSum(ty, heads, c, row)));
}

function relaxRow(
  tx: usize,
  ty: usize,
  tz: usize,
  reciprocals: usize,
  rhs: usize,
  heads: usize,
  c: usize,
  end: usize,
  row: usize,
  layer: usize,
): void {
  // A loop for each case, since a branch inside one costs the plane its registers.
  if (!layer)
    for (; c < end; c += PAIR) put(heads, c, mul(inflowInPlan(tx, ty, rhs, heads, c, row), get(reciprocals, c)));
  for (; c < end; c += PAIR) {
    const inflow = add(inflowInPlan(tx, ty, rhs, heads, c, row), neighbourSum(tz, heads, c, layer));
    put(heads, c, mul(inflow, get(reciprocals, c)));
  }
}

export function smoothAndRestrict(
  tx: usize,
  ty: usize,
  tz: usize,
  reciprocals: usize,
  rhs: usize,
  heads: usize,
  coarse: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  shiftX: i32,
  shiftY: i32,
  shiftZ: i32,
  sweeps: i32,
): void {
  const row = rowLength(nx);
  const layer = layerLength(nx, ny, nz);
  const rows = rowCount(ny, nz);
  const lag = layer ? ny : 1;
  for (let front = 0; front < rows + 2 * sweeps * lag; front++) {
    for (let stage = 0, r = front; stage <= 2 * sweeps && r >= 0; stage++, r -= lag) {
      if (r >= rows) continue;
      const start = rowStart(nx, ny, nz, r);
      const end = start + <usize>nx * VECTOR;
      const first = firstOf(stage, ny, nz, r);
      let c = start + <usize>first * VECTOR;
      if (stage === 0) for (; c < end; c += PAIR) put(heads, c, mul(get(rhs, c), get(reciprocals, c)));
      else if (stage < 2 * sweeps) relaxRow(tx, ty, tz, reciprocals, rhs, heads, c, end, row, layer);
      else {
        const j = r % ny;
        const k = r / ny;
        const sums = coarse + coarseRow(nx, ny, nz, shiftX, shiftY, shiftZ, j, k);
        if (!(j & shiftY) && !(k & shiftZ)) memory.fill(sums, 0, <usize>((nx + shiftX) >> shiftX) * VECTOR);
        for (let to = sums + <usize>(first >> shiftX) * VECTOR; c < end; c += PAIR, to += PAIR >> <usize>shiftX) {
          let left = sub(inflowInPlan(tx, ty, rhs, heads, c, row), quotient(get(heads, c), get(reciprocals, c)));
          if (layer) left = add(left, neighbourSum(tz, heads, c, layer));
          put(to, 0, add(get(to, 0), left));
        }
      }
    }
  }
}

export function prolongAndSmooth(
  tx: usize,
  ty: usize,
  tz: usize,
  reciprocals: usize,
  rhs: usize,
  heads: usize,
  coarse: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  shiftX: i32,
  shiftY: i32,
  shiftZ: i32,
  sweeps: i32,
): void {
  const layer = layerLength(nx, ny, nz);
  const rows = rowCount(ny, nz);
  const lag = layer ? ny : 1;
  for (let front = 0; front < rows + 2 * sweeps * lag; front++) {
    for (let stage = 0, r = front; stage <= 2 * sweeps && r >= 0; stage++, r -= lag) {
      if (r >= rows) continue;
      const start = rowStart(nx, ny, nz, r);
      const end = start + <usize>nx * VECTOR;
      const first = firstOf(stage, ny, nz, r);
      let c = start + <usize>first * VECTOR;
      if (stage > 0) relaxRow(tx, ty, tz, reciprocals, rhs, heads, c, end, rowLength(nx), layer);
      else {
        let from = coarse + coarseRow(nx, ny, nz, shiftX, shiftY, shiftZ, r % ny, r / ny);
        for (from += <usize>(first >> shiftX) * VECTOR; c < end; c += PAIR, from += PAIR >> <usize>shiftX)
          put(heads, c, add(get(heads, c), get(from, 0)));
      }
    }
  }
}
