import type { Lesson } from "./lesson.ts";
import { connectedChannels } from "./lessons/connectedChannels.ts";
import { correlationLength } from "./lessons/correlationLength.ts";
import { curseOfDimension } from "./lessons/curseOfDimension.ts";
import { enoughRealizations } from "./lessons/enoughRealizations.ts";
import { whatHeadsTell } from "./lessons/hiddenAquifer.ts";
import { meanAquifer } from "./lessons/meanAquifer.ts";
import { multigrid } from "./lessons/multigrid.ts";
import { multilevelSampling } from "./lessons/multilevelSampling.ts";
import { perturbation } from "./lessons/perturbation.ts";
import { protectingAWell } from "./lessons/protectingAWell.ts";
import { truncatedField } from "./lessons/truncatedField.ts";
import { worthOfData } from "./lessons/worthOfData.ts";

export const lessons: Lesson[] = [
  correlationLength,
  meanAquifer,
  connectedChannels,
  enoughRealizations,
  protectingAWell,
  worthOfData,
  whatHeadsTell,
  multigrid,
  multilevelSampling,
  curseOfDimension,
  perturbation,
  truncatedField,
];
