import { proxy, wrap } from "comlink";
import { create } from "zustand";
import { shallow } from "zustand/shallow";
import type { View } from "../../gallery/view.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { computedPart, type Query, type Results } from "../worker/protocol.ts";
import type { WorkerApi } from "../worker/worker.ts";
import { useSettings } from "./settings.ts";
import { awaitsTwin, useWorkbench } from "./workbench.ts";

interface ResultsState extends Results {
  /** Of the latest job. Results of an earlier one stay on show, faded, until they are replaced. */
  revision: number;
  /** The scenario that the ensemble on show answers, for its labels. */
  ensembleScenario?: Scenario;
}

export const useResults = create<ResultsState>(() => ({ revision: 0 }));

const worker = new Worker(new URL("../worker/worker.ts", import.meta.url), { type: "module" });
export const remote = wrap<WorkerApi>(worker);

/** The scenarios of the jobs that may still be answered. */
const asked = new Map<number, Scenario>();

/** Results from before this job are of another site, and are not worth showing even faded. */
let firstOfWork = { id: "", revision: 0 };

function queryOf(view: View): Query {
  const { pinned: _pinned, zoom: _zoom, lesson: _lesson, paper: _paper, ...rest } = view;
  const { race: _race, lab: _lab, twin: _twin, ...query } = rest;
  return query;
}

function receive(update: Results): void {
  const { revision: answered = 0 } = update.ensemble ?? update.member ?? update.headway ?? update.failure ?? {};
  if (answered < firstOfWork.revision) return;
  const revision = update.ensemble ? answered : 0;
  useResults.setState(revision ? { ...update, ensembleScenario: asked.get(revision) } : update);
  for (const earlier of asked.keys()) if (earlier < revision) asked.delete(earlier);
}

/** Calls `send` with the values that `read` gives, whenever one of them has changed. */
function onChange<Values extends object>(read: () => Values, send: (values: Values) => void): void {
  let sent: Values | undefined;
  const check = (): void => {
    const values = read();
    if (shallow(sent, values)) return;
    sent = values;
    send(values);
  };
  useWorkbench.subscribe(check);
  useSettings.subscribe(check);
  check();
}

export function startComputing(): void {
  const state = useWorkbench.getState;
  worker.addEventListener("error", ({ message = "It could not be loaded." }) => {
    const { revision } = useResults.getState();
    receive({ failure: { revision, message: `The computing thread failed. Reload the page. ${message}` } });
  });
  void remote.connect(proxy(receive), queryOf(state().view));

  let sentKey = "";
  onChange(
    () => {
      const { scenario, view, problems, huge, restarts } = state();
      const runs = problems.length || huge || view.lab || awaitsTwin() ? {} : { scenario, pinned: view.pinned };
      return { ...runs, restarts, backend: useSettings.getState().backend };
    },
    (job) => {
      const key = [computedPart(job.scenario), computedPart(job.pinned), job.restarts, job.backend].join();
      if (key === sentKey) return;
      sentKey = key;
      const revision = useResults.getState().revision + 1;
      if (job.scenario) asked.set(revision, job.scenario);
      const { id } = state();
      const opened = id !== firstOfWork.id;
      if (opened) firstOfWork = { id, revision };
      useResults.setState({ revision, ...(opened && { ensemble: undefined, member: undefined }) });
      void remote.setJob({ ...job, revision, work: id });
    },
  );
  onChange(() => queryOf(state().view), remote.setQuery);
  onChange(
    () => ({ paused: state().paused }),
    ({ paused }) => remote.setPaused(paused),
  );
}

export function useStale(result: "ensemble" | "member"): boolean {
  return useResults((results) => results[result]?.revision !== results.revision);
}
