import { type Device, type DeviceBuffer, inSequence, upload } from "../../backend/device.ts";
import { allocateMap, framedCount } from "../../backend/frame.ts";
import { uploadSparse } from "../../backend/products.ts";
import { Table } from "../../backend/table.ts";
import { axisNames, type CellRange, cellsAlong, type Grid, outwardNormal, spacing } from "../../math/grid.ts";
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
  /** Under a water table: a map of the share of each cell that is saturated, at those moments. */
  saturated?(): DeviceBuffer;
}

function fluxesAlong({ flow: { fluxes } }: FlowView, axis: number): DeviceBuffer {
  return [fluxes.qx, fluxes.qy, fluxes.qz][axis];
}

export function observeHead({ device, grid, flow, moments, isFleeting }: FlowView, output: OutputOf<"head">): Observer {
  return observeMap(device, grid, { ...flow.headMap, moments, isFleeting }, output);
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
  const source = axis < 2 ? view.saturated?.() : undefined;
  const perWetArea = source ? [device.bind("divideBy", { source, destination: buffer, count: rows })] : [];
  for (const moment of moments) moment(inSequence([average, ...perWetArea]));
  const scale = units.flux / [dy * thickness, dx * thickness, dx * dy][axis];
  return observeMap(device, grid, { buffer, offset: 0, scale, moments, isFleeting }, output);
}

/** The sum of a map of rates over some cells, or faces. */
export function observeRate(
  { device, flow, moments }: FlowView,
  rates: DeviceBuffer,
  cells: CellRange,
  sign = 1,
): Observer {
  const sums = new Table(device, moments.length);
  recordAt(moments, sums.bindBoxSum(rates, flow.site.shape, cells));
  return { read: async (count) => readingsOf(await sums.read(count, ([sum]) => sign * sum * flow.site.units.flux)) };
}

export function observeDischarge(view: FlowView, { side }: OutputOf<"discharge">): Observer {
  const { axis, sign } = outwardNormal(side);
  const faces = cellsAlong(view.grid.cells, side);
  if (sign > 0) for (const corner of [faces.low, faces.high]) corner[axis]++;
  return observeRate(view, fluxesAlong(view, axis), faces, sign);
}
