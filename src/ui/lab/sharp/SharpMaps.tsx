import { extent } from "d3-array";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { titleOf } from "../../../estimators/sharp/options.ts";
import { comparisonRows, oneMapOnly, residualLimit, type SharpMap } from "../../../estimators/sharp/report.ts";
import { sharpFile } from "../../../io/tools/sharp.ts";
import { isSolid, toCellUnits } from "../../../math/grid.ts";
import { cut, holds, planeOf } from "../../../math/plane.ts";
import type { ColourScale } from "../../maps/colourScale.ts";
import { download } from "../../state/files.ts";
import { Picture, ScaleBar } from "../parts.tsx";

interface Shown {
  title: string;
  map: Float64Array;
  /** Marks the observations. */
  residuals?: number[];
}

function Plan({ result, scale, title, map, residuals }: Shown & { result: SharpMap; scale: ColourScale }): ReactNode {
  const { grid, observations, done } = result;
  const [plane, limit] = [planeOf(grid), residualLimit(observations.length)];
  const marks = (residuals ?? []).flatMap((residual, index) => {
    const { at } = observations[index];
    if (!at || !holds(plane, at)) return [];
    const [x, y] = toCellUnits(grid, at).map((position, axis) => (100 * position) / grid.cells[axis]);
    const isMissed = done && Math.abs(residual) > limit;
    // biome-ignore lint/suspicious/noArrayIndexKey: observations have nothing else that is unique
    return <circle key={index} cx={`${x}%`} cy={`${100 - y}%`} r={isMissed ? 5 : 2} data-missed={isMissed} />;
  });
  return (
    <figure>
      <figcaption>{title}</figcaption>
      <div>
        <Picture
          label={title}
          values={cut(plane, map)}
          cells={plane.grid.cells}
          scale={scale}
          aspect={grid.size[0] / grid.size[1]}
        />
        <svg role="presentation">{marks}</svg>
      </div>
    </figure>
  );
}

export function SharpMaps({ result, stale }: { result: SharpMap; stale: boolean }): ReactNode {
  const { grid, options, sharp, smooth, truth, done } = result;
  const shown: Shown[] = [
    ...(sharp ? [{ title: "Sharp map", map: sharp.logK, residuals: sharp.residuals }] : []),
    { title: "Smooth map", map: smooth.logK, residuals: smooth.residuals },
    ...(truth ? [{ title: "True map", map: truth.logK }] : []),
  ];
  const [low = 0, high = 0] = extent(shown.flatMap(({ map }) => extent(map) as [number, number]));
  const margin = high - low > 1e-6 ? 0 : 0.5;
  const scale: ColourScale = { low: low - margin, high: high + margin, logarithmic: false, palette: "conductivity" };
  const [headings, ...rows] = comparisonRows(result);

  return (
    <section className="card sharp-maps" aria-label="The maps" aria-busy={stale}>
      <header>
        <h2>{titleOf(options)}</h2>
        <button
          type="button"
          className="small"
          disabled={!done || stale}
          onClick={() => sharp && download("sharp map", "csv", sharpFile(result, sharp.logK, ".csv").bytes)}
        >
          <Download size={14} /> Save maps
        </button>
      </header>
      <div className="side-by-side">
        {shown.map((one) => (
          <Plan key={one.title} {...{ result, scale }} {...one} />
        ))}
      </div>
      <ScaleBar legend={isSolid(grid) ? "ln K, middle layer" : "ln K"} scale={scale} />
      <table>
        <thead>
          <tr>
            {headings.map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row[0]}>
              {headings.map((heading, column) => (
                <td key={heading}>{row[column]}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p className="note">
        {oneMapOnly} Dots are observations, and a red ring is one that the map misses. A misfit of 1 meets them to their
        errors.{truth && " Their values here are read from the true map, with noise."}
      </p>
    </section>
  );
}
