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
