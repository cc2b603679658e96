import "./benchmark.css";
import { Check, Copy, Play, Square } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { BenchmarkProgress } from "../../engine/benchmark/benchmark.ts";
import type { BenchmarkReport } from "../../engine/benchmark/report.ts";
import { adapterInWords, benchmarkRows, benchmarkText, verdictInWords } from "../../engine/benchmark/wording.ts";
import { Dialog } from "../dialogs/Dialog.tsx";
import { Table } from "../lab/Table.tsx";
import { type Stream, useStream } from "../lab/useStream.ts";
import { showDialog } from "../state/dialog.ts";
import { useWorkbench } from "../state/workbench.ts";
import type { BenchmarkApi } from "./worker.ts";

const spawn = (): Worker => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });

function markAddress(isShown: boolean): void {
  history.replaceState(history.state, "", `${location.pathname}${isShown ? "?benchmark" : ""}${location.hash}`);
}

/** The workbench's own run would compete for the processor and the GPU. */
function takeOver(): () => void {
  const { paused } = useWorkbench.getState();
  useWorkbench.setState({ paused: true });
  markAddress(true);
  return () => {
    useWorkbench.setState({ paused });
    markAddress(false);
  };
}

function CopyReport({ report }: { report: BenchmarkReport }): ReactNode {
  const [outcome, setOutcome] = useState<"copied" | "refused">();
  const text = benchmarkText(report, navigator.userAgent);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("copied");
    } catch {
      setOutcome("refused");
    }
  }
  return (
    <>
      <button type="button" onClick={copy}>
        {outcome === "copied" ? <Check size={15} /> : <Copy size={15} />}
        {outcome === "copied" ? "Copied" : "Copy the report"}
      </button>
      {outcome === "refused" && (
        <label>
          This page may not use the clipboard. Copy the report from here:
          <textarea readOnly rows={10} value={text} onFocus={({ target }) => target.select()} />
        </label>
      )}
    </>
  );
}

function Findings({ report, busy }: { report: BenchmarkReport; busy: boolean }): ReactNode {
  return (
    <>
      <p className={report.adapter?.isSoftware === false ? undefined : "banner"}>{adapterInWords(report)}</p>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
      <div className="timings" tabIndex={0}>
        <Table label="Timings" rows={benchmarkRows(report)} />
      </div>
      <p className="help">
        “Per second” counts whole realizations, once under way, with WASM on up to {report.cores} of the processor's
        cores. “Set-up” is the time to the first results.
        {report.adapter && " “Difference” is the largest gap between the back ends, over a map's largest value."}
      </p>
      {!busy && (
        <p className="verdict" role="status" data-verdict={report.verdict}>
          {verdictInWords(report)}
        </p>
      )}
    </>
  );
}

export default function Benchmark(): ReactNode {
  const [stream, setStream] = useState<Stream<BenchmarkApi, BenchmarkProgress>>();
  const { errand, news, stale } = useStream(spawn, stream);
  const progress = stale ? undefined : news;
  const start = (): void => setStream((): typeof stream => (api, report) => api.benchmark(report));
  useEffect(takeOver, []);

  return (
    <Dialog title="Benchmark this device" onClose={() => showDialog(undefined)}>
      <div className="benchmark">
        <p className="lead">
          Times the processor (WASM) and the graphics card (WebGPU) on the same aquifers, and checks that they give the
          same answers. It takes half a minute or more, and your own run waits. Nothing is sent anywhere.
        </p>
        {progress && <Findings report={progress.report} busy={errand.busy} />}
        {errand.failure && (
          <p className="banner error" role="alert">
            The benchmark stopped. {errand.failure}
          </p>
        )}
        <footer>
          <button type="button" className={stream ? undefined : "primary"} onClick={errand.busy ? errand.stop : start}>
            {errand.busy ? <Square size={15} /> : <Play size={15} />}
            {errand.busy ? "Stop" : stream ? "Start again" : "Start"}
          </button>
          {errand.busy ? (
            <>
              <progress aria-label="Benchmark progress" value={progress?.share ?? 0} />
              <span className="muted">{progress?.stage ?? "Looking for a GPU"}</span>
            </>
          ) : (
            progress && <CopyReport report={progress.report} />
          )}
        </footer>
      </div>
    </Dialog>
  );
}
