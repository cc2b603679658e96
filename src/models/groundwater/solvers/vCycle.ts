import { type Device, type DeviceBuffer, inSequence, type Launch, upload } from "../../../backend/device.ts";
import { allocateMap, countsOf } from "../../../backend/frame.ts";
import type { Operator } from "../../../backend/kernels/flow.ts";
import { allocateOperator, operatorOf } from "./operator.ts";
import type { LinearSystem } from "./solver.ts";

interface Level {
  operator: Operator;
  reciprocals: DeviceBuffer;
  rhs: DeviceBuffer;
  heads: DeviceBuffer;
  /** The positions of its faces along each axis. */
  edges: number[][];
}

export interface VCycle {
  coarsen: Launch;
  cycle: Launch;
}

/** A point smoother only smooths along the short sides of flat cells, so only those are halved until the cells are cubes. */
function chooseShifts(edges: number[][]): number[] {
  const widths = edges.map((along) => (along.length > 2 ? along[1] : Number.POSITIVE_INFINITY));
  return widths.map((width) => Number(width < Math.SQRT2 * Math.min(...widths)));
}

/** Every second face, and the last: an odd count leaves a narrow last cell. */
function keptFaces(edges: number[], shift: number): number[] {
  return edges.map((_, face) => face).filter((face) => face % (1 + shift) === 0 || face === edges.length - 1);
}

/** From centre to centre across a face, or from the centre to the side. */
function gapAcross(edges: number[], face: number): number {
  return (edges[Math.min(face + 1, edges.length - 1)] - edges[Math.max(face - 1, 0)]) / 2;
}

function bindLevel(device: Device, { operator, reciprocals, rhs, heads, edges }: Level, sweeps: number): VCycle {
  const { anchors, anchored, tx, ty, tz, ...shape } = operator;
  const sweep = (colour: number, fromZero: boolean): Launch =>
    device.bind("sweep", { ...shape, tx, ty, tz, reciprocals, rhs, heads, colour, fromZero: Number(fromZero) });
  if (edges.every(({ length }) => length === 2)) return { coarsen: inSequence([]), cycle: sweep(0, true) };

  const shifts = chooseShifts(edges);
  const kept = edges.map((along, axis) => keptFaces(along, shifts[axis]));
  const coarseEdges = kept.map((faces, axis) => faces.map((face) => edges[axis][face]));
  const [nx, ny, nz = 0] = kept.map((faces) => faces.length - 1);
  const coarse = allocateOperator(device, { nx, ny, nz }, anchored > 0);
  const [coarseReciprocals, coarseRhs, coarseHeads] = [0, 1, 2].map(() => allocateMap(device, coarse));
  const below = bindLevel(
    device,
    { operator: coarse, reciprocals: coarseReciprocals, rhs: coarseRhs, heads: coarseHeads, edges: coarseEdges },
    2,
  );

  const step = { ...shape, shiftX: shifts[0], shiftY: shifts[1], shiftZ: shifts[2] ?? 0 };
  const coarsen = (axis: number, ratios: number[]): Launch => {
    const key = (["tx", "ty", "tz", "anchors"] as const)[axis];
    return device.bind("coarsen", {
      ...step,
      axis,
      fine: operator[key],
      coarse: coarse[key],
      ratios: upload(device, ratios),
    });
  };
  const ratiosAlong = (axis: number): number[] =>
    kept[axis].map((face, coarseFace) => gapAcross(edges[axis], face) / gapAcross(coarseEdges[axis], coarseFace));
  return {
    coarsen: inSequence([
      ...edges.map((_, axis) => coarsen(axis, ratiosAlong(axis))),
      ...(anchored ? [coarsen(3, [1])] : []),
      device.bind("invertDiagonal", { ...coarse, reciprocals: coarseReciprocals }),
      below.coarsen,
    ]),
    // The way up mirrors the way down, since CG needs a symmetric preconditioner.
    cycle: inSequence([
      ...Array.from({ length: sweeps }, (_, index) => sweep(0, index === 0)),
      device.bind("restrictResidual", { ...operator, ...step, rhs, heads, coarse: coarseRhs }),
      below.cycle,
      device.bind("prolong", { ...step, coarse: coarseHeads, heads }),
      ...Array.from({ length: sweeps }, () => sweep(1, false)),
    ]),
  };
}

/** Aggregation multigrid down to one cell, with red–black sweeps: one each way on the finest level, two below. */
export function bindVCycle(device: Device, system: LinearSystem, smoothed: DeviceBuffer): VCycle {
  const { reciprocals, residual, widths } = system;
  const edges = countsOf(system).map((count, axis) =>
    Array.from({ length: count + 1 }, (_, face) => face * widths[axis]),
  );
  return bindLevel(device, { operator: operatorOf(system), reciprocals, rhs: residual, heads: smoothed, edges }, 1);
}
