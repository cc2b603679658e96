import { meanOf } from "./numbers.ts";

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function lengthOf(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}

export function scale(vector: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < vector.length; i++) vector[i] *= factor;
  return vector;
}

export function addScaled(target: Float64Array, weight: number, vector: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += weight * vector[i];
}

/** Entry by entry, as a new vector. */
export function times(a: Float64Array, b: Float64Array): Float64Array {
  const product = new Float64Array(a.length);
  for (let entry = 0; entry < a.length; entry++) product[entry] = a[entry] * b[entry];
  return product;
}

/** Takes away their mean, in place. */
export function centred(values: Float64Array): Float64Array {
  const mean = meanOf(values);
  for (let k = 0; k < values.length; k++) values[k] -= mean;
  return values;
}

export function meanVector(vectors: Float64Array[]): Float64Array {
  const mean = new Float64Array(vectors[0].length);
  for (const vector of vectors) addScaled(mean, 1 / vectors.length, vector);
  return mean;
}

/** The dot product with each vector of a basis. */
export function coordinates(vector: Float64Array, basis: Float64Array[]): Float64Array {
  const result = new Float64Array(basis.length);
  let k = 0;
  for (; k + 4 <= basis.length; k += 4) dotFour(vector, basis, k, result);
  for (; k < basis.length; k++) result[k] = dot(vector, basis[k]);
  return result;
}

/** Adds Σ weights[k]·basis[k] to the target, and returns it. */
export function addCombination(target: Float64Array, weights: Float64Array, basis: Float64Array[]): Float64Array {
  let k = 0;
  for (; k + 4 <= basis.length; k += 4) addFour(target, weights, basis, k);
  for (; k < basis.length; k++) addScaled(target, weights[k], basis[k]);
  return target;
}

// The two loops that take most of an eigen-solve. Four vectors at a time share their loads and overlap their sums.

function dotFour(vector: Float64Array, basis: Float64Array[], k: number, result: Float64Array): void {
  const a = basis[k];
  const b = basis[k + 1];
  const c = basis[k + 2];
  const d = basis[k + 3];
  let alongA = 0;
  let alongB = 0;
  let alongC = 0;
  let alongD = 0;
  for (let i = 0, last = vector.length - 1; i <= last; i += 2) {
    const j = i < last ? i + 1 : i;
    const first = vector[i];
    const second = i < last ? vector[j] : 0;
    alongA += first * a[i] + second * a[j];
    alongB += first * b[i] + second * b[j];
    alongC += first * c[i] + second * c[j];
    alongD += first * d[i] + second * d[j];
  }
  result[k] = alongA;
  result[k + 1] = alongB;
  result[k + 2] = alongC;
  result[k + 3] = alongD;
}

function addFour(target: Float64Array, weights: Float64Array, basis: Float64Array[], k: number): void {
  const a = basis[k];
  const b = basis[k + 1];
  const c = basis[k + 2];
  const d = basis[k + 3];
  const ofA = weights[k];
  const ofB = weights[k + 1];
  const ofC = weights[k + 2];
  const ofD = weights[k + 3];
  for (let i = 0; i < target.length; i++) target[i] += ofA * a[i] + ofB * b[i] + (ofC * c[i] + ofD * d[i]);
}
