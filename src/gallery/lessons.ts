import type { Lesson } from "./lesson.ts";
import { connectedChannels } from "./lessons/connectedChannels.ts";
import { correlationLength } from "./lessons/correlationLength.ts";
import { curseOfDimension } from "./lessons/curseOfDimension.ts";
import { enoughRealizations } from "./lessons/enoughRealizations.ts";
import { meanAquifer } from "./lessons/meanAquifer.ts";
import { multigrid } from "./lessons/multigrid.ts";
import { multilevelSampling } from "./lessons/multilevelSampling.ts";
import { protectingAWell } from "./lessons/protectingAWell.ts";
import { worthOfData } from "./lessons/worthOfData.ts";

export const lessons: Lesson[] = [
  correlationLength,
  meanAquifer,
  connectedChannels,
  enoughRealizations,
  protectingAWell,
  worthOfData,
  multigrid,
  multilevelSampling,
  curseOfDimension,
];
