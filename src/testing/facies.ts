import type { Device, DeviceBuffer } from "../backend/device.ts";
import { shapeOf, unframed } from "../backend/frame.ts";
import { openWasmDevice } from "../backend/wasm/device.ts";
import { planField, planRequestOf } from "../fields/plans.ts";
import { bindField } from "../fields/randomField.ts";
import { parseScenario } from "../scenario/parse.ts";

interface Aquifer {
  logK: Float64Array;
  /** For each material. */
  shares: Float64Array[];
}

export function fieldScenario(grid: object, field: object) {
  return { grid, field, outputs: { logK: { quantity: "logK" } }, estimator: { method: "mc", samples: 1 } };
}

/** The first realizations of a field. */
export async function aquifers(gridInput: object, fieldInput: object, count: number, given?: Device) {
  const { grid, field } = parseScenario(fieldScenario(gridInput, fieldInput));
  const [device, request] = [given ?? (await openWasmDevice("single")), planRequestOf(grid, field)];
  const {
    map,
    shares = [],
    draw,
  } = await bindField(device, grid, field, { plan: request && (await planField(request)), seed: 3 });
  const drawn: Aquifer[] = [];
  while (drawn.length < count) {
    draw(drawn.length);
    const contents = await Promise.all([map.buffer, ...shares].map((buffer: DeviceBuffer) => device.read(buffer)));
    for (let lane = 0; lane < device.lanes; lane++) {
      const [stored, ...ofMaterials] = contents.map((values) => unframed(shapeOf(grid), values, lane));
      drawn.push({ logK: stored.map((value) => value + map.offset), shares: ofMaterials });
    }
  }
  device.dispose();
  return drawn.slice(0, count);
}

export function average(values: ArrayLike<number>): number {
  return Array.from(values).reduce((sum, value) => sum + value, 0) / values.length;
}

/** How many standard errors the mean of independent values is from what it should be. */
export function errorsOff(values: number[], expected: number): number {
  const mean = average(values);
  return (
    Math.abs(mean - expected) / Math.sqrt(average(values.map((value) => (value - mean) ** 2)) / (values.length - 1))
  );
}

/** The share of the marked cells whose body, joined through faces, reaches both the west and the east side. */
export function spanningShare(marks: ArrayLike<number>, width: number): number {
  const left = new Set(Array.from(marks).flatMap((mark, cell) => (mark ? cell : [])));
  let [spanning, all] = [0, left.size];
  for (const start of left) {
    const body = [start];
    left.delete(start);
    for (const cell of body) {
      const beside = [cell % width > 0 ? cell - 1 : -1, (cell + 1) % width > 0 ? cell + 1 : -1];
      body.push(...[...beside, cell - width, cell + width].filter((next) => left.delete(next)));
    }
    if ([0, width - 1].every((side) => body.some((cell) => cell % width === side))) spanning += body.length;
  }
  return spanning / all;
}
