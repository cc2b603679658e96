import type { Device } from "../backend/device.ts";
import { framedIndex } from "../backend/frame.ts";
import { openWasmDevice } from "../backend/wasm/device.ts";
import { runBatch } from "./batches.ts";
import { largest, largestGap } from "./devices.ts";

export interface FlowCase {
  grid: { cells: number[]; size: number[] };
  field?: object;
  model: object;
  outputs?: object;
}

/** One batch by some solver, in double precision unless a device is given. The figures are the first lane's. */
export async function flowBy(solver: object, { model, outputs, ...rest }: FlowCase, device?: Device, first = 0) {
  const scenario = { ...rest, model: { ...model, solver }, outputs: { head: { quantity: "head" }, ...outputs } };
  const batch = await runBatch(device ?? (await openWasmDevice("double")), scenario, first);
  const [{ fluxes = [], site, samples, maps }, [nx, ny]] = [batch, rest.grid.cells];
  const flux = (axis: number, i: number, j: number) =>
    fluxes[axis][framedIndex({ nx, ny, nz: 0 }, i, j) * samples.length] * Number(site?.units.flux);
  const across = (axis: number, width: number, height: number) =>
    Array.from({ length: width * height }, (_, face) => flux(axis, face % width, Math.floor(face / width)));
  return {
    ...batch,
    heads: maps.head[0][0],
    fluxes: [...across(0, nx + 1, ny), ...across(1, nx, ny + 1)],
    outflows: Array.from({ length: nx * ny }, (_, cell) => {
      const [i, j] = [cell % nx, Math.floor(cell / nx)];
      return flux(0, i + 1, j) - flux(0, i, j) + flux(1, i, j + 1) - flux(1, i, j);
    }),
  };
}

export function relativeGap(actual: ArrayLike<number>, expected: ArrayLike<number>): number {
  return largestGap(actual, expected) / largest(expected);
}

/** An aquifer with fixed heads, and one with none. The cells are oblong, and their counts should be no multiples of 3. */
export function stressedCases(cells: number[]): Record<"held" | "floating", FlowCase> {
  const grid = { cells, size: [2, 1] };
  const field = { covariance: { model: "exponential", variance: 2, length: 0.25 } };
  const wells = [
    { at: [0.55, 0.3], rate: 0.7 },
    { at: [1.45, 0.8], rate: -1.1 },
  ];
  const boundaries = { west: { head: 3 }, east: { head: 1, leakance: 2 }, south: { flux: 0.2 } };
  return {
    held: { grid, field, model: { boundaries, wells, recharge: 0.3 } },
    floating: { grid, field, model: { boundaries: { south: { flux: 0.2 } }, wells } },
  };
}
