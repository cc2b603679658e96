import { cellIn } from "./frame";
import { putNormals } from "./random";
import { get, getShared, LANES, mad, mul, put, VECTOR } from "./vector";

export function tileNoise(
  values: usize,
  amplitudes: usize,
  names: usize,
  length: i32,
  firstLine: i32,
  lines: i32,
  seedLow: i32,
  seedHigh: i32,
): void {
  const word = <usize>LANES * 4;
  const realizations = get(names, 0);
  const tilesLow = get(names, word);
  const tilesHigh = get(names, 2 * word);
  const stride = <usize>lines * 2 * VECTOR;
  for (let line: i32 = 0; line < lines; line++) {
    for (let ky: i32 = 0; ky < length; ky += 2) {
      const first = values + <usize>ky * stride + <usize>line * 2 * VECTOR;
      const wave = (firstLine + line) * length + ky;
      // The counter's first word is negative, as it is in no noise that boreholes or a nugget add.
      putNormals(
        first,
        getShared(amplitudes, <usize>wave * VECTOR),
        first + stride,
        getShared(amplitudes, <usize>(wave + 1) * VECTOR),
        i32x4.splat(~wave),
        tilesLow,
        realizations,
        tilesHigh,
        seedLow,
        seedHigh,
      );
    }
  }
}

export function addTile(
  tile: usize,
  weights: usize,
  logK: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  tileNx: i32,
  tileNy: i32,
  tileNz: i32,
  first: i32,
  columns: i32,
  rows: i32,
  layers: i32,
): void {
  const corner = <usize>first * VECTOR - cellIn(nx, ny, nz, 0, 0, 0);
  for (let k: i32 = 0; k < layers; k++) {
    for (let j: i32 = 0; j < rows; j++) {
      const from = tile + cellIn(tileNx, tileNy, tileNz, 0, j, k);
      const to = logK + corner + cellIn(nx, ny, nz, 0, j, k);
      const across = mul(
        getShared(weights, <usize>(columns + j) * VECTOR),
        getShared(weights, <usize>(columns + rows + k) * VECTOR),
      );
      for (let c: usize = 0; c < <usize>columns * VECTOR; c += VECTOR)
        put(to, c, mad(mul(across, getShared(weights, c)), get(from, c), get(to, c)));
    }
  }
}
