import { type ReactNode, useMemo, useState } from "react";
import * as z from "zod";
import type { MultiscaleStudy } from "../../engine/multiscale/study.ts";
import { plumbingOf } from "../../models/models.ts";
import {
  type Kind,
  kindNames,
  kindOf,
  kinds,
  mostBasis,
  mostSnapshots,
  studySchema,
} from "../../models/multiscale/study/options.ts";
import { Select } from "../controls/inputs.tsx";
import { Working } from "../controls/Working.tsx";
import { useLabOptions } from "../lab/options.ts";
import { Remarks, Setting } from "../lab/parts.tsx";
import { type Stream, useStream } from "../lab/useStream.ts";
import { type Errand, type Task, useErrand } from "../state/useErrand.ts";
import { notify, tryChange } from "../state/workbench.ts";
import { CoarseView } from "./CoarseView.tsx";
import { Comparison } from "./Comparison.tsx";
import { CoarseCells, Count, Realization, spawn, useSoundScenario } from "./parts.tsx";
import type { MultiscaleApi, Shown } from "./worker.ts";

const share = z.number().min(0).max(1);

/** What is left out follows the scenario's solver. */
const optionsSchema = z.object({
  ...studySchema.pick({ coarse: true, snapshots: true, realization: true }).shape,
  kind: z.enum(kindNames).optional(),
  basis: z.int().min(1).max(mostBasis).optional(),
  near: z.tuple([share, share]).default([0.42, 0.45]),
});

const titles = Object.fromEntries(kindNames.map((kind) => [kind, kinds[kind].title])) as Record<Kind, string>;

/** One button stops both, and starts again what it stopped. */
function together(...errands: Errand<unknown>[]): Errand<unknown> {
  const [busy, stopped] = [errands.filter((one) => one.busy), errands.filter((one) => one.stopped)];
  return {
    busy: busy.length > 0,
    stopped: stopped.length > 0,
    stop(): void {
      for (const one of busy) one.stop();
    },
    retry(): void {
      for (const one of stopped) one.retry();
    },
  };
}

export default function BasisPage(): ReactNode {
  const scenario = useSoundScenario();
  const [options, setOptions] = useLabOptions("basis", optionsSchema);
  const model = scenario && plumbingOf(scenario);
  const [own, isFlood] = [model?.solver, model?.type === "twoPhase"];
  const { coarse, snapshots, realization } = options;
  const [east, north] = options.near;
  const kind = options.kind ?? (own && kindOf(own)) ?? (isFlood ? "mixedGmsfem" : "gmsfem");
  const basis = options.basis ?? (own?.method === "gmsfem" ? own.basis : 4);

  const task = useMemo(
    (): Task<MultiscaleApi, Shown> | undefined =>
      scenario && ((api) => api.view(scenario, { kind, basis, coarse, snapshots, realization }, [east, north])),
    [scenario, kind, basis, coarse, snapshots, realization, east, north],
  );
  const view = useErrand(spawn, task);
  // The comparison waits for the first picture, which would otherwise share the processor with it.
  const [isComparing, setComparing] = useState(false);
  if (!isComparing && (view.result || view.failure)) setComparing(true);
  const stream = useMemo(
    (): Stream<MultiscaleApi, MultiscaleStudy> | undefined =>
      scenario && ((api, report) => api.study(scenario, studySchema.parse({ coarse, snapshots, realization }), report)),
    [scenario, coarse, snapshots, realization],
  );
  const { errand, news: study, stale } = useStream(spawn, isComparing ? stream : undefined);
  const shown = view.result;
  const isAdopted = shown && JSON.stringify(shown.solver) === JSON.stringify(own);
  const progress =
    study && !stale ? `Trying solver ${study.rows.length + 1} of ${study.planned}` : "Trying the solvers";

  function adopt(): void {
    const refusal = tryChange(["model", "solver"], shown?.solver);
    if (refusal) notify(`This scenario cannot take that solver: ${refusal}`);
  }

  return (
    <>
      <p>
        A multiscale solver looks for the flow among a few functions for each node or edge of a coarse grid, which are
        shaped by the K around them. {isFlood && "Of a flood, this view shows the first pressure solve."}
      </p>
      <div className="lab-settings">
        <Setting name="Solver">
          <Select label="Solver shown" value={kind} options={titles} onChange={(next) => setOptions({ kind: next })} />
        </Setting>
        {kinds[kind].keys.method === "gmsfem" && (
          <>
            <Count name="Basis" value={basis} span={[1, mostBasis]} onChange={(next) => setOptions({ basis: next })} />
            <Count
              name="Sample fields"
              value={snapshots}
              span={[0, mostSnapshots]}
              placeholder="auto"
              onChange={(next) => setOptions({ snapshots: next })}
            />
          </>
        )}
        <CoarseCells value={coarse} onChange={(next) => setOptions({ coarse: next })} />
        <Realization value={realization} onChange={(next) => setOptions({ realization: next })} />
        <button type="button" disabled={!shown || view.busy || isAdopted} onClick={adopt}>
          {isAdopted ? "In the scenario" : "Use in the scenario"}
        </button>
        <Working errand={together(view, errand)} doing={view.busy ? "Building the basis" : progress} />
      </div>
      <Remarks failure={view.failure ?? errand.failure} />
      {shown && <CoarseView shown={shown} stale={view.busy} onPick={(near) => setOptions({ near })} />}
      {study && <Comparison study={study} stale={stale} />}
    </>
  );
}
