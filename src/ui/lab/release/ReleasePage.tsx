import "./release.css";
import { proxy } from "comlink";
import { type ReactNode, useMemo, useState } from "react";
import {
  type Measurement,
  type ReleaseInput,
  releaseProblems,
  releaseSchema,
} from "../../../estimators/release/options.ts";
import type { ReleaseUpdate } from "../../../estimators/release/reconstruct.ts";
import { Working } from "../../controls/Working.tsx";
import { changeLab, useLabOptions } from "../options.ts";
import { Remarks } from "../parts.tsx";
import { type Stream, useStream } from "../useStream.ts";
import { FileButton, OwnReadings } from "./OwnReadings.tsx";
import { ReleaseResults } from "./ReleaseResults.tsx";
import { ReleaseSettings, refusalOf } from "./ReleaseSettings.tsx";
import { spawn } from "./spawn.ts";
import type { ReleaseApi } from "./worker.ts";

function sampling(input: ReleaseInput): Stream<ReleaseApi, ReleaseUpdate> {
  return (api, report) => {
    let result: ReleaseUpdate["result"];
    function add(update: ReleaseUpdate): void {
      result = update.result ?? result;
      report({ ...update, result });
    }
    return api.sample(input, proxy(add));
  };
}

export default function ReleasePage(): ReactNode {
  const [input, change] = useLabOptions("release", releaseSchema);
  const [upload, setUpload] = useState<{ file: File; key: number; isRead: boolean }>();
  const isWaiting = upload?.isRead === false;
  // As text, so that only a real change starts another run.
  const text = JSON.stringify(input);
  const refusal = useMemo(() => releaseProblems(JSON.parse(text)).map(refusalOf).join(" "), [text]);
  const stream = useMemo(
    () => (refusal || isWaiting ? undefined : sampling(JSON.parse(text))),
    [refusal, isWaiting, text],
  );
  const { errand, news, stale } = useStream(spawn, stream);
  const latest = stale ? undefined : news;
  const doing = latest
    ? `${latest.kept ? "Sampling" : "Warming up"}, ${Math.round(100 * latest.share)}%`
    : "Setting up";

  function startAfresh(release: ReleaseInput): void {
    setUpload(undefined);
    changeLab({ release });
  }

  function take(measurements?: Measurement[]): void {
    setUpload((before) => before && { ...before, isRead: measurements !== undefined });
    // A paper's velocity and dispersion must not pass for the user's.
    if (measurements) changeLab({ release: { ...(input.measurements && input), measurements } });
  }

  return (
    <>
      <p className="note">
        Where was the contaminant at time 0? Generalised hybrid Monte Carlo samples the profiles along a flow line that
        could have left the readings. A twin hides a true release and reads it with noise; or open your own table of
        place, time and concentration. The scenario's controls do not apply here.
      </p>
      <ReleaseSettings input={input} change={change} onCase={(name) => startAfresh({ case: name })}>
        <FileButton onFile={(file) => setUpload({ file, key: (upload?.key ?? 0) + 1, isRead: false })} />
        <Working errand={errand} doing={doing} />
      </ReleaseSettings>
      {upload && (isWaiting || input.measurements) && (
        <OwnReadings
          key={upload.key}
          file={upload.file}
          onRead={take}
          onCancel={isWaiting ? () => setUpload(undefined) : undefined}
        />
      )}
      <Remarks failure={isWaiting ? undefined : refusal || errand.failure} warnings={latest?.result?.warnings} />
      {latest?.result && !latest.done && (
        <p className="note">The chains have not ended: this is from their first {latest.result.chains.kept} samples.</p>
      )}
      {latest?.result && <ReleaseResults result={latest.result} />}
    </>
  );
}
