import type { TwoPhaseKernels } from "../../kernels/twoPhase.ts";
import { perCell, perEntry, perFace, perLane, perMatrixRow, perRow, type ThreadsOf } from "./layouts.ts";

export const twoPhaseThreads: ThreadsOf<TwoPhaseKernels> = {
  phaseProperties: perCell,
  waterFractions: perEntry,
  settleChanges: perEntry,

  floodFaces: perFace,
  floodStorage: perCell,
  // Wells may share a cell, so one thread takes them all.
  joinWells: perLane,
  wellInflows: perLane,
  sideInflows: perEntry,
  exposePorts: perEntry,

  counterflowRates: perRow,
  floodRates: perMatrixRow,
  fluxChanges: perMatrixRow,

  carryWater: perEntry,
  tradePhases: perCell,
  storeFluid: perEntry,
  averageFractions: perEntry,
  takeMeans: perEntry,
};
