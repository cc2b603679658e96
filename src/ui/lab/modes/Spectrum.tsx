import type { ReactNode } from "react";
import type { ModeStudy } from "../../../fields/generators/eigenpairs/study.ts";
import { ChartCard } from "../../charts/ChartCard.tsx";
import { logarithmic } from "../../charts/figures.ts";
import { axis, type Colours, chartLayout, type Figure } from "../../charts/plotly.ts";
import { line, type Trace } from "../../charts/traces.ts";
import { counted, formatPercent } from "../../text/format.ts";
import { wayTitles } from "./names.ts";

/** Eigenvalues below this share of the first are rounding. */
const smallestShare = 1e-13;

function eigenvaluesOf({ eigenvalues }: ModeStudy): number[] {
  return [...eigenvalues].filter((value) => value > smallestShare * eigenvalues[0]);
}

function tracesOf(studies: ModeStudy[], read: (study: ModeStudy) => number[], colours: Colours): Trace[] {
  return studies.map((study, index) => {
    const values = read(study);
    const style: Trace["line"] = index ? { color: colours.other, dash: "dash" } : { color: colours.line };
    const trace = line(wayTitles[study.way.eigenpairs], [...values.keys()], values, style);
    return values.length > 20 ? trace : { ...trace, mode: "lines+markers" };
  });
}

/** The chosen way comes first, then any that it is compared with. */
export function Spectrum({ studies, stale }: { studies: ModeStudy[]; stale: boolean }): ReactNode {
  const [{ way, keptVariance }, full] = studies;
  const figureOf =
    (read: (study: ModeStudy) => number[], title: string, yaxis: Figure["layout"]["yaxis"]) =>
    (colours: Colours): Figure => ({
      data: tracesOf(studies, read, colours),
      layout: chartLayout(colours, {
        xaxis: { ...axis("Mode", colours), ...(way.modes < 10 && { dtick: 1 }) },
        yaxis: { ...axis(title, colours), ...yaxis },
      }),
    });
  return (
    <div className="lab-cards">
      <ChartCard
        title="Spectrum"
        stale={stale}
        figure={figureOf(eigenvaluesOf, "Eigenvalue", logarithmic(studies.flatMap(eigenvaluesOf)))}
      >
        <p className="note">An eigenvalue is the variance of ln K that its mode adds, on average over the grid.</p>
      </ChartCard>
      <ChartCard
        title="Variance kept"
        stale={stale}
        figure={figureOf(({ cumulative }) => cumulative, "Kept so far", {
          range: [0, 1.02],
          tickformat: ".0%",
          hoverformat: ".1%",
        })}
      >
        <p className="note">
          With {counted(way.modes, "mode")}, {formatPercent(keptVariance)} of the variance is kept
          {full && `, against ${formatPercent(full.keptVariance)} by the full KL`}.
        </p>
      </ChartCard>
    </div>
  );
}
