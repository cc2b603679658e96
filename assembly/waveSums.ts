import { sine } from "./elementary";
import { rowCount, rowStart } from "./frame";
import { add, get, getShared, IS_DOUBLE, LANES, mad, mul, put, root, splat, sub, times, VECTOR } from "./vector";

const COMPLEX: usize = 2 * VECTOR;

/** How far a wave has turned from the middle of an axis of `count` cells to one of them. */
function turnAt(steps: usize, entry: i32, cell: i32, count: i32): v128 {
  const at = steps + <usize>(4 * entry * LANES);
  return i32x4.mul(IS_DOUBLE ? v128.load64_zero(at) : v128.load(at), i32x4.splat(2 * cell + 1 - count));
}

/** The series reaches a quarter of the angle, which is then doubled twice. */
function putFactor(to: usize, turn: v128): void {
  const whole = IS_DOUBLE ? f64x2.convert_low_i32x4_s(turn) : f32x4.convert_i32x4_s(turn);
  const sinQuarter = sine(times(whole, <real>(Math.PI / 8589934592.0)));
  const squared = mul(sinQuarter, sinQuarter);
  const sinHalf = mul(times(sinQuarter, 2), root(sub(splat(1), squared)));
  put(to, 0, mad(mul(sinHalf, sinHalf), splat(-2), splat(1)));
  put(to, VECTOR, mul(sinHalf, mad(squared, splat(-4), splat(2))));
}

export function columnPhases(steps: usize, table: usize, waves: i32, firstLine: i32, lines: i32, nx: i32): void {
  for (let i = firstLine; i < firstLine + lines; i++) {
    for (let wave: i32 = 0; wave < waves; wave++, table += COMPLEX) putFactor(table, turnAt(steps, wave, i, nx));
  }
}

export function rowPhases(
  steps: usize,
  coefficients: usize,
  table: usize,
  waves: i32,
  firstLine: i32,
  lines: i32,
  ny: i32,
  nz: i32,
): void {
  for (let row = firstLine; row < firstLine + lines; row++) {
    const j = row % ny;
    const k = row / ny;
    for (let wave: i32 = 0; wave < waves; wave++, table += COMPLEX) {
      putFactor(table, i32x4.add(turnAt(steps, waves + wave, j, ny), turnAt(steps, 2 * waves + wave, k, max(nz, 1))));
      const cosine = get(table, 0);
      const sinus = get(table, VECTOR);
      const re = get(coefficients, <usize>wave * COMPLEX);
      const im = get(coefficients, <usize>wave * COMPLEX + VECTOR);
      put(table, 0, sub(mul(re, cosine), mul(im, sinus)));
      put(table, VECTOR, mad(re, sinus, mul(im, cosine)));
    }
  }
}

function putMirrored(mean: usize, logK: usize, start: usize, i: i32, nx: i32, even: v128, odd: v128): void {
  if (2 * i >= nx) return;
  const west = start + <usize>i * VECTOR;
  const east = start + <usize>(nx - 1 - i) * VECTOR;
  put(logK, west, add(getShared(mean, west), sub(even, odd)));
  put(logK, east, add(getShared(mean, east), add(even, odd)));
}

export function sumWaves(
  byColumn: usize,
  byRow: usize,
  mean: usize,
  logK: usize,
  waves: i32,
  firstColumn: i32,
  columns: i32,
  firstRow: i32,
  rows: i32,
  nx: i32,
  ny: i32,
  nz: i32,
): void {
  const line = <usize>waves * COMPLEX;
  for (let row = firstRow; row < firstRow + rows; row += 2, byRow += 2 * line) {
    for (let i = firstColumn, pair = byColumn; i < firstColumn + columns; i += 2, pair += 2 * line) {
      // Two columns by two rows stay in registers. The digits name the column and the row.
      let even00 = splat(0);
      let even10 = splat(0);
      let even01 = splat(0);
      let even11 = splat(0);
      let odd00 = splat(0);
      let odd10 = splat(0);
      let odd01 = splat(0);
      let odd11 = splat(0);
      for (let x = pair, y = byRow; x < pair + line; x += COMPLEX, y += COMPLEX) {
        let column0 = v128.load(x);
        let column1 = v128.load(x + line);
        let row0 = v128.load(y);
        let row1 = v128.load(y + line);
        even00 = mad(column0, row0, even00);
        even10 = mad(column1, row0, even10);
        even01 = mad(column0, row1, even01);
        even11 = mad(column1, row1, even11);
        column0 = v128.load(x, 16);
        column1 = v128.load(x + line, 16);
        row0 = v128.load(y, 16);
        row1 = v128.load(y + line, 16);
        odd00 = mad(column0, row0, odd00);
        odd10 = mad(column1, row0, odd10);
        odd01 = mad(column0, row1, odd01);
        odd11 = mad(column1, row1, odd11);
      }
      putMirrored(mean, logK, rowStart(nx, ny, nz, row), i, nx, even00, odd00);
      putMirrored(mean, logK, rowStart(nx, ny, nz, row), i + 1, nx, even10, odd10);
      if (row + 1 === rowCount(ny, nz)) continue;
      putMirrored(mean, logK, rowStart(nx, ny, nz, row + 1), i, nx, even01, odd01);
      putMirrored(mean, logK, rowStart(nx, ny, nz, row + 1), i + 1, nx, even11, odd11);
    }
  }
}
