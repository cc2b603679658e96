import { type Device, type DeviceBuffer, inSequence, type Launch, upload } from "../../../backend/device.ts";
import { allocateMap, cellCountOf, countsOf } from "../../../backend/frame.ts";
import type { Operator } from "../../../backend/kernels/flow.ts";
import { bindBand, suitsBand } from "./band.ts";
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

interface VCycle {
  coarsen: Launch;
  cycle: Launch;
}

/** Multiplications for each of the finest cells: a fifth of an iteration. */
const factoringBudget = 8;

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

function bindLevel(device: Device, level: Level, finestCells: number, sweeps: number): VCycle {
  const { operator, reciprocals, rhs, heads, edges } = level;
  if (suitsBand(operator, factoringBudget * finestCells)) {
    const { factor, solve } = bindBand(device, operator, rhs, heads);
    return { coarsen: factor, cycle: solve };
  }
  const { anchors, anchored, tx, ty, tz, ...shape } = operator;
  const shifts = chooseShifts(edges);
  const kept = edges.map((along, axis) => keptFaces(along, shifts[axis]));
  const coarseEdges = kept.map((faces, axis) => faces.map((face) => edges[axis][face]));
  const [nx, ny, nz = 0] = kept.map((faces) => faces.length - 1);
  const coarse = allocateOperator(device, { nx, ny, nz }, anchored > 0);
  const [coarseReciprocals, coarseRhs, coarseHeads] = [0, 1, 2].map(() => allocateMap(device, coarse));
  const below = bindLevel(
    device,
    { operator: coarse, reciprocals: coarseReciprocals, rhs: coarseRhs, heads: coarseHeads, edges: coarseEdges },
    finestCells,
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
  const smoothing = { ...step, tx, ty, tz, reciprocals, rhs, heads, sweeps };
  return {
    coarsen: inSequence([
      ...edges.map((_, axis) => coarsen(axis, ratiosAlong(axis))),
      ...(anchored ? [coarsen(3, [1])] : []),
      device.bind("invertDiagonal", { ...coarse, reciprocals: coarseReciprocals }),
      below.coarsen,
    ]),
    // The way up mirrors the way down, since CG needs a symmetric preconditioner.
    cycle: inSequence([
      device.bind("smoothAndRestrict", { ...smoothing, coarse: coarseRhs }),
      below.cycle,
      device.bind("prolongAndSmooth", { ...smoothing, coarse: coarseHeads }),
    ]),
  };
}

/**
 * Aggregation multigrid with red–black sweeps: one each way on the finest level, two below. Cells wider than the
 * correlation length differ too much for sweeps, so the coarsest level is as fine as can be afforded, and solved exactly.
 */
export function bindVCycle(device: Device, system: LinearSystem, smoothed: DeviceBuffer): VCycle {
  const { reciprocals, residual, widths } = system;
  const edges = countsOf(system).map((count, axis) =>
    Array.from({ length: count + 1 }, (_, face) => face * widths[axis]),
  );
  return bindLevel(
    device,
    { operator: operatorOf(system), reciprocals, rhs: residual, heads: smoothed, edges },
    cellCountOf(system),
    1,
  );
}
