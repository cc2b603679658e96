import { describe, expect, it } from "vitest";
import { cellCount, cellNumbered } from "../math/grid.ts";
import { runBatch } from "../testing/batches.ts";
import { devices, largestGap } from "../testing/devices.ts";
import { plainNormals, threefry } from "../testing/plainNoise.ts";
import { allocateLanes } from "./device.ts";
import { LineTransform } from "./fft.ts";
import { splitSeed } from "./kernels.ts";

const seed = 2 ** 40 + 12345;

it("has a reference Threefry that gives the known answers of Random123", () => {
  const ones = new Array(4).fill(0xffffffff);
  expect(threefry([0, 0, 0, 0], [0, 0, 0, 0])).toEqual([0x531c7e4f, 0x39491ee5, 0x2c855a92, 0x3d6abf9a]);
  expect(threefry(ones, ones)).toEqual([0xc4189358, 0x1c9cc83a, 0xd5881c67, 0x6a0a89e0]);
});

describe.each(devices)("$name", ({ open, epsilon }) => {
  it("draws the normal numbers of the plain generator", async () => {
    const device = await open();
    const count = 2000;
    const values = allocateLanes(device, count);
    device.bind("normals", { values, count, stream: 0, ...splitSeed(seed) })(1_000_003);
    const expected = Array.from({ length: count * device.lanes }, (_, k) => {
      const entry = Math.floor(k / device.lanes);
      return plainNormals([entry >> 2, 0, 1_000_003 + (k % device.lanes), 0], seed)[entry % 4];
    });
    expect(largestGap(await device.read(values), expected)).toBeLessThan(20 * epsilon);
  });

  it.each([2, 4, 6, 8, 18, 48, 64, 216])("transforms lines of %i like the plain sum", async (length) => {
    const device = await open();
    const { lanes } = device;
    const lines = 3;
    const input = Array.from({ length: 2 * length * lines * lanes }, (_, k) => Math.fround(Math.sin(k * k)));
    const buffers = [0, 1].map(() => allocateLanes(device, 2 * length * lines));
    device.write(buffers[0], input);
    const { launch, result } = new LineTransform(device, length).bind(buffers, lines);
    launch();
    const stride = 2 * lines * lanes;
    const expected = input.map((_, index) => {
      const isImaginary = Math.floor(index / lanes) % 2;
      const first = (index % stride) - isImaginary * lanes;
      let sum = 0;
      for (let k = 0; k < length; k++) {
        const angle = (2 * Math.PI * ((k * Math.floor(index / stride)) % length)) / length;
        const [re, im] = [input[first + k * stride], input[first + k * stride + lanes]];
        sum += isImaginary ? re * Math.sin(angle) + im * Math.cos(angle) : re * Math.cos(angle) - im * Math.sin(angle);
      }
      return sum;
    });
    expect(largestGap(await device.read(result), expected)).toBeLessThan(20 * epsilon * Math.sqrt(length));
  });

  it("keeps the same positions of many lines, which take double passes, as of one", async () => {
    const device = await open();
    const [length, kept, width] = [1024, 300, 2 * device.lanes];
    const transformed = async (lines: number) => {
      const buffers = [0, 1].map(() => allocateLanes(device, 2 * length * lines));
      const input = (_, k) => Math.sin((Math.floor(k / (width * lines)) * width + (k % width)) ** 2);
      device.write(buffers[0], Array.from({ length: buffers[0].length }, input));
      const { launch, result } = new LineTransform(device, length).bind(buffers, lines, lines > 1 ? kept : length);
      launch();
      const values = (await device.read(result)).slice(0, kept * width * lines);
      return values.filter((_, k) => k % (width * lines) >= width * (lines - 1));
    };
    expect(largestGap(await transformed(5), await transformed(1))).toBeLessThan(20 * epsilon * Math.sqrt(length));
  });

  const covariance = { model: "spherical", variance: 1.7, nugget: 0.3, angle: 25 };
  const fieldOn = (cells, generator) => ({
    grid: { cells, size: [1, 0.6, 0.2].slice(0, cells.length) },
    field: {
      mean: Array.from({ length: cellCount({ cells }) }, (_, k) => Math.cos(k)),
      covariance: { ...covariance, length: [0.6, 0.2, 0.1].slice(0, cells.length) },
      generator,
    },
    outputs: { y: { quantity: "logK" } },
    estimator: { method: "mc", seed },
  });

  it.each([[[11, 7]], [[40, 1]], [[1, 6]], [[37, 26]], [[7, 5, 3]], [[1, 4, 9]], [[6, 3, 1]], [[13, 9, 8]]])(
    "draws the plain Fourier sum on %j cells",
    async (cells) => {
      const { scenario, plan, logK } = await runBatch(await open(), fieldOn(cells, { method: "circulant" }), 5);
      const {
        size: [width, height, depth = 1],
        eigenvalues,
      } = plan.data;
      const lane = logK.length - 1;
      const expected = [...scenario.field.mean];
      const places = expected.map((_, c) => cellNumbered({ cells }, c));
      eigenvalues.forEach((eigenvalue, index) => {
        const [ky, kz, kx] = cellNumbered({ cells: [height, depth, width] }, index);
        const pair = ky - (ky % 2);
        const stream = kz === 0 ? 1 : -Math.min(2 * kz, 2 * (depth - kz) - 1);
        const counter = [kx, 2 * pair < height ? pair : pair - height, 5 + lane, stream];
        const noise = plainNormals(counter, seed).slice(2 * (ky % 2));
        const amplitude = Math.sqrt(
          (2 * (kx === 0 || kx === width / 2 ? 1 : 2) * eigenvalue) / (width * height * depth),
        );
        places.forEach(([i, j, k = 0], c) => {
          const phase =
            2 * Math.PI * (((i * kx) % width) / width + ((j * ky) % height) / height + ((k * kz) % depth) / depth);
          expected[c] += amplitude * (noise[0] * Math.cos(phase) - noise[1] * Math.sin(phase));
        });
      });
      expect(largestGap(logK[lane], expected)).toBeLessThan(100 * epsilon);
    },
  );

  it("draws the same block in many slabs as in one", async () => {
    const fields = [];
    for (const workingSet of [2 ** 13, 2 ** 24]) {
      const device = Object.assign(await open(), { workingSet });
      fields.push((await runBatch(device, fieldOn([7, 5, 4], { method: "circulant" }))).logK[1]);
    }
    expect(fields[0]).toEqual(fields[1]);
  });

  it.each([[[11, 7]], [[5, 4, 3]]])("draws the plain sum of KL modes on %j cells", async (cells) => {
    const { scenario, plan, logK } = await runBatch(await open(), fieldOn(cells, { method: "kl", modes: 10 }), 5);
    const { eigenvalues, vectors } = plan.data;
    logK.forEach((field, lane) => {
      const weight = (mode) =>
        Math.sqrt(2 * eigenvalues[mode]) * plainNormals([mode >> 2, 0, 5 + lane, 0], seed)[mode % 4];
      const expected = scenario.field.mean.map((mean, c) =>
        eigenvalues.reduce((sum, _, mode) => sum + weight(mode) * vectors[mode * field.length + c], mean),
      );
      expect(largestGap(field, expected)).toBeLessThan(50 * epsilon);
    });
  });
});
