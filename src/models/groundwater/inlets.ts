// Where streamlines start.
import type { Device } from "../../backend/device.ts";
import { framedIndex } from "../../backend/frame.ts";
import {
  allCells,
  type CellRange,
  type Cells,
  cellsAlong,
  forEachCell,
  type Grid,
  isSolid,
  outwardNormal,
  type Point,
  sidesOf,
} from "../../math/grid.ts";
import type { DarcyFlow } from "./flow.ts";
import { locatorOf } from "./positions.ts";

/** Spreads two shares from 0 to 1 over a face or a cell. */
type Spread = (along: number, across: number) => number[];

/** A face or a cell through which water enters. */
interface Inlet {
  cell: Cells;
  inflow: number;
  spread: Spread;
}

interface Row {
  inlets: Inlet[];
  inflow: number;
}

/** A cell that gains less than this share of the flow through its faces only shows the solver's rounding. */
const roundingShare = 1e-5;
const goldenSection = (Math.sqrt(5) - 1) / 2;

const roundTheCentre: Spread = (along, across) => [
  0.5 + 0.4 * Math.cos(2 * Math.PI * along),
  0.5 + 0.4 * Math.sin(2 * Math.PI * along),
  0.1 + 0.8 * across,
];

function rowsOf(cells: CellRange, along: number, spread: Spread, inflowOf: (cell: Cells) => number): Row[] {
  const rows: Row[] = [];
  forEachCell(cells, (cell) => {
    if (cell[along] === 0) rows.push({ inlets: [], inflow: 0 });
    const [row, inflow] = [rows[rows.length - 1], inflowOf(cell)];
    if (!(inflow > 0)) return;
    row.inlets.push({ cell, inflow, spread });
    row.inflow += inflow;
  });
  return rows.filter(({ inflow }) => inflow > 0);
}

async function inletRows(device: Device, grid: Grid, { site, fluxes }: DarcyFlow): Promise<Row[]> {
  const buffers = [fluxes.qx, fluxes.qy, fluxes.qz].slice(0, grid.cells.length);
  const faces = await Promise.all(buffers.map((buffer) => device.read(buffer)));
  const strides = [1, site.shape.nx + 2, (site.shape.nx + 2) * (site.shape.ny + 2)];
  const flux = (cell: Cells, axis: number, isHigh: boolean): number =>
    faces[axis][(framedIndex(site.shape, ...cell) + Number(isHigh) * strides[axis]) * device.lanes];
  const onSides = sidesOf(grid).flatMap((side) => {
    const { axis, sign } = outwardNormal(side);
    const spread: Spread = (...shares) => [...shares.slice(0, axis), Number(sign > 0), ...shares.slice(axis)];
    return rowsOf(
      cellsAlong(grid.cells, side),
      Number(axis === 0),
      spread,
      (cell) => -sign * flux(cell, axis, sign > 0),
    );
  });
  const inCells = rowsOf(allCells(grid.cells), 0, roundTheCentre, (cell) => {
    let [gain, throughflow] = [0, 0];
    for (let axis = 0; axis < cell.length; axis++) {
      const [low, high] = [flux(cell, axis, false), flux(cell, axis, true)];
      gain += high - low;
      throughflow += Math.abs(high) + Math.abs(low);
    }
    return gain > roundingShare * throughflow ? gain : 0;
  });
  return [...onSides, ...inCells];
}

/** The part that holds a share of the parts' whole inflow, and the share of its own that comes before that. */
function partAt<Part extends { inflow: number }>(parts: Part[], share: number): [Part, number] {
  let rest = share * parts.reduce((sum, { inflow }) => sum + inflow, 0);
  let index = 0;
  while (index < parts.length - 1 && rest >= parts[index].inflow) rest -= parts[index++].inflow;
  return [parts[index], Math.min(1, rest / parts[index].inflow)];
}

/**
 * Starting points, in cell widths, that each stand for the same inflow in the device's first realization. In a solid
 * they form a Fibonacci lattice, since equal gaps along a side's rows could line them up.
 */
export async function streamlineStarts(device: Device, grid: Grid, flow: DarcyFlow, count: number): Promise<Point[]> {
  const [rows, locate] = await Promise.all([inletRows(device, grid, flow), locatorOf(device, flow)]);
  return Array.from({ length: rows.length ? count : 0 }, (_, index) => {
    const [{ inlets }, across] = partAt(rows, (index + 0.5) / count);
    const [{ cell, spread }, along] = partAt(inlets, isSolid(grid) ? ((index + 0.5) * goldenSection) % 1 : across);
    const [i, j, k = 0] = cell;
    return locate([i, j, k, ...spread(along, across)]);
  });
}
