import type { Device } from "../backend/device.ts";
import { openFieldSource, planOf } from "../fields/source.ts";
import { parseScenario } from "../scenario/parse.ts";

/** The first `count` maps of ln K of a scenario's `grid` and `field`. The device is used up. */
export async function drawFields(device: Device, input: { grid: unknown; field: unknown }, count: number, seed = 1) {
  try {
    const { grid, field } = parseScenario({ ...input, outputs: { logK: { quantity: "logK" } } });
    const plan = await planOf(grid, field);
    const source = await openFieldSource(device, grid, field, { plan, seed });
    const maps: Float64Array[] = [];
    while (maps.length < count) maps.push(...(await source(maps.length)));
    return { grid, field, plan, maps: maps.slice(0, count) };
  } finally {
    device.dispose();
  }
}

/** The mean product of two cells about a known mean, and its standard error. */
export function productOf(maps: ArrayLike<number>[], first: number, second: number, mean = 0) {
  const products = maps.map((map) => (map[first] - mean) * (map[second] - mean));
  const value = products.reduce((sum, product) => sum + product, 0) / maps.length;
  const squares = products.reduce((sum, product) => sum + (product - value) ** 2, 0);
  return { value, standardError: Math.sqrt(squares / (maps.length - 1) / maps.length) };
}
