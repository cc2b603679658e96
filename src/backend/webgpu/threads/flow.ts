import type { Shape } from "../../frame.ts";
import { bandLimits, type FlowKernels, type Shifts } from "../../kernels/flow.ts";
import { perCell, perEntry, perFace, perLane, perRow, type Threads, type ThreadsOf } from "./layouts.ts";

const perSecondCell: Threads<Shape> = ({ nx, ny, nz }, packs) => perCell({ nx: Math.ceil(nx / 2), ny, nz }, packs);
const perLink: Threads<unknown> = (_, packs) => [bandLimits.width * packs, 1];

function coarse({ nx, ny, nz, shiftX, shiftY, shiftZ }: Shape & Shifts): Shape {
  return { nx: (nx + shiftX) >> shiftX, ny: (ny + shiftY) >> shiftY, nz: (nz + shiftZ) >> shiftZ };
}

export const flowThreads: ThreadsOf<FlowKernels> = {
  conductances: perFace,
  fluxes: perFace,
  imbalances: perRow,
  sideFlows: perRow,
  drawOnAnchors: perEntry,

  invertDiagonal: perCell,
  divideByDiagonal: perCell,
  alignments: perRow,
  chooseTurn: perLane,
  turnAndApply: perRow,
  chooseStride: perLane,
  descend: perRow,
  checkProgress: perLane,

  coarsen: (args, packs) => perFace(coarse(args), packs),
  smoothAndRestrict: perSecondCell,
  prolongAndSmooth: perSecondCell,
  factorBand: perLink,
  solveBand: perLink,
};
