import type { Launch } from "../../../backend/device.ts";
import { framedCount, framedIndex, shapeOf } from "../../../backend/frame.ts";
import { branchSeed } from "../../../math/sampling/hash.ts";
import { latticeOf, type MultiPoint } from "../geometries/multiPoint.ts";
import type { LayoutTarget } from "../layout.ts";
import type { Training } from "./catalogue.ts";
import { Snesim } from "./snesim.ts";

/** Along one axis: each cell with each pixel that it overlaps, and the share of the cell that this covers. */
function overlapsOf(cells: number, pixels: number): { cell: number; pixel: number; share: number }[] {
  const overlaps = [];
  for (let pixel = 0; pixel < pixels; pixel++) {
    const [low, high] = [(pixel * cells) / pixels, ((pixel + 1) * cells) / pixels];
    for (let cell = Math.floor(low); cell < high; cell++)
      overlaps.push({ cell, pixel, share: Math.min(high, cell + 1) - Math.max(low, cell) });
  }
  return overlaps;
}

/** Simulates on the host. The pixels do not depend on the cells, so every level of a grid gets the same map. */
export function bindPixels(
  { resolution, beds }: MultiPoint,
  training: Training,
  { device, grid, shares, seed }: LayoutTarget,
): Launch {
  const [{ lanes }, shape, [width, height]] = [device, shapeOf(grid), latticeOf(resolution, grid)];
  const [columns, rows, layers] = [width, height, beds].map((pixels, axis) =>
    overlapsOf(grid.cells[axis] ?? 1, pixels),
  );
  const snesim = new Snesim(training, width, height);
  const Reals = device.precision === "single" ? Float32Array : Float64Array;
  const contents = shares.map(() => new Reals(framedCount(shape) * lanes));

  function spread(pixels: Uint8Array, bed: number, lane: number): void {
    for (const layer of layers.filter(({ pixel }) => pixel === bed)) {
      for (const row of rows) {
        const first = framedIndex(shape, 0, row.cell, layer.cell);
        for (const { cell, pixel, share } of columns)
          contents[pixels[pixel + width * row.pixel]][(first + cell) * lanes + lane] += share * row.share * layer.share;
      }
    }
  }

  return (first = 0) => {
    for (const values of contents) values.fill(0);
    for (let lane = 0; lane < lanes; lane++)
      for (let bed = 0; bed < beds; bed++) spread(snesim.simulate(branchSeed(seed, bed), first + lane), bed, lane);
    for (const [material, buffer] of shares.entries()) device.write(buffer, contents[material]);
  };
}
