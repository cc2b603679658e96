import { type Remote, wrap } from "comlink";
import { useCallback, useEffect, useRef, useState } from "react";
import { messageOf } from "../text/format.ts";

export type Task<Api, Result> = (api: Remote<Api>) => Promise<Result>;

export interface Errand<Result> {
  /** While `busy`, that of the task before. */
  result?: Result;
  failure?: string;
  busy: boolean;
  stopped?: boolean;
  stop: () => void;
  retry: () => void;
}

type Outcome<Result> = Pick<Errand<Result>, "result" | "failure" | "stopped">;

/** Runs a task in a worker of its own. It cannot be interrupted, so one that is no longer wanted loses its worker. */
export function useErrand<Api, Result>(spawn: () => Worker, task: Task<Api, Result> | undefined): Errand<Result> {
  const thread = useRef<{ worker: Worker; api: Remote<Api> }>(undefined);
  const [outcome, setOutcome] = useState<Outcome<Result> & { of?: Task<Api, Result> }>({});
  const busy = task !== undefined && outcome.of !== task;
  const dismiss = useCallback(() => {
    thread.current?.worker.terminate();
    thread.current = undefined;
  }, []);

  useEffect(() => dismiss, [dismiss]);

  useEffect(() => {
    if (!task || !busy) return;
    if (!thread.current) {
      const worker = spawn();
      thread.current = { worker, api: wrap(worker) };
    }
    let settled = false;
    function settle(next: Outcome<Result>): void {
      settled = true;
      setOutcome({ ...next, of: task });
    }
    thread.current.worker.onerror = ({ message = "It could not be loaded." }) => {
      dismiss();
      settle({ failure: `The working thread failed. ${message}` });
    };
    task(thread.current.api).then(
      (result) => settle({ result }),
      (error) => settle({ failure: messageOf(error) }),
    );
    return () => {
      if (!settled) dismiss();
    };
  }, [spawn, task, busy, dismiss]);

  const { result, failure, stopped } = outcome;
  return {
    ...(task && (busy ? { result } : { result, failure, stopped })),
    busy,
    stop: () => setOutcome({ of: task, stopped: true }),
    retry: () => setOutcome({}),
  };
}
