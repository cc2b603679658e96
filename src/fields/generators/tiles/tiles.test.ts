import { describe, expect, it } from "vitest";
import { openWasmDevice } from "../../../backend/wasm/device.ts";
import { type Cells, cellCount, cellIndex } from "../../../math/grid.ts";
import { parseScenario } from "../../../scenario/parse.ts";
import { devices, largestGap } from "../../../testing/devices.ts";
import { drawFields, productOf } from "../../../testing/fields.ts";
import { covarianceSchema } from "../../covariance/covariance.ts";
import { openFieldSource, planOf } from "../../source.ts";
import { EndlessField } from "./endless.ts";
import type { Tiling } from "./plan.ts";
import { bindStream, type Store } from "./stream.ts";

const single = () => openWasmDevice("single");

/** Cells of side 1, and bands of 4 cells that start every 6. */
function tiled(cells: number[], more = {}, covariance = {}) {
  const generator = { method: "tiles", tileCells: 6, overlap: 2 };
  return {
    grid: { cells, size: cells },
    field: { covariance: { model: "exponential", length: 2, ...covariance }, generator, ...more },
  };
}

function expectProduct(maps: ArrayLike<number>[], first: number, second: number, expected: number, mean = 0): void {
  const { value, standardError } = productOf(maps, first, second, mean);
  expect(Math.abs(value - expected)).toBeLessThan(4.5 * standardError);
}

describe("an ensemble of tiled fields", () => {
  it("has the variance everywhere, and the correlation that the blend leaves", async () => {
    const { maps, grid } = await drawFields(
      await single(),
      tiled([16, 16], { mean: 3 }, { nugget: 0.25, variance: 0.75 }),
      10_000,
    );
    const at = (...cell: Cells): number => cellIndex(grid, cell);
    for (const cell of [at(7, 8), at(6, 6), at(0, 15), at(12, 9)])
      expect(Math.abs(productOf(maps, cell, cell, 3).value - 1)).toBeLessThan(0.06);
    const kept = (lag: number): number => Math.cos((Math.PI * lag) / 8);
    expectProduct(maps, at(1, 1), at(3, 1), 0.75 * Math.exp(-1), 3);
    expectProduct(maps, at(6, 1), at(9, 1), 0.75 * Math.exp(-1.5) * kept(3), 3);
    expectProduct(maps, at(7, 7), at(9, 8), 0.75 * Math.exp(-Math.sqrt(5) / 2) * kept(2) * kept(1), 3);
    // The same place in other tiles, and a tile's opposite edges.
    for (const other of [at(11, 5), at(5, 11), at(11, 11)]) expectProduct(maps, at(5, 5), other, 0, 3);
    expectProduct(maps, at(0, 0), at(6, 0), 0.75 * Math.exp(-3) * Math.cos(Math.PI / 16), 3);
    const shifted = maps.slice(1).map((map, index) => [map[at(5, 5)], maps[index][at(11, 5)]]);
    expectProduct(shifted, 0, 1, 0, 3);
  });

  it("blends along z", async () => {
    const { maps, grid } = await drawFields(await single(), tiled([2, 3, 14]), 4000);
    const at = (k: number): number => cellIndex(grid, [1, 2, k]);
    expectProduct(maps, at(7), at(7), 1);
    expectProduct(maps, at(6), at(9), Math.exp(-1.5) * Math.cos((3 * Math.PI) / 8));
    expectProduct(maps, at(10), at(13), Math.exp(-1.5));
  });

  it("honours a borehole in a band", async () => {
    const { maps, grid } = await drawFields(
      await single(),
      tiled([16, 16], { data: [{ at: [7.5, 8.5], value: 2 }] }),
      8,
    );
    for (const map of maps) expect(map[cellIndex(grid, [7, 8])]).toBeCloseTo(2, 4);
    expect(maps[0][0]).not.toBe(maps[1][0]);
  });

  it("takes facies", async () => {
    const facies = { geometry: "thresholded", length: 2, materials: [{ mean: -15 }, { mean: 15 }] };
    const { maps } = await drawFields(await single(), tiled([16, 16], { facies }), 40);
    const values = maps.flatMap((map) => [...map]);
    expect(values.every((value) => Math.abs(Math.abs(value) - 15) < 6)).toBe(true);
    expect(values.filter((value) => value > 0).length / values.length).toBeCloseTo(0.5, 1);
  });

  it("gives an estimator's inputs to the tiles' longest waves, a tile each", async () => {
    const input = tiled([12, 1], { generator: { method: "tiles", tileCells: 4, overlap: 0 } });
    const { grid, field } = parseScenario({ ...input, outputs: { logK: { quantity: "logK" } } });
    const design = { type: "points", dimensions: 2, coordinates: Float64Array.of(1000, -1000) } as const;
    const device = await single();
    const [map] = await (
      await openFieldSource(device, grid, field, { plan: await planOf(grid, field), seed: 1, design })
    )(0);
    device.dispose();
    expect([...map].map((value) => Math.sign(Math.round(value / 100)) || 0)).toEqual([
      1, 1, 1, 1, -1, -1, -1, -1, 0, 0, 0, 0,
    ]);
  });

  it.each(devices.slice(1))("is the same on $name", async ({ open }) => {
    const input = tiled([13, 11, 12], { mean: 1 }, { length: [2, 1, 1], angle: 30 });
    const [expected, actual] = [await drawFields(await single(), input, 9), await drawFields(await open(), input, 9)];
    for (const index of [0, 5, 8]) expect(largestGap(actual.maps[index], expected.maps[index])).toBeLessThan(2e-5);
  });
});

