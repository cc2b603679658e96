import { allocateLanes, type Device, type DeviceBuffer, type Launch } from "../../../backend/device.ts";
import { cellCountOf, countsOf, type Shape } from "../../../backend/frame.ts";
import { type Band, bandLimits, type Operator } from "../../../backend/kernels/flow.ts";

/** The band is narrowest when the longest axis is numbered last. */
function bandOf(shape: Shape): Band {
  const counts = countsOf(shape);
  const longest = counts.indexOf(Math.max(...counts));
  const width = cellCountOf(shape) / counts[longest];
  const [strideX, strideY, strideZ = 1] = counts.map((_, axis) =>
    axis === longest
      ? width
      : counts.reduce((stride, count, k) => (k < axis && k !== longest ? stride * count : stride), 1),
  );
  return { width, strideX, strideY, strideZ };
}

/** Whether a level fits the kernels, and its factors take no more than about `budget` multiplications. */
export function suitsBand(shape: Shape, budget: number): boolean {
  const [cells, { width }] = [cellCountOf(shape), bandOf(shape)];
  return width <= bandLimits.width && cells <= bandLimits.cells && (cells * width ** 2) / 2 <= budget;
}

export function bindBand(
  device: Device,
  operator: Operator,
  rhs: DeviceBuffer,
  heads: DeviceBuffer,
): { factor: Launch; solve: Launch } {
  const { nx, ny, nz } = operator;
  const numbering = bandOf(operator);
  const band = allocateLanes(device, (cellCountOf(operator) + numbering.width) * (numbering.width + 2));
  return {
    factor: device.bind("factorBand", { ...operator, ...numbering, band }),
    solve: device.bind("solveBand", { nx, ny, nz, ...numbering, band, rhs, heads }),
  };
}
