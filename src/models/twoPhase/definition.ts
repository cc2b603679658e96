import type { ModelDefinition } from "../model.ts";
import type { TwoPhase } from "./schema.ts";

export const twoPhase: ModelDefinition<TwoPhase> = {
  offers: () => ["field", "flow", "saturation", "twoPhase"],
  problems: () => [{ path: ["model", "type"], message: '"twoPhase" is not available in this version of Darcyscope' }],
  nanoseconds: () => 0,
};
