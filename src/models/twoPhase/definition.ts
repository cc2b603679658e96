import type { ModelDefinition } from "../model.ts";
import { twoPhaseProblems } from "./checks.ts";
import { twoPhaseNanoseconds } from "./cost.ts";
import type { TwoPhase } from "./schema.ts";

export const twoPhase: ModelDefinition<TwoPhase> = {
  offers: () => ["field", "flow", "saturation", "twoPhase"],
  problems: twoPhaseProblems,
  nanoseconds: twoPhaseNanoseconds,
};
