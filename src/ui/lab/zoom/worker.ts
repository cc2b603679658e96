import { expose } from "comlink";
import { evidenceAfter, type ZoomEvidence, zoomEvidence } from "../../../fields/zoom/evidence.ts";
import { zoomFields } from "../../../fields/zoom/field.ts";
import type { Window, ZoomField, ZoomLaw } from "../../../fields/zoom/options.ts";
import { aboutMean } from "../../../fields/zoom/view.ts";

export type Shot = ReturnType<typeof aboutMean> & { window: Window };

function keepingLast<Value>(make: (law: ZoomLaw) => Value): (law: ZoomLaw) => Value {
  let last: { key: string; value: Value } | undefined;
  return (law) => {
    const key = JSON.stringify(law);
    if (last?.key !== key) last = { key, value: make(law) };
    return last.value;
  };
}

const fieldOf = keepingLast<ZoomField>((law) => zoomFields(law)(0));
const streamOf = keepingLast(zoomEvidence);

const api = {
  shoot(law: ZoomLaw, window: Window): Shot {
    return { ...aboutMean(fieldOf(law).within(window).values), window };
  },
  /** Goes on from the samples that it has. */
  gather(law: ZoomLaw, samples: number): ZoomEvidence {
    return evidenceAfter(streamOf(law), samples);
  },
};

export type ZoomApi = typeof api;

expose(api);
