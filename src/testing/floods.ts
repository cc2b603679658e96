import type { Device } from "../backend/device.ts";
import { openWasmDevice } from "../backend/wasm/device.ts";
import { fluidImbalance } from "../models/balance.ts";
import { runBatch } from "./batches.ts";

interface Setting {
  cells: number[];
  size?: number[];
  field?: object;
  precision?: "single" | "double";
  device?: Device;
  first?: number;
}

/** One batch of a flood, in a unit square or cube unless the setting says otherwise. */
export async function runFlood(setting: Setting, model: object, outputs: object) {
  const { cells, size = cells.map(() => 1), field = {}, precision = "single", first } = setting;
  const scenario = { grid: { cells, size }, field, model: { type: "twoPhase", ...model }, outputs };
  const { samples, maps } = await runBatch(setting.device ?? (await openWasmDevice(precision)), scenario, first);
  const budgets = samples.flatMap(({ water, oil }) => [water, oil]);
  return {
    samples,
    map: (name: string, frame = 0, lane = 0) => Array.from(maps[name][frame][lane]),
    values: (name: string, lane = 0) => samples[lane].readings[name].values,
    imbalance: Math.max(...budgets.map((budget) => (budget ? fluidImbalance(budget) : Number.NaN))),
  };
}

export const roughField = { covariance: { model: "exponential", variance: 1, length: 0.1 } };

export const quarterFiveSpot = [
  { at: [0, 0], rate: 1 },
  { at: [1, 1], rate: -1 },
];

export const fiveSpot = [
  ...[0, 1].flatMap((x) => [0, 1].map((y) => ({ at: [x, y], rate: 0.25 }))),
  { at: [0.5, 0.5], rate: -1 },
];

export function meanGap(actual: number[], expected: number[]): number {
  return actual.reduce((sum, value, k) => sum + Math.abs(value - expected[k]), 0) / actual.length;
}

/** Buckley and Leverett's solution for quadratic curves: the normalised saturation that moves at a speed. */
export function buckleyLeverett(waterOverOil: number): (speed: number) => number {
  const slope = (s: number) => (2 * waterOverOil * s * (1 - s)) / (s * s + waterOverOil * (1 - s) ** 2) ** 2;
  const shock = Math.sqrt(waterOverOil / (1 + waterOverOil));
  return (speed) => {
    if (speed > slope(shock)) return 0;
    let [low, high] = [shock, 1];
    while (high - low > 1e-10) {
      const middle = (low + high) / 2;
      [low, high] = slope(middle) > speed ? [middle, high] : [low, middle];
    }
    return low;
  };
}
