// Histograms that widen themselves; src/estimators/statistics/histograms.ts describes them.
import { rowCount, rowStart } from "./frame";
import { get, positivePart, REAL, root, VECTOR } from "./vector";

const LARGEST_INDEX: real = 4194304;
const warped = memory.data(16, 16);

function moveCount(bins: usize, from: i32, to: i32): void {
  const count = load<i32>(bins + <usize>from * 4);
  store<i32>(bins + <usize>from * 4, 0);
  store<i32>(bins + <usize>to * 4, load<i32>(bins + <usize>to * 4) + count);
}

function widen(range: usize, bins: usize, binCount: i32, value: real): void {
  const oldLow = load<real>(range);
  const oldHigh = load<real>(range + REAL);
  const oldScale = load<real>(range + 2 * REAL);
  const low = min(oldLow, value);
  const high = max(oldHigh, value);
  let scale = oldScale;
  while (
    scale > 0 &&
    (max(-low, high) * scale > LARGEST_INDEX || floor(high * scale) - floor(low * scale) >= <real>binCount)
  )
    scale *= 0.5;
  store<real>(range, low);
  store<real>(range + REAL, high);
  store<real>(range + 2 * REAL, scale);
  if (oldLow > oldHigh) return;

  // In place: first merge the bins towards the front, then slide them back to make room below.
  const oldStart = floor(oldLow * oldScale);
  const start = floor(oldLow * scale);
  if (scale < oldScale) {
    const used = <i32>(floor(oldHigh * oldScale) - oldStart);
    for (let bin = 1; bin <= used; bin++)
      moveCount(bins, bin, <i32>(floor((oldStart + <real>bin) * (scale / oldScale)) - start));
  }
  const slide = <i32>(start - floor(low * scale));
  if (slide > 0)
    for (let bin = <i32>(floor(oldHigh * scale) - start); bin >= 0; bin--) moveCount(bins, bin, bin + slide);
}

export function addToHistograms(
  values: usize,
  ranges: usize,
  counts: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  binCount: i32,
  skewed: i32,
  counter: i32,
): void {
  let range = ranges;
  let bins = counts;
  for (let j: i32 = 0; j < rowCount(ny, nz); j++) {
    const first = rowStart(nx, ny, nz, j);
    for (let i: i32 = 0; i < nx; i++, range += 3 * REAL, bins += <usize>binCount * 4) {
      const raw = get(values, first + <usize>i * VECTOR);
      v128.store(warped, skewed ? root(root(positivePart(raw))) : raw);
      for (let lane: i32 = 0; lane < counter; lane++) {
        const value = load<real>(warped + <usize>lane * REAL);
        if (value < load<real>(range) || value > load<real>(range + REAL)) widen(range, bins, binCount, value);
        const scale = load<real>(range + 2 * REAL);
        const bin = bins + <usize>(<i32>(floor(value * scale) - floor(load<real>(range) * scale))) * 4;
        store<i32>(bin, load<i32>(bin) + 1);
      }
    }
  }
}
