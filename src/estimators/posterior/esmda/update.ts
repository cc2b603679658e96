import { Cholesky } from "../../../math/cholesky.ts";
import { meanOf } from "../../../math/numbers.ts";
import { multiplyTransposed } from "../../../math/products.ts";
import type { Observation } from "../../../models/observations.ts";

/** An observation more standard deviations than this from the ensemble is given the error that brings it so near. */
const farthestObservation = 5;
/** In prior standard deviations. No posterior lies beyond it, and a solver may fail there. */
export const farthestValue = 8;
/** Of each observation's variance, added to keep very precise, redundant data from making the system singular. */
const ridge = 1e-10;

/** What a step does to any quantity of the members: x ← x + (x·weightsᵀ)·innovationsᵀ. */
export interface Assimilation {
  /** [observation][member]: (C + αR)⁻¹ times the predictions' anomalies, over n − 1. */
  weights: Float64Array;
  /** [member][observation]: the perturbed data less the predictions. */
  innovations: Float64Array;
  /** The observations that were given less weight. */
  distant: number[];
}

/** A member without a value, such as a time of arrival, counts as the latest of those that have one, or later. */
function withValues(predictions: Float64Array, { value, error }: Observation): Float64Array {
  const latest = predictions.reduce((most, one) => (Number.isFinite(one) ? Math.max(most, one) : most), value + error);
  return predictions.map((one) => (Number.isFinite(one) ? one : latest));
}

/** `noise` is standard normal. Each observation is scaled by its spread, so that units do not matter. */
export function assimilationOf(
  observations: Observation[],
  predicted: Float64Array[],
  inflation: number,
  noise: (member: number, observation: number) => number,
): Assimilation {
  const [n, m] = [predicted.length, observations.length];
  const [anomalies, innovations] = [new Float64Array(m * n), new Float64Array(n * m)];
  const distant: number[] = [];
  const noiseShares = observations.map((observation, row) => {
    const values = withValues(
      Float64Array.from(predicted, (member) => member[row]),
      observation,
    );
    const mean = meanOf(values);
    const variance = (meanOf(values.map((value) => (value - mean) ** 2)) * n) / (n - 1);
    const needed = ((observation.value - mean) / farthestObservation) ** 2 - variance;
    const inflated = inflation * observation.error ** 2;
    if (needed > inflated) distant.push(row);
    const errorVariance = Math.max(inflated, needed, ridge * variance);
    const spread = Math.sqrt(variance + errorVariance);
    const draws = values.map((_, member) => Math.sqrt(errorVariance) * noise(member, row));
    const centre = observation.value - meanOf(draws);
    for (let member = 0; member < n; member++) {
      anomalies[row * n + member] = (values[member] - mean) / spread;
      innovations[member * m + row] = (centre + draws[member] - values[member]) / spread;
    }
    return errorVariance / spread ** 2;
  });
  const system = multiplyTransposed(anomalies, anomalies, m, m, n).map((sum) => sum / (n - 1));
  for (const [row, share] of noiseShares.entries()) system[row * m + row] += share;
  const [cholesky, weights] = [new Cholesky(system, m), new Float64Array(m * n)];
  for (let member = 0; member < n; member++) {
    const solved = cholesky.solve(noiseShares.map((_, row) => anomalies[row * n + member]));
    for (let row = 0; row < m; row++) weights[row * n + member] = solved[row] / (n - 1);
  }
  return { weights, innovations, distant };
}

/** Updates the members' entries from `first` up to `end`, and returns how many values had to be held back. */
export function update(
  members: Float64Array[],
  { weights, innovations }: Assimilation,
  [first, end]: [number, number],
  taperAt: (entry: number) => number[] | undefined,
): number {
  const [n, width] = [members.length, end - first];
  const m = weights.length / n;
  const block = new Float64Array(width * n);
  for (let member = 0; member < n; member++) {
    const state = members[member];
    for (let entry = 0; entry < width; entry++) block[entry * n + member] = state[first + entry];
  }
  // Each row of weights adds up to 0, so the block need not be centred.
  const gain = multiplyTransposed(block, weights, width, m, n);
  for (let entry = 0; entry < width; entry++) {
    const taper = taperAt(first + entry);
    for (let row = 0; taper && row < m; row++) gain[entry * m + row] *= taper[row];
  }
  const changes = multiplyTransposed(innovations, gain, n, width, m);
  let held = 0;
  for (let member = 0; member < n; member++) {
    const state = members[member];
    for (let entry = 0; entry < width; entry++) {
      const value = state[first + entry] + changes[member * width + entry];
      const isWithin = Math.abs(value) <= farthestValue;
      state[first + entry] = isWithin ? value : Math.sign(value) * farthestValue;
      if (!isWithin) held++;
    }
  }
  return held;
}
