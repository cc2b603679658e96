import { type ReactNode, useMemo, useState } from "react";
import { type Covariance, modelOf } from "../../fields/covariance/covariance.ts";
import type { FitReport } from "../../fields/variography/report.ts";
import { ChartCard } from "../charts/ChartCard.tsx";
import { Working } from "../controls/Working.tsx";
import { formatNumber, formatPercent } from "../text/format.ts";
import { withUnit } from "../text/labels.ts";
import { type SiteTask, useSiteErrand } from "./errand.ts";
import { FitChoices } from "./FitChoices.tsx";
import { directionsFigure, validationFigure, valueName, variogramFigure } from "./figures.ts";
import { Messages, OpenSite, SampleNote, Step } from "./parts.tsx";
import type { Fitted, Fitting, Reading, TablePreview } from "./protocol.ts";
import { thinned } from "./thinned.ts";

/** The fit's own line gives the nugget, and one of 0 is no cause for doubt. */
const harmless = /nugget is at the lower bound/;

function covarianceInWords(covariance: Covariance, unit: string): string {
  const { variance, nugget, length, angle } = covariance;
  const lengths = withUnit(
    [length]
      .flat()
      .map((each) => formatNumber(each))
      .join(" × "),
    unit,
  );
  return [
    `${modelOf(covariance).title}: variance ${formatNumber(variance)}`,
    `length ${lengths}${typeof length === "number" ? "" : ` along ${formatNumber(angle)}°`}`,
    `nugget ${formatNumber(nugget)}`,
    ...("smoothness" in covariance ? [`smoothness ${formatNumber(covariance.smoothness, 2)}`] : []),
  ].join(", ");
}

function rivalsInWords({ candidates: [best, ...others] }: FitReport): string {
  const behind = others.map(
    ({ covariance, aic }) =>
      `${modelOf(covariance).title} ${Number.isFinite(aic) ? `+${(aic - best.aic).toFixed(1)}` : "singular"}`,
  );
  return behind.length ? `Behind it, by AIC: ${behind.join(", ")}. Under 2 is a tie.` : "";
}

function FitCharts({ fitted, preview, stale }: { fitted: Fitted; preview: TablePreview; stale: boolean }): ReactNode {
  const { report } = fitted;
  const { crossValidation: validation } = report;
  const unit = preview.units?.length ?? "";
  return (
    <div className="charts">
      <ChartCard title="Variogram" figure={(colours) => variogramFigure(fitted, unit, colours)} stale={stale}>
        <p className="note">Larger dots hold more pairs. The solid line is used. {rivalsInWords(report)}</p>
      </ChartCard>
      <ChartCard title="By direction" figure={(colours) => directionsFigure(report, unit, colours)} stale={stale}>
        <p className="note">
          Degrees anticlockwise from east. If one rises much more slowly, let the correlation differ by direction.
        </p>
      </ChartCard>
      {validation && (
        <ChartCard
          title="Cross-validation"
          figure={(colours) => validationFigure(validation, valueName(preview), colours)}
          stale={stale}
        >
          <dl className="figures">
            <dt>Root mean square error</dt>
            <dd>{formatNumber(validation.rootMeanSquareError)}</dd>
            <dt>Within their 95% intervals</dt>
            <dd>{formatPercent(validation.coverage)}</dd>
            <dt>Mean square standardised error (ideally 1)</dt>
            <dd>{validation.meanSquareStandardized.toFixed(2)}</dd>
          </dl>
          <SampleNote drawn={thinned(validation.predictions).length} of={validation.predictions.length} />
        </ChartCard>
      )}
    </div>
  );
}

export function FitStep({ reading, preview }: { reading: Reading; preview: TablePreview }): ReactNode {
  const [fitting, setFitting] = useState<Fitting>({
    method: "leastSquares",
    kriging: "ordinary",
    anisotropic: false,
    error: 0,
  });
  const hasPoints = preview.points > 0;
  const task = useMemo(
    (): SiteTask<Fitted> | undefined => (hasPoints ? (api) => api.fit(reading, fitting) : undefined),
    [hasPoints, reading, fitting],
  );
  const errand = useSiteErrand(task);
  const { result: fitted, failure, busy } = errand;
  const unit = preview.units?.length ?? "";
  const scenario = busy ? undefined : fitted?.scenario;
  const refusal = typeof scenario === "string" ? `This site cannot be opened.\n${scenario}` : undefined;
  return (
    <>
      {hasPoints && (
        <section aria-label="Fit">
          <Step number={2} title="Fit the variogram">
            {fitted && !busy && <p className="muted">{covarianceInWords(fitted.report.covariance, unit)}</p>}
            <Working errand={errand} doing="Fitting" />
          </Step>
          <FitChoices fitting={fitting} unit={unit} choose={(changes) => void setFitting({ ...fitting, ...changes })} />
          <Messages lines={[failure, refusal]} error />
          {fitted && <Messages lines={fitted.report.warnings.filter((warning) => !harmless.test(warning))} />}
          {fitted && <FitCharts fitted={fitted} preview={preview} stale={busy} />}
        </section>
      )}
      <OpenSite scenario={typeof scenario === "object" ? scenario : undefined} />
    </>
  );
}
