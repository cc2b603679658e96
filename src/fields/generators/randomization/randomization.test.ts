import { range, sum } from "d3-array";
import { expect, test } from "vitest";
import { upload } from "../../../backend/device.ts";
import { allocateMap, framed, shapeOf, unframed } from "../../../backend/frame.ts";
import { cellNumbered } from "../../../math/grid.ts";
import { hash, unitOf } from "../../../math/sampling/hash.ts";
import { devices, largestGap } from "../../../testing/devices.ts";
import { bindSum } from "./bindRandomWaves.ts";
import { powerLawTail } from "./bins.ts";
import { tabulatedTail, tabulateTail } from "./wavenumbers.ts";

test.each(devices)("$name sums waves as plain cosines do, over several blocks", async ({ open, epsilon }) => {
  const [device, cells, waves] = [await open(), [67, 11, 3], 4096];
  const [shape, { lanes }, live] = [shapeOf({ cells }), device, [0, 1, 2049, 4095]];
  const turns = Uint32Array.from(range(3 * waves * lanes), (entry) => hash(1, entry, 0));
  const parts = range(2 * waves * lanes).map((entry) =>
    live.includes(Math.floor(entry / lanes / 2)) ? unitOf(hash(2, entry, 0)) - 0.5 : 0,
  );
  const [steps, logK] = [device.allocate(turns.length, "integer"), allocateMap(device, shape)];
  device.write(steps, turns);
  const means = upload(device, framed(shape, Math.sin));
  bindSum(device, { steps, coefficients: upload(device, parts) }, { shape, mean: means, logK })();
  const lane = lanes - 1;
  const wanted = range(67 * 11 * 3).map((cell) => {
    const halfCells = cellNumbered({ cells }, cell).map((index, axis) => 2 * index + 1 - cells[axis]);
    const terms = live.map((wave) => {
      const turn = sum(halfCells, (count, axis) => count * turns[(axis * waves + wave) * lanes + lane]) % 2 ** 32;
      const angle = (2 * Math.PI * turn) / 2 ** 32;
      return parts[2 * wave * lanes + lane] * Math.cos(angle) - parts[(2 * wave + 1) * lanes + lane] * Math.sin(angle);
    });
    return Math.sin(cell) + sum(terms);
  });
  expect(largestGap(unframed(shape, await device.read(logK), lane), wanted)).toBeLessThan(Math.max(30 * epsilon, 1e-8));
  device.dispose();
});

test("the table of wavenumbers follows a power law across fourteen decades", () => {
  const exact = powerLawTail(5 / 3, 1);
  const table = tabulatedTail(tabulateTail(exact));
  for (const share of [0.999, 0.7, 0.31, 1e-3, 3e-7, 2e-10])
    expect(Math.abs(table.wavenumberAt(share) / exact.wavenumberAt(share) - 1)).toBeLessThan(1e-4);
});
