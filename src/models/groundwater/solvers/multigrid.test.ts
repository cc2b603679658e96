import { describe, expect, it } from "vitest";
import { runBatch } from "../../../testing/batches.ts";
import { devices } from "../../../testing/devices.ts";
import { unitSquare } from "../../../testing/engine.ts";

function aquifer(cells, size, variance, model) {
  const wells = [
    { at: size.map((side) => 0.01 * side), rate: 1 },
    { at: size.map((side) => 0.99 * side), rate: -1 },
  ];
  const models = { sealed: { wells }, open: unitSquare(1).model };
  return {
    ...unitSquare(1, variance),
    grid: { cells, size },
    model: models[model],
    outputs: { h: { quantity: "head" } },
  };
}

async function iterationsOn({ open }, scenario) {
  const { samples } = await runBatch(await open(), scenario);
  expect(samples.filter(({ flow }) => !flow.converged)).toEqual([]);
  return samples.map(({ flow }) => flow.iterations);
}

describe.each(devices)("$name", (device) => {
  it.each([
    [[4, 30], [0.2, 1], "open"],
    [[30, 3], [1, 0.2], "sealed"],
    [[2, 25, 2], [0.1, 1, 0.1], "open"],
    [[1, 3, 20], [0.1, 0.2, 1], "sealed"],
  ])("solves %j cells of %j, %s, by elimination: one iteration a pass", async (cells, size, model) => {
    expect(Math.max(...(await iterationsOn(device, aquifer(cells, size, 1, model))))).toBeLessThanOrEqual(2);
  });
});

// A wrong preconditioner still gives right heads, so only the count of iterations shows it.
it.each([
  [[67, 53], [1, 0.8], "open"],
  [[45, 41], [1, 0.1], "sealed"],
  [[41, 45], [0.1, 1], "open"],
  [[13, 11, 9], [1, 0.8, 0.2], "open"],
])("takes as many iterations on WebGPU as on WASM, for %j cells of %j, %s", async (cells, size, model) => {
  const [wasm, , gpu] = devices;
  const scenario = aquifer(cells, size, 1, model);
  const [expected, actual] = [await iterationsOn(wasm, scenario), await iterationsOn(gpu, scenario)];
  expect(expected.reduce((gap, count, lane) => gap + Math.abs(count - actual[lane]), 0)).toBeLessThanOrEqual(1);
});

it("takes at most twice the iterations at variance 9 as at variance 1", async () => {
  const totalAt = async (variance) =>
    (await iterationsOn(devices[0], aquifer([128, 128], [1, 1], variance, "open"))).reduce((a, b) => a + b);
  expect(await totalAt(9)).toBeLessThanOrEqual(2 * (await totalAt(1)));
});
