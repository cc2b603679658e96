import "./sharp.css";
import { type ReactNode, useMemo } from "react";
import { sharpSchema } from "../../../estimators/sharp/options.ts";
import type { SharpMap } from "../../../estimators/sharp/report.ts";
import { Working } from "../../controls/Working.tsx";
import { useWorkbench } from "../../state/workbench.ts";
import { useLabOptions } from "../options.ts";
import { Remarks } from "../parts.tsx";
import { type Stream, useStream } from "../useStream.ts";
import { SharpCharts } from "./SharpCharts.tsx";
import { SharpMaps } from "./SharpMaps.tsx";
import { SharpSettings } from "./SharpSettings.tsx";
import type { SharpApi } from "./worker.ts";

function spawn(): Worker {
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}

function stageOf(news: SharpMap | undefined): string {
  if (!news) return "Setting up";
  return `${news.sharp ? "Sharp" : "Smooth"} map, iteration ${(news.sharp ?? news.smooth).history.length + 1}`;
}

export default function SharpPage(): ReactNode {
  const scenario = useWorkbench(({ scenario }) => scenario);
  const [options, setOptions] = useLabOptions("sharp", sharpSchema);
  // The workbench's own twin experiment gives its truth once it is revealed.
  const revealed = useWorkbench(({ view }) => (view.twin?.revealed ? view.twin.seed : undefined));
  // As text, so that an unchanged setting starts nothing again.
  const request = JSON.stringify({ ...options, twin: options.twin ?? revealed });
  const isBare = !scenario.observations?.length;
  const stream = useMemo(
    (): Stream<SharpApi, SharpMap> | undefined =>
      isBare ? undefined : (api, report) => api.find(scenario, JSON.parse(request), report),
    [scenario, isBare, request],
  );
  const { errand, news, stale } = useStream(spawn, stream);
  const unfinished = errand.stopped && news && !stale ? ["Stopped before the end: these maps have not converged."] : [];

  return (
    <>
      <p>
        Heads tell little about edges, so a method has to bring its own taste. A smooth inversion blurs them; total
        variation (Barajas-Solano 2013) and a consensus of agents (Yang 2022) keep them.
      </p>
      <div className="lab-settings typed-settings">
        <SharpSettings options={options} onChange={setOptions} />
        <Working errand={errand} doing={stageOf(stale ? undefined : news)} />
      </div>
      {isBare && (
        <p className="banner" role="status">
          This scenario has no observations. Add some heads, or open a sharp map from the gallery's shelf “Learning from
          observations”.
        </p>
      )}
      <Remarks failure={errand.failure} warnings={stale ? [] : [...unfinished, ...(news?.warnings ?? [])]} />
      {news && <SharpMaps result={news} stale={stale} />}
      {news && <SharpCharts result={news} stale={stale} />}
    </>
  );
}
