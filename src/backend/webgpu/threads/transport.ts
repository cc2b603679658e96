import type { TrackingKernels, TransportKernels } from "../../kernels/transport.ts";
import { flat, perCell, perFace, perLane, perRow, type ThreadsOf } from "./layouts.ts";

export const transportThreads: ThreadsOf<TrackingKernels & TransportKernels> = {
  track: ({ count }, packs) => flat(count * packs * 4),
  timesToWell: ({ nx, ny }, packs) => flat(nx * ny * packs * 4),
  arrivedBy: ({ count }, packs) => flat(count * packs * 4),

  faceCoefficients: perFace,
  emptyingRates: perRow,
  eulerStep: perCell,
  drainExposure: perRow,
  plumeMoments: perRow,
  sideOutflow: perLane,
  cornerTensors: perFace,
  walk: ({ count }, packs) => flat(count * packs * 4),
  particleMasses: ({ count, perRow }, packs) => flat(Math.ceil(count / perRow) * packs * 4),
  deposit: ({ count, nx, ny }, packs) => flat(Math.max(count, (nx + 2) * (ny + 2)) * packs * 4),
};
