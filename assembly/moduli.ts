import { get, getShared, mad, mul, put, quotient, root, times, VECTOR } from "./vector";

function setModulus(value: usize, deviation: v128): void {
  const re = get(value, 0);
  const im = get(value, VECTOR);
  const factor = quotient(deviation, root(times(mad(re, re, mul(im, im)), 0.5)));
  put(value, 0, mul(re, factor));
  put(value, VECTOR, mul(im, factor));
}

export function fixModuli(values: usize, amplitudes: usize, length: i32, firstLine: i32, lines: i32): void {
  for (let position: i32 = 0; position < length; position++) {
    for (let line: i32 = 0; line < lines; line++, values += 2 * VECTOR) {
      setModulus(values, getShared(amplitudes, <usize>((firstLine + line) * length + position) * VECTOR));
    }
  }
}

export function takeModuli(values: usize, moduli: usize, length: i32, lines: i32): void {
  const end = <usize>(length * lines) * 2 * VECTOR;
  for (let k: usize = 0; k < end; k += 2 * VECTOR) setModulus(values + k, get(moduli, k));
}
