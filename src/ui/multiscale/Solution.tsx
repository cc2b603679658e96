import { bisectCenter, ticks } from "d3-array";
import { contours } from "d3-contour";
import { type ReactNode, useMemo } from "react";
import type { Grid } from "../../math/grid.ts";
import { headsAt, logKAt } from "../../models/multiscale/separated/surrogate.ts";
import { Slider } from "../controls/inputs.tsx";
import { ScaleBar } from "../lab/parts.tsx";
import type { ColourScale } from "../maps/colourScale.ts";
import { counted, formatNumber } from "../text/format.ts";
import { formatError, Plan, scaleOver } from "./parts.tsx";
import type { SeparationNews } from "./worker.ts";

interface Props {
  separation: SeparationNews;
  mu: number;
  summed?: number;
  stale: boolean;
  onChange: (changes: { mu?: number; summed?: number }) => void;
}

function contourPath(heads: Float64Array, { cells: [nx, ny] }: Grid, { low, high }: ColourScale): string {
  const levels = contours()
    .size([nx, ny])
    .thresholds(ticks(low, high, 14))([...heads]);
  return levels.flatMap(({ coordinates }) => coordinates.flat().map((ring) => `M${ring.join("L")}`)).join("");
}

/** The field and its heads at one μ. Nothing is solved here. */
export function Solution({ separation, stale, onChange, ...asked }: Props): ReactNode {
  const { grid, range, checked, reports, terms } = separation;
  const mu = Math.max(range[0], Math.min(range[1], asked.mu));
  const summed = Math.min(asked.summed ?? terms.length, terms.length);
  const scales = useMemo(
    () => ({
      field: scaleOver(
        "conductivity",
        separation.range.map((end) => logKAt(separation, end)),
      ),
      heads: scaleOver(
        "level",
        separation.checked.map((at) => headsAt(separation, at)),
      ),
    }),
    [separation],
  );
  const heads = headsAt(separation, mu, summed);
  const nearest = bisectCenter(checked, mu);

  return (
    <section className="card" aria-label="The solution at μ" aria-busy={stale}>
      <header>
        <h2>Move μ: the heads are summed, not solved</h2>
      </header>
      <div className="mu-slider">
        <b aria-hidden>μ = {formatNumber(mu)}</b>
        <Slider
          label="μ"
          span={{ low: range[0], high: range[1], logarithmic: false }}
          value={mu}
          onChange={(next) => onChange({ mu: next })}
        />
      </div>
      <div className="plans">
        <figure>
          <Plan label="Heads at μ" values={heads} grid={grid} scale={scales.heads}>
            <path className="faint" d={contourPath(heads, grid, scales.heads)} />
          </Plan>
          <ScaleBar legend="Head" scale={scales.heads} />
        </figure>
        <figure>
          <Plan label="ln K at μ" values={logKAt(separation, mu)} grid={grid} scale={scales.field} />
          <ScaleBar legend="ln K" scale={scales.field} />
        </figure>
      </div>
      {terms.length > 0 && (
        <div className="mu-slider">
          <b aria-hidden>{counted(summed, "term")}</b>
          <Slider
            label="Terms summed"
            whole
            span={{ low: 0, high: terms.length, logarithmic: false }}
            value={summed}
            onChange={(next) => onChange({ summed: next < terms.length ? next : undefined })}
          />
        </div>
      )}
      <p className="note">
        With {counted(summed, "term")}, the heads are off by {formatError(reports[summed].errors[nearest])} against the
        direct solve at μ = {formatNumber(checked[nearest])}.
      </p>
    </section>
  );
}
