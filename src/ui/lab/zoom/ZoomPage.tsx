import "./zoom.css";
import { type ReactNode, useMemo, useRef } from "react";
import { exponents, type View, zoomMethods, zoomSchema } from "../../../fields/zoom/options.ts";
import { Select, Slider } from "../../controls/inputs.tsx";
import { Working } from "../../controls/Working.tsx";
import { rounded } from "../../text/format.ts";
import { useLabOptions } from "../options.ts";
import { Remarks, Setting } from "../parts.tsx";
import { DecadeCharts } from "./DecadeCharts.tsx";
import { useEvidence } from "./errands.ts";
import { Scope } from "./Scope.tsx";

const remarks: typeof zoomMethods = {
  wavelet: "Every octave has wavelets of its own, so there is new detail at every depth.",
  geometric: "Every octave has twelve waves of its own, so there is new detail at every depth.",
  equalEnergy: "Short waves have little energy and share the last bin, so the detail runs out after a few decades.",
  single: "Short waves have little energy and are seldom drawn, so the detail runs out after a few decades.",
};

export default function ZoomPage(): ReactNode {
  const [{ method, exponent, seed, centre, width }, change] = useLabOptions("zoom", zoomSchema);
  const [x, y] = centre;
  const law = useMemo(() => ({ method, exponent, seed }), [method, exponent, seed]);
  const linked = useMemo<View>(() => ({ centre: [x, y], width }), [x, y, width]);
  // Every `change` reads the latest settings, so the first will do.
  const onRest = useRef(change).current;
  const evidence = useEvidence(law);
  return (
    <>
      <div className="lab-settings">
        <Setting name="Method">
          <Select label="Method" value={method} options={zoomMethods} onChange={(method) => change({ method })} />
        </Setting>
        <Setting name="Exponent α">
          <Slider
            label="Exponent"
            span={{ ...exponents, logarithmic: false }}
            value={rounded(exponent, 3)}
            onChange={(exponent) => change({ exponent })}
          />
          <span className="zoom-figure">{exponent.toFixed(2)}</span>
        </Setting>
        <button type="button" onClick={() => change({ seed: (seed + 1) % Number.MAX_SAFE_INTEGER })}>
          Another field
        </button>
        <Working errand={evidence} doing="Sampling" />
      </div>
      <p className="note">
        One field, whose energy falls as the wavenumber to the power −α. {remarks[method]} Scroll or pinch to zoom, and
        drag to move. The scenario's settings do not apply here.
      </p>
      <Remarks failure={evidence.failure} />
      <div className="lab-cards zoom-cards">
        <Scope {...{ law, linked, onRest }} />
        {evidence.result && <DecadeCharts evidence={evidence.result} stale={evidence.stale} />}
      </div>
    </>
  );
}
