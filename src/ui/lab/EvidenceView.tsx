import "../styles/methods.css";
import "./evidence.css";
import type { ReactNode } from "react";
import type { Evidence } from "../../fields/evidence/evidence.ts";
import { verdictOf } from "../../fields/evidence/verdict.ts";
import { ChartCard } from "../charts/ChartCard.tsx";
import { formatCount, formatDuration, formatNumber, formatTo } from "../text/format.ts";
import { histogramFigure, type VariogramAxes, variogramFigure } from "./evidenceFigures.ts";

interface Props extends VariogramAxes {
  /** One, or two with the same targets. */
  evidence: Evidence[];
  /** It is of earlier settings. */
  stale?: boolean;
}

function stated(share: number | undefined): string {
  return share === undefined ? "not stated" : `${formatNumber(100 * share)}%`;
}

function duration(seconds: number): string {
  return seconds < 1 ? `${formatNumber(1000 * seconds, 2)} ms` : formatDuration(seconds);
}

const figures: Record<string, (evidence: Evidence) => string> = {
  Samples: ({ samples }) => formatCount(samples),
  "Lost variance, measured": ({ lostVariance: { measured, standardError } }) =>
    `${formatTo(100 * measured, 100 * standardError)} ± ${formatNumber(100 * standardError, 2)}%`,
  "Lost variance, stated": ({ lostVariance }) => stated(lostVariance.stated),
  "Covariance error, stated": ({ covarianceError }) => stated(covarianceError),
  "One sample's error, stated": ({ ergodicError }) => stated(ergodicError),
  "Skewness (normal: 0)": ({ histogram }) => formatNumber(Number(histogram.skewness.toFixed(2))),
  "Kurtosis (normal: 3)": ({ histogram }) => formatNumber(histogram.kurtosis),
  "Set-up": ({ setUpSeconds }) => duration(setUpSeconds),
  "Time a sample": ({ secondsPerSample }) => duration(secondsPerSample),
};

function Figures({ evidence }: Props): ReactNode {
  return (
    <section className="card" aria-label="Figures">
      <header>
        <h2>Figures</h2>
      </header>
      <table className="results">
        <thead>
          <tr>
            <td />
            {evidence.map(({ title }) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {Object.entries(figures).map(([name, figure]) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              {evidence.map((one) => (
                <td key={one.title}>{figure(one)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p className="note">± is one standard error, and the variograms' bands reach to two.</p>
    </section>
  );
}

/** Whether samples are of the field that was asked for. Titles must differ. Warnings are left to `Remarks`. */
export function EvidenceView({ evidence, stale = false, ...axes }: Props): ReactNode {
  if (evidence.length === 0) return null;
  return (
    <section className="evidence" aria-label="Evidence" aria-busy={stale}>
      <div className="lab-cards">
        {evidence.map((one) => {
          const { finding, text } = verdictOf(one);
          return (
            <p key={one.title} className="verdict" data-finding={finding}>
              <b>{one.title}.</b> {text}
            </p>
          );
        })}
      </div>
      <div className="charts">
        {evidence[0].variograms.map(({ direction }, which) => (
          <ChartCard
            key={direction}
            title={`Variogram: ${direction}`}
            figure={(colours) => variogramFigure(evidence, which, axes, colours)}
            stale={stale}
          />
        ))}
        <ChartCard title="Histogram" figure={(colours) => histogramFigure(evidence, colours)} stale={stale} />
        <Figures evidence={evidence} />
      </div>
    </section>
  );
}
