import { cellCountOf, framedCount } from "../../frame.ts";
import type { TrackingKernels, TransportKernels } from "../../kernels/transport.ts";
import { flat, perCell, perEntry, perFace, perMatrixRow, perRow, type ThreadsOf } from "./layouts.ts";

export const transportThreads: ThreadsOf<TrackingKernels & TransportKernels> = {
  track: ({ count }, packs) => flat(count * packs * 4),
  timesToWell: (shape, packs) => flat(cellCountOf(shape) * packs * 4),
  arrivedBy: ({ count }, packs) => flat(count * packs * 4),

  faceCoefficients: perFace,
  emptyingRates: perRow,
  fillCapacities: perCell,
  dissolve: perEntry,
  settleMass: (shape, packs) => perCell({ ...shape, nz: 1 }, packs),
  eulerStep: perCell,
  solidEulerStep: perCell,
  drainExposure: perRow,
  plumeMoments: perRow,
  sideOutflow: perMatrixRow,
  cornerTensors: perFace,
  walk: ({ count }, packs) => flat(count * packs * 4),
  particleMasses: ({ count, perRow }, packs) => flat(Math.ceil(count / perRow) * packs * 4),
  deposit: ({ count, ...shape }, packs) => flat(Math.max(count, framedCount(shape)) * packs * 4),
};
