import { useMemo, useState } from "react";
import type { ZoomEvidence } from "../../../fields/zoom/evidence.ts";
import { type View, type Window, type ZoomLaw, zoomLimits } from "../../../fields/zoom/options.ts";
import { type Errand, type Task, useErrand } from "../../state/useErrand.ts";
import type { Shot, ZoomApi } from "./worker.ts";

export const cells: Window["cells"] = [540, 360];
const [firstSamples, mostSamples] = [zoomLimits.fewestSamples, 400];

function spawn(): Worker {
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}

/** A picture that is under way is finished before the latest view is asked for, so that a gesture never starves it. */
export function useShot(law: ZoomLaw, view: View): Errand<Shot> {
  const [asked, setAsked] = useState({ law, view });
  const task = useMemo<Task<ZoomApi, Shot>>(() => (api) => api.shoot(asked.law, { ...asked.view, cells }), [asked]);
  const errand = useErrand(spawn, task);
  if (!errand.busy && JSON.stringify(asked) !== JSON.stringify({ law, view })) setAsked({ law, view });
  return errand;
}

/** The samples double from round to round. */
export function useEvidence(law: ZoomLaw): Errand<ZoomEvidence> & { stale: boolean } {
  const [round, setRound] = useState({ law, samples: firstSamples });
  const task = useMemo<Task<ZoomApi, ZoomEvidence>>(() => (api) => api.gather(round.law, round.samples), [round]);
  const errand = useErrand(spawn, task);
  if (round.law !== law) setRound({ law, samples: firstSamples });
  else if (!errand.busy && errand.result && round.samples < mostSamples) setRound({ law, samples: 2 * round.samples });
  return { ...errand, stale: errand.busy && round.samples === firstSamples };
}
