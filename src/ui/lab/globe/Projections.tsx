import { type ReactNode, useEffect, useMemo, useState } from "react";
import { TimeSlider } from "../../controls/TimeSlider.tsx";
import { formatNumber } from "../../text/format.ts";
import { Picture, ScaleBar } from "../parts.tsx";
import { Globe, welcomesMotion } from "./Globe.tsx";
import { globeScale } from "./paint.ts";
import type { Film } from "./worker.ts";

/** In ms. */
const frameLength = 300;

/** One sample on the globe and on the flat, at the same time. */
export function Projections({ film, stale }: { film: Film; stale: boolean }): ReactNode {
  const { longitudes, latitudes, steps, timeStep } = film.options;
  const [playing, setPlaying] = useState(welcomesMotion);
  const [chosen, setChosen] = useState(0);
  const [step, nodes] = [Math.min(chosen, steps), longitudes * latitudes];
  const values = useMemo(() => film.values.subarray(step * nodes, (step + 1) * nodes), [film, step, nodes]);
  const time = formatNumber(step * timeStep, 5);

  useEffect(() => {
    if (!playing || steps === 0) return;
    const timer = setInterval(() => setChosen((before) => (before < steps ? before + 1 : 0)), frameLength);
    return () => clearInterval(timer);
  }, [playing, steps]);

  return (
    <div className="globe-projections" aria-busy={stale}>
      <Globe grid={film.options} values={values} />
      <section className="card">
        <header>
          <h2>Flat map</h2>
          <span className="note">0° to 360° east, north at the top</span>
        </header>
        <Picture
          label="The field on a flat map"
          values={values}
          cells={[longitudes, latitudes]}
          scale={globeScale}
          aspect={2}
        />
        <ScaleBar legend="Standard deviations" scale={globeScale} />
        {steps > 0 && (
          <div className="timeline">
            <TimeSlider
              step={step}
              steps={steps}
              time={time}
              playing={playing}
              onPlay={setPlaying}
              onStep={setChosen}
            />
          </div>
        )}
      </section>
    </div>
  );
}
