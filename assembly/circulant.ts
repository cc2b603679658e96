import { rowCount, rowStart } from "./frame";
import { add, get, getShared, mul, put, splat, sub, times, VECTOR } from "./vector";

const COMPLEX: usize = 2 * VECTOR;

export function turnPhases(values: usize, turns: usize, length: i32, firstLine: i32, lines: i32): void {
  for (let line: i32 = 0; line < lines; line++) {
    for (let ky: i32 = 0; ky < length; ky++) {
      const value = values + <usize>(ky * lines + line) * COMPLEX;
      const turn = <usize>((firstLine + line) * length + ky) * COMPLEX;
      const cosine = getShared(turns, turn);
      const sine = getShared(turns, turn + VECTOR);
      const re = get(value, 0);
      const im = get(value, VECTOR);
      put(value, 0, sub(mul(re, cosine), mul(im, sine)));
      put(value, VECTOR, add(mul(re, sine), mul(im, cosine)));
    }
  }
}

export function keepRows(values: usize, rows: usize, count: i32, width: i32, firstLine: i32, lines: i32): void {
  for (let j: i32 = 0; j < count; j++) {
    const from = values + <usize>(j * lines) * COMPLEX;
    const to = rows + <usize>(j * width + firstLine) * COMPLEX;
    for (let k: usize = 0; k < <usize>lines * COMPLEX; k += VECTOR) put(to, k, get(from, k));
  }
}

export function takeLines(rows: usize, values: usize, length: i32, firstLine: i32, lines: i32): void {
  let from = rows + <usize>(firstLine * length) * COMPLEX;
  for (let line: i32 = 0; line < lines; line++) {
    for (let position: i32 = 0; position < length; position++, from += COMPLEX) {
      const to = values + <usize>(position * lines + line) * COMPLEX;
      put(to, 0, get(from, 0));
      put(to, VECTOR, get(from, VECTOR));
    }
  }
}

export function pairRows(rows: usize, values: usize, count: i32, width: i32, firstLine: i32, lines: i32): void {
  const length = 2 * (width - 1);
  for (let line: i32 = 0; line < lines; line++) {
    const j = 2 * (firstLine + line);
    const hasPartner = j + 1 < count;
    for (let kx: i32 = 0; kx < width; kx++) {
      const a = rows + <usize>(j * width + kx) * COMPLEX;
      const b = a + <usize>width * COMPLEX;
      const bRe = hasPartner ? get(b, 0) : splat(0);
      const bIm = hasPartner ? get(b, VECTOR) : splat(0);
      const to = values + <usize>(kx * lines + line) * COMPLEX;
      if (kx === 0 || kx === width - 1) {
        put(to, 0, get(a, 0));
        put(to, VECTOR, bRe);
      } else {
        const mirror = values + <usize>((length - kx) * lines + line) * COMPLEX;
        put(to, 0, times(sub(get(a, 0), bIm), 0.5));
        put(to, VECTOR, times(add(bRe, get(a, VECTOR)), 0.5));
        put(mirror, 0, times(add(get(a, 0), bIm), 0.5));
        put(mirror, VECTOR, times(sub(bRe, get(a, VECTOR)), 0.5));
      }
    }
  }
}

export function storeRows(
  values: usize,
  mean: usize,
  logK: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  firstLine: i32,
  lines: i32,
): void {
  for (let part: i32 = 0; part < 2 * lines && 2 * firstLine + part < rowCount(ny, nz); part++) {
    const first = rowStart(nx, ny, nz, 2 * firstLine + part);
    for (let i: i32 = 0; i < nx; i++) {
      const c = first + <usize>i * VECTOR;
      put(logK, c, add(getShared(mean, c), get(values, <usize>(2 * i * lines + part) * VECTOR)));
    }
  }
}
