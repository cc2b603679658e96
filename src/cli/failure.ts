import { getSystemErrorMap } from "node:util";
import { CommanderError } from "commander";
import { tell } from "./streams.ts";

/** A file, folder or flag on the command line is at fault. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** By name, since an error from a worker thread has lost its class. */
const exitCodes: Record<string, number> = {
  UsageError: 2,
  ScenarioError: 2,
  LinkError: 2,
  PartError: 2,
  BackendError: 3,
};

/** Throws what the operating system refused as a `UsageError` in its words, and anything else as it is. */
export function blame(action: string, error: unknown): never {
  const reason = getSystemErrorMap().get(Object(error).errno)?.[1];
  throw reason ? new UsageError(`Cannot ${action}: ${reason}.`) : error;
}

/** Says what went wrong, unless the argument parser already has. */
export function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : exitCodes.UsageError;
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  if (name === "ScenarioError") tell(`This scenario cannot be run.\n${message.replace(/^/gm, "  ")}`);
  else tell(name in exitCodes ? message : `The run failed: ${message}`);
  if (process.env.DARCYSCOPE_TRACE) tell(String(stack));
  return exitCodes[name] ?? 1;
}
