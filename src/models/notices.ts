import { ScenarioError } from "../definition/errors.ts";

/** Reports trouble before a batch has finished. A run keeps the first message on each topic. */
export type Warn = (topic: string, message: string) => void;

/** A nonlinear or transient solve that cannot go on. The cause is a sentence, with what would help. */
export function failureIn(realization: number, cause: string): ScenarioError {
  return new ScenarioError([{ path: ["model"], message: `realization ${realization} could not be solved. ${cause}` }]);
}
