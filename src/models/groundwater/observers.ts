import { type Device, type DeviceBuffer, upload } from "../../backend/device.ts";
import { allocateMap, framedCount } from "../../backend/frame.ts";
import { uploadSparse } from "../../backend/products.ts";
import { Table } from "../../backend/table.ts";
import { axisNames, cellsAlong, type Grid, outwardNormal, spacing } from "../../math/grid.ts";
import { type Moment, type Observer, observeMap, readingsOf, recordAt } from "../observer.ts";
import type { OutputOf } from "../outputs.ts";
import type { DarcyFlow } from "./flow.ts";

/** A flow at the moments at which one output is read: one, if it is steady. */
export interface FlowView {
  device: Device;
  grid: Grid;
  flow: Pick<DarcyFlow, "site" | "headMap" | "fluxes">;
  moments: Moment[];
  isFleeting: boolean;
}

function fluxesAlong({ flow: { fluxes } }: FlowView, axis: number): DeviceBuffer {
  return [fluxes.qx, fluxes.qy, fluxes.qz][axis];
}

export function observeHead({ device, grid, flow, ...timing }: FlowView, output: OutputOf<"head">): Observer {
  return observeMap(device, grid, { ...flow.headMap, ...timing }, output);
}

export function observeDarcyFlux(view: FlowView, output: OutputOf<"darcyFlux">): Observer {
  const { device, grid, flow, moments, isFleeting } = view;
  const { shape, units, thickness } = flow.site;
  const [[dx, dy], axis] = [spacing(grid), axisNames.indexOf(output.axis)];
  const step = [1, shape.nx + 2, (shape.nx + 2) * (shape.ny + 2)][axis];
  const rows = framedCount(shape);
  const faces = Array.from({ length: rows }, (_, cell) => ({
    indices: [cell, Math.min(cell + step, rows - 1)],
    weights: [0.5, 0.5],
  }));
  const [buffer, mean] = [allocateMap(device, shape), upload(device, new Float64Array(rows))];
  const values = fluxesAlong(view, axis);
  const average = device.bind("readCells", { ...uploadSparse(device, faces), values, mean, destination: buffer, rows });
  for (const moment of moments) moment(average);
  const scale = units.flux / [dy * thickness, dx * thickness, dx * dy][axis];
  return observeMap(device, grid, { buffer, offset: 0, scale, moments, isFleeting }, output);
}

export function observeDischarge(view: FlowView, { side }: OutputOf<"discharge">): Observer {
  const { device, grid, flow, moments } = view;
  const { axis, sign } = outwardNormal(side);
  const faces = cellsAlong(grid.cells, side);
  if (sign > 0) for (const corner of [faces.low, faces.high]) corner[axis]++;
  const sums = new Table(device, moments.length);
  recordAt(moments, sums.bindBoxSum(fluxesAlong(view, axis), flow.site.shape, faces));
  return { read: async (count) => readingsOf(await sums.read(count, ([sum]) => sign * sum * flow.site.units.flux)) };
}