describe("a streamed field", () => {
  it.each([
    [[41, 23], 2 ** 22],
    [[41, 23], 250],
    [[1, 40], 2 ** 22],
    [[5, 17, 19], 2 ** 22],
    [[29, 17, 13], 2000],
  ])("on %j cells, in strips of %d, is that of the ensemble", async (cells, stripCells) => {
    const { maps, plan, grid } = await drawFields(await single(), tiled(cells, { mean: -2 }, { variance: 4 }), 6, 9);
    const map = new Float32Array(cellCount(grid)).fill(Number.NaN);
    const store: Store = {
      read: (first, into) => into.set(map.subarray(first, first + into.length)),
      write: (first, values) => map.set(values, first),
    };
    const [device, shares] = [await single(), [] as number[]];
    const member = { mean: -2, deviation: 2, seed: 9, realization: 5 };
    for await (const share of bindStream(device, plan?.data as Tiling, member, stripCells)(store)) shares.push(share);
    device.dispose();
    expect(shares.at(-1)).toBe(1);
    expect(largestGap(map, maps[5])).toBeLessThan(2e-6);
  });
});

describe("the endless field", () => {
  async function withField<Result>(use: (field: EndlessField) => Promise<Result>): Promise<Result> {
    const covariance = covarianceSchema.parse({ model: "exponential", variance: 4, length: 2 });
    const options = { blend: "sine", tileCells: 8 } as const;
    const device = await single();
    const field = new EndlessField(device, { cell: [1, 1], covariance, options, mean: 1, seed: 3, realization: 0 });
    return use(field).finally(() => device.dispose());
  }

  async function blocksAt(field: EndlessField, indices: Cells[], overlap: number): Promise<Float32Array[]> {
    const blocks: Float32Array[] = [];
    for (const index of indices) blocks.push(await field.block(index, overlap));
    return blocks;
  }

  it("is the same in any order of tiles, and differs from place to place", async () => {
    const indices: Cells[] = [
      [0, 0],
      [1, 0],
      [-1, 0],
      [0, -1],
      [2 ** 32, 0],
      [0, 2 ** 32],
      [-3e10, 7e10],
    ];
    const forth = await withField((field) => blocksAt(field, indices, 3));
    const back = await withField((field) => blocksAt(field, indices.toReversed(), 3));
    expect(back.toReversed()).toEqual(forth);
    expect(new Set(forth.map((block) => block[0])).size).toBe(indices.length);
  });

  it.each([
    [0, 0],
    [2, Math.cos(Math.PI / 8)],
  ])("far from the origin, with an overlap of %d, has seams as stated and none between blocks", (overlap, kept) =>
    withField(async (field) => {
      const indices = Array.from({ length: 3000 }, (_, k): Cells => [-1e10 + 3 * (k >> 1) + (k & 1), 5e9]);
      const blocks = await blocksAt(field, indices, overlap);
      const rows = indices.slice(0, 1500).map((_, k) => [...blocks[2 * k].subarray(24, 32), blocks[2 * k + 1][24]]);
      const neighbours = 4 * Math.exp(-0.5);
      expectProduct(rows, 3, 3, 4, 1);
      expectProduct(rows, 3, 4, neighbours * kept, 1);
      expectProduct(rows, 7, 8, neighbours, 1);
      expect(field.seams(0).covarianceError).toBeCloseTo(Math.exp(-0.5), 6);
    }),
  );
});
