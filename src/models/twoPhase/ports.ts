import { allocateLanes, type Device, type DeviceBuffer, upload } from "../../backend/device.ts";
import { framedIndex } from "../../backend/frame.ts";
import { cellAt, cellsAlong, forEachCell, outwardNormal, type Side, sidesOf } from "../../math/grid.ts";
import { wellIndexOf } from "../groundwater/site.ts";
import type { Reservoir } from "./reservoir.ts";

/** A well, or one face of an open side. */
export interface Port {
  /** The well's number, or the side. */
  owner: number | Side;
  place: [cell: number, axis: number, face: number];
  fitting: [rate: number, index: number, level: number];
}

/** See `Ports` in the kernels. */
export interface DevicePorts {
  places: DeviceBuffer<"integer">;
  fittings: DeviceBuffer;
  ports: DeviceBuffer;
  count: number;
}

/** The wells come first. */
export function portsOf({ grid, model, site: { shape, units } }: Reservoir): Port[] {
  const ports = model.wells.map(
    ({ at, rate = 0, head, radius = 0 }, owner): Port => ({
      owner,
      place: [framedIndex(shape, ...cellAt(grid, at)), 3, 0],
      fitting:
        head === undefined
          ? [rate / units.flux, 0, 0]
          : [0, wellIndexOf(grid, radius), (head - units.datum) / units.head],
    }),
  );
  for (const owner of sidesOf(grid).filter((side) => model.boundaries[side])) {
    const { axis, sign } = outwardNormal(owner);
    forEachCell(cellsAlong(grid.cells, owner), (cell) => {
      const inside = framedIndex(shape, ...cell);
      if (sign > 0) cell[axis]++;
      ports.push({ owner, place: [inside, axis, framedIndex(shape, ...cell)], fitting: [-sign, 0, 0] });
    });
  }
  return ports;
}

export function uploadPorts(device: Device, list: Port[]): DevicePorts {
  const places = device.allocate(3 * list.length, "integer");
  device.write(
    places,
    list.flatMap(({ place }) => place),
  );
  const fittings = upload(
    device,
    list.flatMap(({ fitting }) => fitting),
  );
  return { places, fittings, ports: allocateLanes(device, 3 * list.length), count: list.length };
}
