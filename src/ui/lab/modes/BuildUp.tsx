import { type ReactNode, useMemo } from "react";
import type { ModeStudy } from "../../../fields/generators/eigenpairs/study.ts";
import { partialSum } from "../../../fields/generators/eigenpairs/views.ts";
import type { InputLaw } from "../../../math/sampling/inputs.ts";
import { Slider } from "../../controls/inputs.tsx";
import { formatPercent } from "../../text/format.ts";
import { ScaleBar } from "../parts.tsx";
import { type Cut, Sheet, scaleAboutZero } from "./Sheet.tsx";

interface Props {
  study: ModeStudy;
  cut: Cut;
  stale: boolean;
  law: InputLaw;
  summed: number;
  realization: number;
  onChange: (changes: { summed?: number; realization?: number }) => void;
}

export function BuildUp({ study, cut, stale, law, summed, realization, onChange }: Props): ReactNode {
  const { modes } = study.way;
  const count = Math.min(summed, modes);
  const whole = useMemo(() => partialSum(study, modes, realization, law), [study, modes, realization, law]);
  const part = useMemo(() => partialSum(study, count, realization, law), [study, count, realization, law]);
  const scale = scaleAboutZero("conductivity", [whole]);
  return (
    <section className="card" aria-label="A field, mode by mode" aria-busy={stale}>
      <header>
        <h2>A field, mode by mode</h2>
        <button type="button" className="small" onClick={() => onChange({ realization: realization + 1 })}>
          Another
        </button>
      </header>
      <div className="mode-maps">
        <figure>
          <Sheet label="The sum so far" map={part} cut={cut} scale={scale} />
          <figcaption className="note">
            The first {count}: {formatPercent(study.cumulative[count - 1])} of the variance
          </figcaption>
        </figure>
        <figure>
          <Sheet label="The sum of all the modes" map={whole} cut={cut} scale={scale} />
          <figcaption className="note">
            All {modes}: {formatPercent(study.keptVariance)}
          </figcaption>
        </figure>
      </div>
      {modes > 1 && (
        <div className="mode-slider">
          <span aria-hidden>Modes summed</span>
          <Slider
            label="Modes summed"
            whole
            span={{ low: 1, high: modes, logarithmic: true }}
            value={count}
            onChange={(value) => onChange({ summed: value })}
          />
        </div>
      )}
      {cut.rows > 1 && <ScaleBar legend="ln K less its mean" scale={scale} />}
    </section>
  );
}
