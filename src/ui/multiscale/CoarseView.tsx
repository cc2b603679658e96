import { range } from "d3-array";
import type { MouseEvent, ReactNode } from "react";
import type { Grid } from "../../math/grid.ts";
import type { LocalBasis, LocalFunction, Place } from "../../models/multiscale/study/basis.ts";
import { scaleAboutZero } from "../lab/modes/Sheet.tsx";
import { ScaleBar } from "../lab/parts.tsx";
import type { ColourScale } from "../maps/colourScale.ts";
import { counted } from "../text/format.ts";
import { formatError, Plan, scaleOver } from "./parts.tsx";
import type { Shown } from "./worker.ts";

const ofHeads: ColourScale = { low: -1, high: 1, logarithmic: false, palette: "difference" };
const ofFluxes: ColourScale = { low: 0, high: 1, logarithmic: false, palette: "amount" };
const arrowsAlong = 10;
const largeError = 0.1;

function dots(places: Place[]): string {
  return places.map((place) => `M${place}h0`).join("");
}

/** Directions only, since the colour gives the size. `aspect` is a cell's height over its width. */
function arrows({ values, vectors }: LocalFunction, [nx, ny]: Place, aspect: number): string {
  if (!vectors) return "";
  const step = Math.ceil(Math.max(nx, ny) / arrowsAlong);
  const arrow = (i: number, j: number): string => {
    const cell = j * nx + i;
    if (values[cell] < 0.03) return "";
    const [x, y] = vectors.map((parts) => (0.35 * step * Math.min(1, aspect) * parts[cell]) / values[cell]);
    const at = (along: number, across: number): string =>
      `${i + 0.5 + along * x - across * y},${j + 0.5 + (along * y + across * x) / aspect}`;
    return `M${at(-1, 0)}L${at(1, 0)}M${at(0.2, 0.5)}L${at(1, 0)}L${at(0.2, -0.5)}`;
  };
  return range(step >> 1, ny, step)
    .flatMap((j) => range(step >> 1, nx, step).map((i) => arrow(i, j)))
    .join("");
}

function Functions({ local: { cells, functions }, grid }: { local: LocalBasis; grid: Grid }): ReactNode {
  const [dx, dy] = [0, 1].map((axis) => grid.size[axis] / grid.cells[axis]);
  return (
    <div className="plans small">
      {functions.map((one, rank) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a function is known by its rank
        <figure key={rank}>
          <Plan
            label={`Basis function ${rank + 1}`}
            values={one.values}
            grid={{ cells, size: [cells[0] * dx, cells[1] * dy] }}
            scale={one.vectors ? ofFluxes : ofHeads}
          >
            <path className="coat faint" strokeWidth={2.5} d={arrows(one, cells, dy / dx)} />
            <path d={arrows(one, cells, dy / dx)} />
          </Plan>
          <figcaption className="note">{rank + 1}</figcaption>
        </figure>
      ))}
    </div>
  );
}

interface Props {
  shown: Shown;
  stale: boolean;
  /** In shares of the grid's width and height. */
  onPick: (near: Place) => void;
}

export function CoarseView({ shown, stale, onPick }: Props): ReactNode {
  const { solver, grid, cuts, places, local, logK, heads, fineHeads, figures } = shown;
  const [nx, ny] = grid.cells;
  const missed = heads.map((head, cell) => head - fineHeads[cell]);
  const [ofField, ofLevels, ofMisses] = [
    scaleOver("conductivity", [logK]),
    scaleOver("level", [fineHeads]),
    scaleAboutZero("difference", [missed]),
  ];
  const cutPath = [...cuts[0].map((x) => `M${x},0V${ny}`), ...cuts[1].map((y) => `M0,${y}H${nx}`)].join("");
  const lines = (
    <>
      <path className="coat faint" strokeWidth={2.5} d={cutPath} />
      <path className="faint" d={cutPath} />
    </>
  );
  const isOfEdges = local?.functions[0].vectors !== undefined;
  const isMisled = solver.method === "gmsfem" && solver.snapshots > 0 && figures.error.head > largeError;
  const noun = isOfEdges ? "edge" : "node";

  function pick({ currentTarget, clientX, clientY, detail }: MouseEvent): void {
    const box = currentTarget.getBoundingClientRect();
    // The keyboard steps from one place to the next.
    const [i, j] = places[(places.findIndex((place) => `${place}` === `${local?.at}`) + 1) % places.length];
    const shares = detail ? [(clientX - box.left) / box.width, (box.bottom - clientY) / box.height] : [i / nx, j / ny];
    onPick(shares.map((share) => Math.max(0, Math.min(1, Number(share.toFixed(4))))) as Place);
  }

  return (
    <>
      <section className="card" aria-label="The coarse grid" aria-busy={stale}>
        <header>
          <h2>The coarse grid, the heads found on it, and their error</h2>
        </header>
        <div className="plans">
          <figure>
            <button
              type="button"
              className="plan-picker"
              aria-label={`Pick a coarse ${noun} by a click, or the next by Enter`}
              disabled={!local}
              onClick={pick}
            >
              <Plan label="ln K under the coarse grid" values={logK} grid={grid} scale={ofField}>
                {lines}
                <path className="coat" strokeWidth={5} d={dots(places)} />
                <path strokeWidth={3} d={dots(places)} />
                {local && (
                  <path
                    className="picked"
                    strokeWidth={2}
                    d={`M${local.corner}h${local.cells[0]}v${local.cells[1]}h${-local.cells[0]}z`}
                  />
                )}
                {local && <path className="picked" strokeWidth={10} d={dots([local.at])} />}
              </Plan>
            </button>
            <ScaleBar legend="ln K" scale={ofField} />
          </figure>
          <figure>
            <Plan label="Multiscale heads" values={heads} grid={grid} scale={ofLevels} />
            <ScaleBar legend="Head" scale={ofLevels} />
          </figure>
          <figure>
            <Plan label="Multiscale less fine heads" values={missed} grid={grid} scale={ofMisses}>
              {lines}
            </Plan>
            <ScaleBar legend="Less the fine head" scale={ofMisses} />
          </figure>
        </div>
        <p className="note">
          With {counted(figures.size, "function")} on {cuts.map(({ length }) => length - 1).join(" × ")} coarse cells,
          for {counted(nx * ny, "fine cell")}, the heads are off by {formatError(figures.error.head)} and the fluxes by{" "}
          {formatError(figures.error.flux)}.{" "}
          {figures.iterations !== undefined && `It took ${counted(figures.iterations, "iteration")}. `}
          {isMisled && "The sample fields are other realizations, and may miss this one's features: try 0 of them. "}
          {local && `Click the first map to pick another ${noun}.`}
        </p>
      </section>
      {local && (
        <section className="card" aria-label="Basis functions" aria-busy={stale}>
          <header>
            <h2>
              The {isOfEdges ? "fluxes" : "heads"} that belong to the marked {noun}, each on its own scale
            </h2>
          </header>
          <Functions local={local} grid={grid} />
        </section>
      )}
    </>
  );
}
