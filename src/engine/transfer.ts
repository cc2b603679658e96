import { transfer, transferHandlers } from "comlink";
import { BackendError, type Problem, ScenarioError } from "../definition/errors.ts";

/** Marks every typed array in a result, or in the given part of it, to be moved to the other thread, not copied. */
export function moved<Value extends object>(value: Value, within: object = value): Value {
  const buffers = new Set<ArrayBuffer>();
  const collect = (part: unknown): void => {
    if (ArrayBuffer.isView(part)) buffers.add(part.buffer as ArrayBuffer);
    else if (part && typeof part === "object") Object.values(part).forEach(collect);
  };
  collect(within);
  return transfer(value, [...buffers]);
}

const plainErrors = transferHandlers.get("throw");

/** Comlink turns each error into a plain one; ours must keep their class, which tells bad input from a fault. */
export function keepErrorClasses(): void {
  if (!plainErrors) return;
  type Sent = { problems?: Problem[]; backend?: string };
  transferHandlers.set("throw", {
    canHandle: plainErrors.canHandle,
    serialize(thrown): [Sent, Transferable[]] {
      const { value } = thrown as { value: unknown };
      const problems = value instanceof ScenarioError ? value.problems : undefined;
      const backend = value instanceof BackendError ? value.message : undefined;
      // The page's own thread has only Comlink's handler, and reads the plain part.
      return [{ ...(plainErrors.serialize(thrown)[0] as object), problems, backend }, []];
    },
    deserialize(sent: Sent): unknown {
      if (sent.problems) throw new ScenarioError(sent.problems);
      if (sent.backend) throw new BackendError(sent.backend);
      return plainErrors.deserialize(sent);
    },
  });
}
