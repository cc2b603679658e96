// Particles' positions, as the kernels hold them and in cell widths from the grid's low corner.
import type { Device } from "../../backend/device.ts";
import { countsOf, framedIndex, type Shape } from "../../backend/frame.ts";
import { type Cells, mapAxes, type Point } from "../../math/grid.ts";
import type { DarcyFlow } from "./flow.ts";

/** The start of a particle's record. One on the outer edge is in the cell inside. */
export function recordOf(shape: Shape, [x, y, z = 0]: Point): number[] {
  const [nx, ny, nz = 1] = countsOf(shape);
  const [i, j, k] = [Math.min(nx - 1, Math.floor(x)), Math.min(ny - 1, Math.floor(y)), Math.min(nz - 1, Math.floor(z))];
  return [i, j, k, x - i, y - j, z - k];
}

export type Locator = (record: number[]) => Point;

/** Reads records of the device's first realization, whose cells hold their water at the bottom. */
export async function locatorOf(device: Device, flow: DarcyFlow): Promise<Locator> {
  const { shape } = flow.site;
  if (!shape.nz) return ([i, j, , x, y]) => [i + x, j + y];
  const volumes = await device.read(flow.drainage().volumes);
  return ([i, j, k, x, y, z]) => {
    const last: Cells = mapAxes([i, j, k], (index, axis) => Math.max(0, Math.min(countsOf(shape)[axis] - 1, index)));
    const depth = Math.min(1, volumes[framedIndex(shape, ...last) * device.lanes]);
    return [i + x, j + y, last[2] + (k - last[2] + z) * depth];
  };
}
