import { type KeyboardEvent, type MouseEvent, type ReactNode, useMemo } from "react";
import type { ModeStudy } from "../../../fields/generators/eigenpairs/study.ts";
import { errorMaps } from "../../../fields/generators/eigenpairs/views.ts";
import { largestSize } from "../../../math/numbers.ts";
import { formatPercent } from "../../text/format.ts";
import { ScaleBar } from "../parts.tsx";
import { wayTitles } from "./names.ts";
import { type Cut, Sheet, scaleAboutZero, within } from "./Sheet.tsx";

/** Shares of the picture's width and height, from its low corner. */
type Place = [number, number];

interface Props {
  studies: ModeStudy[];
  cut: Cut;
  stale: boolean;
  reference: Place;
  onMove: (reference: Place) => void;
}

const arrows: Record<string, Place | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};

function indexAt(share: number, count: number): number {
  return Math.max(0, Math.min(count - 1, Math.floor(share * count)));
}

export function Errors({ studies, cut, stale, reference, onMove }: Props): ReactNode {
  const { columns, rows, start } = cut;
  const [column, row] = [indexAt(reference[0], columns), indexAt(reference[1], rows)];
  const [east, north] = [(column + 0.5) / columns, (row + 0.5) / rows];
  const readers = useMemo(() => studies.map(errorMaps), [studies]);
  const cell = start + column + columns * row;
  const maps = useMemo(() => readers.map((read) => read(cell)), [readers, cell]);
  const shown = maps.map((map) => within(cut, map));
  const scale = scaleAboutZero("difference", shown);
  const move = (place: Place): void => onMove(place.map((share) => Math.max(0, Math.min(1, share))) as Place);

  function onClick({ currentTarget, clientX, clientY, detail }: MouseEvent): void {
    const { left, bottom, width, height } = currentTarget.getBoundingClientRect();
    // A click by the keyboard has no place.
    if (detail > 0) move([(clientX - left) / width, (bottom - clientY) / height]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const arrow = arrows[event.key];
    if (!arrow) return;
    event.preventDefault();
    move([east + arrow[0] / Math.min(columns, 32), north + arrow[1] / Math.min(rows, 32)]);
  }

  return (
    <section className="card" aria-label="Covariance error" aria-busy={stale}>
      <header>
        <h2>Covariance error</h2>
      </header>
      <div className="mode-maps">
        {studies.map(({ way, covarianceError = 0 }, index) => (
          <figure key={way.eigenpairs}>
            <button
              type="button"
              className="mode-reference"
              aria-label={`${wayTitles[way.eigenpairs]}: move the reference point by a click or the arrow keys`}
              onClick={onClick}
              onKeyDown={onKeyDown}
            >
              <Sheet label="Covariance error" map={maps[index]} cut={cut} scale={scale} />
              <i style={{ left: `${100 * east}%`, bottom: `${100 * north}%` }} />
            </button>
            <figcaption className="note">
              {wayTitles[way.eigenpairs]}: {formatPercent(largestSize(shown[index]))} here,{" "}
              {formatPercent(covarianceError)} anywhere
            </figcaption>
          </figure>
        ))}
      </div>
      <p className="note">
        The modes' covariance with the ringed point, less the model's, and its largest size. Click to move the point.
      </p>
      {rows > 1 && <ScaleBar legend="Over the variance" scale={scale} />}
    </section>
  );
}
