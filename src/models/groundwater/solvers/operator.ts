import { allocateLanes, type Device, type DeviceBuffer } from "../../../backend/device.ts";
import { allocateMap, type Shape } from "../../../backend/frame.ts";
import type { Operator } from "../../../backend/kernels/flow.ts";

/** Kernels are given a buffer even where they will not read it. */
function allocateMapIf(isNeeded: boolean, device: Device, shape: Shape): DeviceBuffer {
  return isNeeded ? allocateMap(device, shape) : allocateLanes(device, 1);
}

/** A map of the faces across each axis. */
export function allocateFaces(device: Device, shape: Shape): DeviceBuffer[] {
  return [true, true, shape.nz > 0].map((isNeeded) => allocateMapIf(isNeeded, device, shape));
}

export function allocateOperator(device: Device, shape: Shape, isAnchored: boolean): Operator {
  const [tx, ty, tz] = allocateFaces(device, shape);
  return { ...shape, tx, ty, tz, anchors: allocateMapIf(isAnchored, device, shape), anchored: Number(isAnchored) };
}

/** A GPU kernel binds every buffer that it is given and that its file names, and may bind only eight. */
export function operatorOf({ nx, ny, nz, tx, ty, tz, anchors, anchored }: Operator): Operator {
  return { nx, ny, nz, tx, ty, tz, anchors, anchored };
}
