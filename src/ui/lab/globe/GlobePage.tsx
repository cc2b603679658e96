import "./globe.css";
import type { Remote } from "comlink";
import { type ReactNode, useMemo } from "react";
import * as z from "zod";
import { type SphereOptions, sphereProblems, sphereSchema } from "../../../fields/sphere/options.ts";
import { Working } from "../../controls/Working.tsx";
import { useErrand } from "../../state/useErrand.ts";
import { capitalised } from "../../text/format.ts";
import { EvidenceView } from "../EvidenceView.tsx";
import { useLabOptions } from "../options.ts";
import { Remarks } from "../parts.tsx";
import { GlobeSettings, usualSteps } from "./GlobeSettings.tsx";
import { Projections } from "./Projections.tsx";
import type { GlobeApi } from "./worker.ts";

const { longitudes, latitudes, steps } = sphereSchema.shape;
const schema = sphereSchema.extend({
  longitudes: longitudes.default(144),
  latitudes: latitudes.default(72),
  steps: steps.default(usualSteps),
  sample: z.int().min(0).max(1e9).default(0),
});

function spawn(): Worker {
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}

function lagTitle(direction: string): string {
  if (direction === "time") return "Lag in time";
  return direction === "great circle" ? "Distance, radians" : "Distance, radians, one time step apart";
}

export default function GlobePage(): ReactNode {
  const [{ sample, ...options }, change] = useLabOptions("globe", schema);
  // As text, so that another sample is not taken for another field.
  const text = JSON.stringify(options);
  const field = useMemo((): SphereOptions => JSON.parse(text), [text]);
  const [problem] = useMemo(() => sphereProblems(field), [field]);
  const draw = useMemo(
    () => (problem ? undefined : (api: Remote<GlobeApi>) => api.film(field, sample)),
    [problem, field, sample],
  );
  const gather = useMemo(
    () => (problem ? undefined : (api: Remote<GlobeApi>) => api.evidence(field)),
    [problem, field],
  );
  const [film, evidence] = [useErrand(spawn, draw), useErrand(spawn, gather)];
  const refusal = problem && `${capitalised(String(problem.path[0]))}: ${problem.message}.`;

  return (
    <>
      <p className="note">
        A Gaussian field whose correlation follows the distance along great circles. It has no seam and no mark at the
        poles, although the flat map stretches them. The scenario's controls do not apply here.
      </p>
      <GlobeSettings options={field} change={change}>
        <button type="button" onClick={() => change({ sample: sample + 1 })}>
          Another sample
        </button>
        <Working errand={film} doing="Drawing" />
      </GlobeSettings>
      <Remarks failure={refusal ?? film.failure ?? evidence.failure} warnings={film.result?.warnings} />
      {film.result && <Projections film={film.result} stale={film.busy} />}
      <Working errand={evidence} doing="Gathering evidence" />
      {evidence.result && <EvidenceView evidence={[evidence.result]} stale={evidence.busy} lagTitle={lagTitle} />}
    </>
  );
}
