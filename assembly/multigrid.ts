import { cellIn, layerLength, rowCount, rowLength, rowStart } from "./frame";
import { outflow } from "./stencil";
import { add, get, getShared, mad, mul, put, splat, sub, VECTOR } from "./vector";

function coarseCount(count: i32, shift: i32): i32 {
  return (count + shift) >> shift;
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
        let sum = squareSum(fine, from + <usize>i * VECTOR, across, up);
        if (over) sum = add(sum, squareSum(fine, from + <usize>i * VECTOR + over, across, up));
        const face = axis === 0 ? ci : axis === 1 ? cj : axis === 2 ? ck : 0;
        put(to, <usize>ci * VECTOR, mul(sum, getShared(ratios, <usize>face * VECTOR)));
      }
    }
  }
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
  nx: i32,
  ny: i32,
  nz: i32,
  r: i32,
  colour: i32,
  fromZero: i32,
): void {
  const row = rowLength(nx);
  const layer = layerLength(nx, ny, nz);
  const start = rowStart(nx, ny, nz, r);
  const end = start + <usize>nx * VECTOR;
  let c = start + <usize>(((layer ? (r % ny) + r / ny : r) + colour) & 1) * VECTOR;
  if (fromZero) for (; c < end; c += 2 * VECTOR) put(heads, c, mul(get(rhs, c), get(reciprocals, c)));
  // A loop for each case, since a branch inside one costs the plane its registers.
  if (!layer)
    for (; c < end; c += 2 * VECTOR) put(heads, c, mul(inflowInPlan(tx, ty, rhs, heads, c, row), get(reciprocals, c)));
  for (; c < end; c += 2 * VECTOR)
    put(
      heads,
      c,
      mul(add(inflowInPlan(tx, ty, rhs, heads, c, row), neighbourSum(tz, heads, c, layer)), get(reciprocals, c)),
    );
}

/** The second colour follows one row, or one layer, behind the first, while that is still in the cache. */
export function sweep(
  tx: usize,
  ty: usize,
  tz: usize,
  reciprocals: usize,
  rhs: usize,
  heads: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  colour: i32,
  fromZero: i32,
): void {
  const rows = rowCount(ny, nz);
  const lag = nz > 0 ? ny : 1;
  for (let r = 0; r < rows + lag; r++) {
    if (r < rows) relaxRow(tx, ty, tz, reciprocals, rhs, heads, nx, ny, nz, r, colour, fromZero);
    if (r >= lag) relaxRow(tx, ty, tz, reciprocals, rhs, heads, nx, ny, nz, r - lag, 1 - colour, 0);
  }
}

/** The residual of a block within one layer, as if it were a plane. Flows between its own cells cancel, and are left out. */
function residualInPlan(
  tx: usize,
  ty: usize,
  rhs: usize,
  heads: usize,
  c: usize,
  across: usize,
  up: usize,
  row: usize,
): v128 {
  let sum = sub(get(rhs, c), add(outflow(tx, heads, c, c + across, VECTOR), outflow(ty, heads, c, c + up, row)));
  if (across) sum = add(sum, sub(get(rhs, c + VECTOR), outflow(ty, heads, c + VECTOR, c + VECTOR + up, row)));
  if (up) sum = add(sum, sub(get(rhs, c + row), outflow(tx, heads, c + row, c + row + across, VECTOR)));
  return across && up ? add(sum, get(rhs, c + row + VECTOR)) : sum;
}

/** What the columns of a block lose at their ends and to anchors. */
function lossOfColumns(
  tz: usize,
  anchors: usize,
  heads: usize,
  c: usize,
  across: usize,
  up: usize,
  over: usize,
  layer: usize,
  anchored: i32,
): v128 {
  let sum = splat(0);
  for (let line = c; line <= c + up; line += up ? up : 1) {
    for (let foot = line; foot <= line + across; foot += VECTOR) {
      if (layer) sum = add(sum, outflow(tz, heads, foot, foot + over, layer));
      if (anchored) sum = mad(get(anchors, foot), get(heads, foot), sum);
      if (anchored && over) sum = mad(get(anchors, foot + over), get(heads, foot + over), sum);
    }
  }
  return sum;
}

export function restrictResidual(
  tx: usize,
  ty: usize,
  tz: usize,
  anchors: usize,
  rhs: usize,
  heads: usize,
  coarse: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  anchored: i32,
  shiftX: i32,
  shiftY: i32,
  shiftZ: i32,
): void {
  const row = rowLength(nx);
  const layer = layerLength(nx, ny, nz);
  for (let k = 0; k < max(nz, 1); k += 1 << shiftZ) {
    const over = stepInBlock(k, nz, shiftZ, layer);
    for (let j = 0; j < ny; j += 1 << shiftY) {
      const up = stepInBlock(j, ny, shiftY, row);
      const first = cellIn(nx, ny, nz, 0, j, k);
      const end = first + <usize>nx * VECTOR;
      const stride = VECTOR << (<usize>shiftX);
      const sums = coarse + coarseRow(nx, ny, nz, shiftX, shiftY, shiftZ, j, k);
      for (let c = first, to = sums; c < end; c += stride, to += VECTOR)
        put(to, 0, residualInPlan(tx, ty, rhs, heads, c, shiftX && c + VECTOR < end ? VECTOR : 0, up, row));
      if (!layer && !anchored) continue;
      for (let c = first, to = sums; c < end; c += stride, to += VECTOR) {
        const across = shiftX && c + VECTOR < end ? VECTOR : 0;
        const sum = sub(get(to, 0), lossOfColumns(tz, anchors, heads, c, across, up, over, layer, anchored));
        put(to, 0, over ? add(sum, residualInPlan(tx, ty, rhs, heads, c + over, across, up, row)) : sum);
      }
    }
  }
}

/** The first cell of the coarse row over a fine one. */
function coarseRow(nx: i32, ny: i32, nz: i32, shiftX: i32, shiftY: i32, shiftZ: i32, j: i32, k: i32): usize {
  return cellIn(coarseCount(nx, shiftX), coarseCount(ny, shiftY), nz, 0, j >> shiftY, k >> shiftZ);
}

export function prolong(
  coarse: usize,
  heads: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  shiftX: i32,
  shiftY: i32,
  shiftZ: i32,
): void {
  for (let k = 0; k < max(nz, 1); k++) {
    for (let j = 0; j < ny; j++) {
      const from = coarse + coarseRow(nx, ny, nz, shiftX, shiftY, shiftZ, j, k);
      const to = heads + cellIn(nx, ny, nz, 0, j, k);
      for (let i = (j + k) & 1; i < nx; i += 2)
        put(to, <usize>i * VECTOR, add(get(to, <usize>i * VECTOR), get(from, <usize>(i >> shiftX) * VECTOR)));
    }
  }
}
