import "./vectors.css";
import { Dices, Pause, Play } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import type { Evidence } from "../../../fields/evidence/evidence.ts";
import { methodTitles, vectorOptionsSchema } from "../../../fields/vectors/options.ts";
import type { Scene } from "../../../fields/vectors/scene.ts";
import { unitOf } from "../../../scenario/units.ts";
import { Select } from "../../controls/inputs.tsx";
import { Working } from "../../controls/Working.tsx";
import { type Task, useErrand } from "../../state/useErrand.ts";
import { useWorkbench } from "../../state/workbench.ts";
import { formatNumber } from "../../text/format.ts";
import { axisTitle, withUnit } from "../../text/labels.ts";
import { EvidenceView } from "../EvidenceView.tsx";
import { useLabOptions } from "../options.ts";
import { Remarks, Setting } from "../parts.tsx";
import { SampleCount } from "../SampleCount.tsx";
import { type Stream, useStream } from "../useStream.ts";
import { SceneCard } from "./SceneCard.tsx";
import type { Scenes, VectorsApi } from "./worker.ts";

const spectra = { scenario: "Of your covariance", kolmogorov: "Kolmogorov's power law" };
const kindTitles = { incompressible: "The incompressible field", potential: "The potential field" };

function spawn(): Worker {
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}

function caption({ size, shortestWave }: Scene, unit: string): string {
  const [extent, wave] = [size, [shortestWave]].map((lengths) =>
    withUnit(lengths.map((length) => formatNumber(length)).join(" × "), unit),
  );
  const slab = size.length === 3 ? ", seen from above," : ",";
  return `The pictures cover ${extent}${slab} and hold the waves longer than ${wave}. The evidence is on all waves.`;
}

export default function VectorsPage(): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  const canRun = useWorkbench(({ problems }) => problems.length === 0);
  const [{ kind, method, spectrum, samples, realization }, setOptions] = useLabOptions("vectors", vectorOptionsSchema);
  const [playing, setPlaying] = useState(() => !matchMedia("(prefers-reduced-motion: reduce)").matches);
  const task = useMemo((): Task<VectorsApi, Scenes> | undefined => {
    const options = vectorOptionsSchema.parse({ method, spectrum, realization });
    return canRun ? (api) => api.scenes(scenario, options) : undefined;
  }, [canRun, scenario, method, spectrum, realization]);
  const stream = useMemo((): Stream<VectorsApi, Evidence> | undefined => {
    const options = vectorOptionsSchema.parse({ kind, method, spectrum, samples });
    return canRun ? (api, report) => api.evidence(scenario, options, report) : undefined;
  }, [canRun, scenario, kind, method, spectrum, samples]);
  const [drawing, { errand: sampling, news, stale }] = [useErrand(spawn, task), useStream(spawn, stream)];
  const [{ scenes = [], notes = [] } = {} as Partial<Scenes>, unit] = [
    drawing.result,
    unitOf("length", scenario.units),
  ];

  return (
    <>
      <p>
        Two random velocity fields with one spectrum: one has no divergence, and the other no curl. Of your scenario
        they take the covariance, the number of axes and the seed. {notes.join(" ")}
      </p>
      <div className="lab-settings">
        <Setting name="Method">
          <Select label="Method" value={method} options={methodTitles} onChange={(to) => setOptions({ method: to })} />
        </Setting>
        <Setting name="Spectrum">
          <Select label="Spectrum" value={spectrum} options={spectra} onChange={(to) => setOptions({ spectrum: to })} />
        </Setting>
        <button type="button" onClick={() => setOptions({ realization: realization + 1 })}>
          <Dices size={15} /> Another
        </button>
        <button type="button" onClick={() => setPlaying(!playing)}>
          {playing ? <Pause size={15} /> : <Play size={15} />} {playing ? "Hold still" : "Let them drift"}
        </button>
        <Working errand={drawing} doing="Drawing" />
      </div>
      <Remarks failure={drawing.failure ?? sampling.failure} warnings={news?.warnings} />
      <div className="lab-cards" aria-busy={drawing.busy}>
        {scenes.map((scene) => (
          <SceneCard key={scene.kind} scene={scene} playing={playing} />
        ))}
      </div>
      {scenes.length > 0 && <p className="note">{caption(scenes[0], unit)}</p>}
      <div className="lab-settings">
        <Setting name="Evidence on">
          <Select label="Evidence on" value={kind} options={kindTitles} onChange={(to) => setOptions({ kind: to })} />
        </Setting>
        <SampleCount value={samples} onChange={(count) => setOptions({ samples: count })} />
        <Working errand={sampling} doing="Sampling" />
      </div>
      <EvidenceView evidence={news ? [news] : []} stale={stale} lagTitle={() => axisTitle("Lag", unit)} />
    </>
  );
}
