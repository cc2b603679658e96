import type { Device, Launch } from "../../backend/device.ts";
import { rowCount, type Shape } from "../../backend/frame.ts";
import type { Fluxes } from "../../backend/kernels.ts";
import type { Table } from "../../backend/table.ts";

/** Fills a record of two sums: what enters through the sides, and what leaves. */
export function bindSideFlows(device: Device, sums: Table, shape: Shape, fluxes: Fluxes): Launch {
  return sums.bindSum(rowCount(shape), (partials) => device.bind("sideFlows", { ...shape, ...fluxes, partials }));
}
