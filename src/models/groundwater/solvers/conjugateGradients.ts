import { allocateLanes, type Device, type DeviceBuffer, inSequence, type Launch } from "../../../backend/device.ts";
import { allocateMap, rowCount } from "../../../backend/frame.ts";
import { operatorOf } from "./operator.ts";
import type { LinearSystem } from "./solver.ts";

/** One iteration, whose scalars stay on the device. `precondition` turns the residual into `smoothed`. */
export function bindConjugateGradients(
  device: Device,
  system: LinearSystem,
  smoothed: DeviceBuffer,
  precondition: Launch,
): Launch {
  const { residual, correction, progress, partials } = system;
  const [shape, rows] = [{ nx: system.nx, ny: system.ny, nz: system.nz }, rowCount(system)];
  const direction = allocateMap(device, system);
  const [alignment, turn, stride] = [0, 1, 2].map(() => allocateLanes(device, 1));
  return inSequence([
    precondition,
    device.bind("alignments", { residual, smoothed, partials, ...shape }),
    device.bind("chooseTurn", { partials, progress, alignment, turn, rows }),
    device.bind("turnAndApply", { ...operatorOf(system), smoothed, turn, direction, partials }),
    device.bind("chooseStride", { partials, progress, alignment, stride, rows }),
    device.bind("descend", { direction, image: smoothed, stride, correction, residual, partials, ...shape }),
  ]);
}
