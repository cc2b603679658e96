import { type Device, type DeviceBuffer, upload } from "../../backend/device.ts";
import { allocateMap, framedCount } from "../../backend/frame.ts";
import type { Buffers } from "../../backend/kernels/arguments.ts";
import type { Conductances } from "../../backend/kernels/flow.ts";
import { allocateFaces } from "../groundwater/solvers/operator.ts";
import { type DevicePorts, type Port, uploadPorts } from "./ports.ts";
import { type Regions, regionsOf } from "./regions.ts";
import type { Reservoir } from "./reservoir.ts";

/** The maps that the pressure and the saturation share. backend/kernels/twoPhase.ts says what they hold. */
type Fluids = Buffers<
  | "shares"
  | "changes"
  | "surpluses"
  | "fractions"
  | "mobilities"
  | "suctions"
  | "saturations"
  | "injections"
  | "swellings"
>;

/** A reservoir on a device. */
export interface Rig {
  device: Device;
  reservoir: Reservoir;
  logK: DeviceBuffer;
  /** The conductances of the rock, at a mobility of 1. */
  bare: Conductances;
  fluids: Fluids;
  ports: DevicePorts;
  regions: Regions;
}

export function rigOf(device: Device, reservoir: Reservoir, ports: Port[], logK: DeviceBuffer): Rig {
  const { shape } = reservoir.site;
  const [tx, ty, tz] = allocateFaces(device, shape);
  const map = (): DeviceBuffer => allocateMap(device, shape);
  const fluids = {
    shares: map(),
    changes: map(),
    surpluses: map(),
    // Only water enters, so the ghost cells keep the fraction 1.
    fractions: upload(device, new Float32Array(framedCount(shape) * device.lanes).fill(1)),
    mobilities: map(),
    suctions: map(),
    saturations: map(),
    injections: map(),
    swellings: map(),
  };
  const regions = regionsOf(
    device,
    reservoir.grid,
    reservoir.model.wells.map(({ at }) => at),
    ports,
  );
  return { device, reservoir, logK, bare: { tx, ty, tz }, fluids, ports: uploadPorts(device, ports), regions };
}
