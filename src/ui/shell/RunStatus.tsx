import { Pause, Pin, PinOff, Play, RotateCcw, Timer } from "lucide-react";
import type { ReactNode } from "react";
import { isEnsemble } from "../../estimators/estimators.ts";
import { IconButton } from "../controls/inputs.tsx";
import { showDialog } from "../state/dialog.ts";
import { useResults, useStale } from "../state/results.ts";
import { embeddedControls } from "../state/settings.ts";
import { changeView, useWorkbench } from "../state/workbench.ts";
import { counted, formatCount, formatDuration, formatNumber } from "../text/format.ts";

const backendNames = { wasm: "WASM", webgpu: "WebGPU" };

export function RunStatus(): ReactNode {
  const { scenario, view, paused, restarts, problems, huge } = useWorkbench();
  const latest = useResults((results) => results.ensemble);
  const ensemble = useStale("ensemble") ? undefined : latest;
  const failed = useResults(({ failure, revision }) => failure?.revision === revision);
  const headway = useResults(({ headway, revision }) => (headway?.revision === revision ? headway : undefined));
  const { solves = 0, share = 0 } = ensemble ?? headway ?? {};
  const { seconds = 0, done = false } = ensemble ?? {};
  const stage = ensemble ? ensemble.diagnostics.equations?.stage : headway?.stage;
  const samples = isEnsemble(scenario.estimator) ? scenario.estimator.samples : undefined;

  const stopped = failed || problems.length > 0 || huge !== undefined;
  const state = stopped ? "Stopped" : done ? "Done" : paused ? "Paused" : "Running";
  const pace = done ? `in ${formatDuration(seconds)}` : `${formatNumber(solves / seconds, 2)}/s`;
  return (
    <section className="run" aria-label="Run" data-state={state} data-solves={solves} data-backend={ensemble?.backend}>
      <div className="progress">
        <p>
          <b role="status">{done && samples && solves < samples ? "Accurate enough" : state}</b>
          <span>
            {samples
              ? `${formatCount(solves)} of ${formatCount(samples)}`
              : (solves > 0 || !done) && counted(solves, "solve")}
          </span>
        </p>
        <progress aria-label="Progress" value={share} />
        <p className="muted" title={ensemble?.backendDetail}>
          {stage && !stopped ? (
            <span className="stage">{stage}</span>
          ) : (
            <>
              <span>{latest && `on ${backendNames[latest.backend]}`}</span>
              <span>{ensemble ? pace : state === "Running" && "setting up…"}</span>
            </>
          )}
        </p>
      </div>
      <IconButton
        icon={paused ? Play : Pause}
        label={paused ? "Resume" : "Pause"}
        disabled={stopped || (done && !paused)}
        onClick={() => useWorkbench.setState({ paused: !paused })}
      />
      <IconButton
        icon={RotateCcw}
        label="Restart"
        onClick={() => useWorkbench.setState({ restarts: restarts + 1, paused: false })}
      />
      {!embeddedControls && (
        <IconButton icon={Timer} label="Benchmark this device" onClick={() => showDialog("Benchmark")} />
      )}
      <button
        type="button"
        title="Keep this run, then change something to see the two side by side"
        disabled={!view.pinned && stopped}
        onClick={() => changeView({ pinned: view.pinned ? undefined : scenario, pinnedFollows: undefined })}
      >
        {view.pinned ? <PinOff size={15} /> : <Pin size={15} />}
        {view.pinned ? "Unpin" : "Pin"}
      </button>
    </section>
  );
}
