import { tickStep } from "d3-array";
import { memo, type ReactNode, useCallback, useEffect, useMemo, useRef, useState } from "react";
import { type View, type ZoomLaw, zoomLimits } from "../../../fields/zoom/options.ts";
import { movedView, placeIn } from "../../../fields/zoom/view.ts";
import { Slider } from "../../controls/inputs.tsx";
import type { ColourScale } from "../../maps/colourScale.ts";
import { formatNumber, formatTo, rounded } from "../../text/format.ts";
import { Picture, Remarks, ScaleBar, Setting } from "../parts.tsx";
import { cells, useShot } from "./errands.ts";
import { useDive } from "./useDive.ts";
import { type Move, useZoomGestures } from "./useZoomGestures.ts";

const StillPicture = memo(Picture);
const depths = { low: 0, high: -Math.log10(zoomLimits.narrowest), logarithmic: false };
/** In ms. The link follows the view once it has rested so long. */
const rest = 300;
/** A picture is rescaled up to this many times, and beyond that left as it is until the next comes. */
const mostStretch = 100;

/** A width, if the longest wave were 1,000 km. */
function earthly(width: number): string {
  const metres = rounded(1e6 * width, 2);
  if (metres >= 1000) return `${formatNumber(metres / 1000)} km`;
  return metres >= 1 ? `${formatNumber(metres)} m` : `${formatNumber(1000 * metres)} mm`;
}

function transformOf(view: View, shown: View): string | undefined {
  const { times, offset } = placeIn(view, shown);
  if (Math.max(times, 1 / times, ...offset.map(Math.abs)) > mostStretch) return undefined;
  return `translate(${100 * offset[0]}%, ${(-100 * offset[1] * cells[0]) / cells[1]}%) scale(${times})`;
}

interface ScopeProps {
  law: ZoomLaw;
  linked: View;
  onRest: (view: View) => void;
}

/** The picture, and all that moves it. */
export function Scope({ law, linked, onRest }: ScopeProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [moved, setMoved] = useState<View>();
  const [diving, setDiving] = useState(false);
  const view = moved ?? linked;
  const { result: shot, failure, busy } = useShot(law, view);

  const shift: Move = useCallback((...how) => setMoved((from) => movedView(from ?? linked, ...how)), [linked]);
  const move: Move = useCallback(
    (...how) => {
      setDiving(false);
      shift(...how);
    },
    [shift],
  );
  const gestures = useZoomGestures(frame, move);
  const isDeepest = view.width < 1.001 * zoomLimits.narrowest;
  if (diving && isDeepest) setDiving(false);
  // On a slow machine the dive waits for its pictures.
  useDive(diving && shot !== undefined && shot.window.width < 3 * view.width, shift);

  useEffect(() => {
    if (!moved) return;
    const timer = setTimeout(() => {
      onRest(moved);
      setMoved((latest) => (latest === moved ? undefined : latest));
    }, rest);
    return () => clearTimeout(timer);
  }, [moved, onRest]);

  function toggleDive(): void {
    if (isDeepest) shift(view.width);
    setDiving(!diving);
  }

  const reach = 2.5 * (shot?.deviation || 1);
  const scale = useMemo<ColourScale>(
    () => ({ palette: "level", low: -reach, high: reach, logarithmic: false }),
    [reach],
  );
  const ruler = tickStep(0, view.width, 5);
  return (
    <section className="card zoom-scope" aria-label="The field" aria-busy={busy}>
      <div className="lab-settings">
        <button type="button" className="primary" onClick={toggleDive}>
          {diving ? "Stop" : isDeepest ? "Dive again" : "Dive"}
        </button>
        <Setting name="Decades">
          <Slider
            label="Decades of zoom"
            span={depths}
            value={rounded(-Math.log10(view.width), 3)}
            onChange={(depth) => move(view.width * 10 ** depth)}
          />
          <span className="zoom-figure">{Math.log10(1 / view.width).toFixed(1)}</span>
        </Setting>
      </div>
      <Remarks failure={failure} />
      <div
        ref={frame}
        className="zoom-frame"
        role="application"
        aria-label="Zoom with the wheel, a pinch, + and −; move by dragging or with the arrow keys."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes the keys
        tabIndex={0}
        style={{ aspectRatio: cells[0] / cells[1] }}
        {...gestures}
      >
        {shot && (
          <div style={{ transform: transformOf(view, shot.window) }}>
            <StillPicture label="The power-law field" values={shot.departures} cells={cells} scale={scale} />
          </div>
        )}
        <span className="zoom-ruler" style={{ width: `${(100 * ruler) / view.width}%` }}>
          {formatNumber(ruler)}
        </span>
      </div>
      <ScaleBar legend="Less the mean" scale={scale} />
      <p className="note">
        If the longest wave were 1,000 km, this view would be {earthly(view.width)} wide.
        {shot && ` Its mean is ${formatTo(shot.mean, reach / 10)}.`}
      </p>
    </section>
  );
}
