// Passes of a Stockham FFT with the positive exponent. A complex number is two vectors, real then imaginary.
import { add, get, mad, mul, put, REAL, splat, sub, times, VECTOR } from "./vector";

const COMPLEX: usize = 2 * VECTOR;

function putTurned(target: usize, re: v128, im: v128, twiddle: usize): void {
  const cos = v128.load_splat<real>(twiddle);
  const sin = v128.load_splat<real>(twiddle, sizeof<real>());
  v128.store(target, sub(mul(re, cos), mul(im, sin)));
  v128.store(target, mad(re, sin, mul(im, cos)), 16);
}

function putComplex(target: usize, re: v128, im: v128): void {
  put(target, 0, re);
  put(target, VECTOR, im);
}

function re(address: usize): v128 {
  return get(address, 0);
}

function im(address: usize): v128 {
  return v128.load(address, 16);
}

function butterfly2(a: usize, gap: usize, to: usize, run: usize, twiddles: usize, turn: usize): void {
  const b = a + gap;
  putComplex(to, add(re(a), re(b)), add(im(a), im(b)));
  putTurned(to + run, sub(re(a), re(b)), sub(im(a), im(b)), twiddles + turn);
}

function butterfly3(a: usize, gap: usize, to: usize, run: usize, twiddles: usize, turn: usize): void {
  const b = a + gap;
  const c = b + gap;
  const sumRe = add(re(b), re(c));
  const sumIm = add(im(b), im(c));
  const sideRe = times(sub(im(c), im(b)), 0.8660254037844386);
  const sideIm = times(sub(re(b), re(c)), 0.8660254037844386);
  const middleRe = mad(sumRe, splat(-0.5), re(a));
  const middleIm = mad(sumIm, splat(-0.5), im(a));
  putComplex(to, add(re(a), sumRe), add(im(a), sumIm));
  putTurned(to + run, add(middleRe, sideRe), add(middleIm, sideIm), twiddles + turn);
  putTurned(to + 2 * run, sub(middleRe, sideRe), sub(middleIm, sideIm), twiddles + 2 * turn);
}

function butterfly4(a: usize, gap: usize, to: usize, run: usize, twiddles: usize, turn: usize): void {
  const b = a + gap;
  const c = b + gap;
  const d = c + gap;
  const evenRe = add(re(a), re(c));
  const evenIm = add(im(a), im(c));
  const oddRe = add(re(b), re(d));
  const oddIm = add(im(b), im(d));
  const frontRe = sub(re(a), re(c));
  const frontIm = sub(im(a), im(c));
  const sideRe = sub(im(d), im(b));
  const sideIm = sub(re(b), re(d));
  putComplex(to, add(evenRe, oddRe), add(evenIm, oddIm));
  putTurned(to + run, add(frontRe, sideRe), add(frontIm, sideIm), twiddles + turn);
  putTurned(to + 2 * run, sub(evenRe, oddRe), sub(evenIm, oddIm), twiddles + 2 * turn);
  putTurned(to + 3 * run, sub(frontRe, sideRe), sub(frontIm, sideIm), twiddles + 3 * turn);
}

export function fftPass(
  source: usize,
  destination: usize,
  twiddles: usize,
  radix: i32,
  length: i32,
  done: i32,
  lines: i32,
): void {
  const groups = length / (done * radix);
  const run = <usize>(done * lines) * COMPLEX;
  const gap = run * <usize>groups;
  for (let group: i32 = 0; group < groups; group++) {
    const from = source + <usize>group * run;
    const to = destination + <usize>(group * radix) * run;
    const turn = <usize>(group * done) * 2 * REAL;
    if (radix === 4)
      for (let k: usize = 0; k < run; k += COMPLEX) butterfly4(from + k, gap, to + k, run, twiddles, turn);
    else if (radix === 3)
      for (let k: usize = 0; k < run; k += COMPLEX) butterfly3(from + k, gap, to + k, run, twiddles, turn);
    else for (let k: usize = 0; k < run; k += COMPLEX) butterfly2(from + k, gap, to + k, run, twiddles, turn);
  }
}

const halfway = memory.data(16 * 32, 16);

export function fftDoublePass(
  source: usize,
  destination: usize,
  twiddles: usize,
  length: i32,
  done: i32,
  lines: i32,
): void {
  const groups = length / (done * 16);
  const run = <usize>(done * lines) * COMPLEX;
  const gap = run * <usize>groups;
  const sixteenth = <usize>(length / 16) * 2 * REAL;
  for (let group: i32 = 0; group < groups; group++) {
    const from = source + <usize>group * run;
    const to = destination + <usize>(group * 16) * run;
    const turn = <usize>(group * done) * 2 * REAL;
    for (let k: usize = 0; k < run; k += COMPLEX) {
      for (let n: usize = 0; n < 4; n++)
        butterfly4(from + k + n * gap, 4 * gap, halfway + 4 * n * COMPLEX, COMPLEX, twiddles, turn + n * sixteenth);
      for (let n: usize = 0; n < 4; n++)
        butterfly4(halfway + n * COMPLEX, 4 * COMPLEX, to + k + n * run, 4 * run, twiddles, 4 * turn);
    }
  }
}
