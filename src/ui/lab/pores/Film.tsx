import { type ReactNode, useEffect, useState } from "react";
import { highestOf } from "../../../math/numbers.ts";
import type { PoreOptions } from "../../../models/pore/options.ts";
import type { PoreFrame } from "../../../models/pore/simulate.ts";
import { Select } from "../../controls/inputs.tsx";
import { TimeSlider } from "../../controls/TimeSlider.tsx";
import type { ColourScale } from "../../maps/colourScale.ts";
import { formatNumber } from "../../text/format.ts";
import { ScaleBar } from "../parts.tsx";
import { PoreCharts } from "./PoreCharts.tsx";
import { PoreMap, type Shown, shownTitles, solidColours } from "./PoreMap.tsx";
import { PoreTables } from "./PoreTables.tsx";

/** In ms. */
const frameLength = 120;

function scaleOf(show: Shown, { runs }: PoreFrame): ColourScale {
  if (show === "excess") return { low: -1, high: 1, logarithmic: false, palette: "difference" };
  // C falls by orders of magnitude as the pores close, so its scale follows the frame.
  const high = show === "C" ? Math.max(...runs.map(({ maps }) => highestOf(maps.C))) : 1;
  return { low: 0, high: high || 1, logarithmic: false, palette: "spread" };
}

interface Props {
  options: PoreOptions;
  frames: PoreFrame[];
  show: Shown;
  onShow: (show: Shown) => void;
  stale: boolean;
}

/** It shows the newest frame, until another is chosen or played. */
export function Film({ options, frames, show, onShow, stale }: Props): ReactNode {
  const [chosen, setChosen] = useState<number>();
  const [playing, setPlaying] = useState(false);
  const last = frames.length - 1;
  const step = Math.min(chosen ?? last, last);
  const frame = frames[step];
  const scale = scaleOf(show, frame);

  useEffect(() => {
    if (!playing) return;
    const timer = setTimeout(() => setChosen(step < last ? step + 1 : 0), frameLength);
    return () => clearTimeout(timer);
  }, [playing, step, last]);

  return (
    <div className="lab-cards" aria-busy={stale}>
      <section className="card pore-maps" aria-label="Pores">
        <header>
          <h2>Pores</h2>
          <Select label="Solute shown" value={show} options={shownTitles} onChange={onShow} />
          <ul className="chart-legend">
            {Object.entries(solidColours).map(([name, background]) => (
              <li key={name}>
                <i style={{ background, width: 9, height: 9 }} />
                {name}
              </li>
            ))}
          </ul>
        </header>
        {frame.runs.map((run) => (
          <PoreMap key={run.model} frame={frame} run={run} show={show} scale={scale} />
        ))}
        <ScaleBar legend={shownTitles[show]} scale={scale} />
        <div className="timeline">
          <TimeSlider
            step={step}
            steps={options.frames}
            time={formatNumber(frame.time, 5)}
            playing={playing}
            onPlay={setPlaying}
            onStep={setChosen}
          />
        </div>
      </section>
      <PoreTables frames={frames} frame={frame} />
      <PoreCharts options={options} frames={frames} frame={frame} stale={stale} />
    </div>
  );
}
