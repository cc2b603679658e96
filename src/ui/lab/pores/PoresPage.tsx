import "./pores.css";
import { proxy } from "comlink";
import { type ReactNode, useMemo } from "react";
import * as z from "zod";
import { type PoreOptions, poreProblems, poreSchema } from "../../../models/pore/options.ts";
import type { PoreFrame } from "../../../models/pore/simulate.ts";
import { Working } from "../../controls/Working.tsx";
import { useLabOptions } from "../options.ts";
import { Remarks } from "../parts.tsx";
import { type Stream, useStream } from "../useStream.ts";
import { Film } from "./Film.tsx";
import { PoreSettings, refusalOf } from "./PoreSettings.tsx";
import type { PoresApi } from "./worker.ts";

const schema = poreSchema.extend({ show: z.enum(["excess", "A", "B", "C"]).default("excess") });

function spawn(): Worker {
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}

function filming(options: PoreOptions): Stream<PoresApi, { options: PoreOptions; frames: PoreFrame[] }> {
  return (api, report) => {
    let frames: PoreFrame[] = [];
    function add(frame: PoreFrame): void {
      frames = [...frames, frame];
      report({ options, frames });
    }
    return api.film(options, proxy(add));
  };
}

export default function PoresPage(): ReactNode {
  const [{ show, ...options }, change] = useLabOptions("pores", schema);
  // As text, so that showing another solute does not start another run.
  const text = JSON.stringify(options);
  const [problem] = poreProblems(options);
  const refusal = problem && refusalOf(problem);
  const stream = useMemo(() => (refusal ? undefined : filming(JSON.parse(text))), [refusal, text]);
  const { errand, news, stale } = useStream(spawn, stream);
  const latest = stale ? undefined : news?.frames.at(-1);
  const doing = latest ? `Running, ${Math.round((100 * latest.time) / options.time)}%` : "Setting up";

  return (
    <>
      <p className="note">
        A from the west and B from the east react to C, which precipitates on the grains and clogs the pores. The hybrid
        resolves pores only around the reaction, and is a continuum elsewhere. It runs in WASM on any back end, and the
        scenario's controls do not apply here.
      </p>
      <PoreSettings options={options} change={change}>
        <Working errand={errand} doing={doing} />
      </PoreSettings>
      <Remarks failure={refusal ?? errand.failure} />
      {news && (
        <Film
          key={JSON.stringify(news.options)}
          {...news}
          show={show}
          onShow={(show) => change({ show })}
          stale={stale}
        />
      )}
      <Remarks warnings={latest?.warnings} />
    </>
  );
}
