import { cellCountOf, type Shape } from "../../frame.ts";
import type { StatisticsKernels } from "../../kernels/statistics.ts";
import { flat, type Threads, type ThreadsOf } from "./layouts.ts";

const perCellOfAllLanes: Threads<Shape> = (shape) => flat(cellCountOf(shape));

export const statisticsThreads: ThreadsOf<StatisticsKernels> = {
  addMoments: perCellOfAllLanes,
  addToReplicates: perCellOfAllLanes,
  countBelow: perCellOfAllLanes,
  addCrossSums: perCellOfAllLanes,
  addToHistograms: perCellOfAllLanes,
};
