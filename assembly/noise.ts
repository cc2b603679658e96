import { bitsToNormals, putBits, putNormals, realizationsFrom } from "./random";
import { getShared, splat, VECTOR } from "./vector";

export function normals(values: usize, count: i32, stream: i32, seedLow: i32, seedHigh: i32, counter: i32): void {
  const realizations = realizationsFrom(counter);
  for (let block: i32 = 0; 4 * block < count; block++) {
    const first = values + <usize>block * 4 * VECTOR;
    const zero = i32x4.splat(0);
    putNormals(
      first,
      splat(1),
      first + 2 * VECTOR,
      splat(1),
      i32x4.splat(block),
      i32x4.splat(stream),
      realizations,
      zero,
      seedLow,
      seedHigh,
    );
  }
}

/** The counter's last word: 1 for kz = 0, as in a plane, and −1, −2, … for −1, 1, …, which no other noise uses. */
function streamOf(kz: i32, depth: i32): i32 {
  if (kz === 0) return 1;
  return 2 * kz < depth ? -2 * kz : 2 * (kz - depth) + 1;
}

export function spectralNoise(
  values: usize,
  amplitudes: usize,
  length: i32,
  depth: i32,
  firstLine: i32,
  lines: i32,
  seedLow: i32,
  seedHigh: i32,
  counter: i32,
): void {
  const realizations = realizationsFrom(counter);
  const stride = <usize>lines * 2 * VECTOR;
  for (let line: i32 = 0; line < lines; line++) {
    const kx = (firstLine + line) / depth;
    const stream = streamOf((firstLine + line) % depth, depth);
    const start = values + <usize>line * 2 * VECTOR;
    // In one loop, the two steps would make a chain too long for the processor to overlap with the next.
    for (let ky: i32 = 0; ky < length; ky += 2) {
      const first = start + <usize>ky * stride;
      // Keyed by the signed wavenumber, so that a finer grid draws the same aquifer with more detail.
      const signedKy = i32x4.splat(2 * ky < length ? ky : ky - length);
      putBits(first, first + stride, i32x4.splat(kx), signedKy, realizations, i32x4.splat(stream), seedLow, seedHigh);
    }
    for (let ky: i32 = 0; ky < length; ky++)
      bitsToNormals(
        start + <usize>ky * stride,
        getShared(amplitudes, <usize>((firstLine + line) * length + ky) * VECTOR),
      );
  }
}
