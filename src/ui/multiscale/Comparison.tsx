import { memo, type ReactNode } from "react";
import type { MultiscaleStudy, StudyRow } from "../../engine/multiscale/study.ts";
import { kindNames, kinds, titleOf } from "../../models/multiscale/study/options.ts";
import { ChartCard } from "../charts/ChartCard.tsx";
import { logarithmic } from "../charts/figures.ts";
import { axis, type Colours, chartLayout, type Figure } from "../charts/plotly.ts";
import { line, type Trace } from "../charts/traces.ts";
import { formatCount, formatNumber } from "../text/format.ts";
import { formatError } from "./parts.tsx";

/** An error below this is the solves' rounding, and would flatten the chart. */
const exact = 1e-7;

const measures = {
  head: { title: "Error of the heads", note: "The root mean square, over that of the fine heads about their mean." },
  flux: {
    title: "Error of the fluxes",
    note: "In the energy norm. Solvers that are exact here are only in the table.",
  },
};

function figureOf({ rows }: MultiscaleStudy, measure: keyof typeof measures, colours: Colours): Figure {
  const inks = [colours.line, colours.other, colours.text, colours.text, colours.limit, colours.limit];
  const data = kindNames.flatMap((kind, index): Trace[] => {
    const points = rows.flatMap((row) =>
      row.kind === kind && row.figures?.converged && row.figures.error[measure] > exact ? [row.figures] : [],
    );
    const [sizes, errors] = [points.map(({ size }) => size), points.map(({ error }) => error[measure])];
    const color = inks[index];
    return points.length
      ? [
          {
            ...line(kinds[kind].title, sizes, errors, { color, ...(kind === "globalMsfem" && { dash: "dot" }) }),
            mode: "lines+markers",
            marker: { color, size: 7 },
          },
        ]
      : [];
  });
  const along = (key: "x" | "y"): number[] => data.flatMap((trace) => trace[key] as number[]);
  const xaxis = { ...axis("Basis functions in all", colours), ...logarithmic(along("x")) };
  const yaxis = { ...axis("Relative error", colours), ...logarithmic(along("y")) };
  return { data, layout: chartLayout(colours, { xaxis, yaxis }) };
}

function milliseconds(seconds: number): string {
  return `${formatNumber(1000 * seconds, 2)} ms`;
}

function Cells({ row: { figures, refusal }, fineSeconds }: { row: StudyRow; fineSeconds: number }): ReactNode {
  if (!figures?.converged) return <td colSpan={6}>{refusal ?? "It did not converge."}</td>;
  return (
    <>
      <td>{formatCount(figures.size)}</td>
      <td>{formatError(figures.error.head)}</td>
      <td>{formatError(figures.error.flux)}</td>
      <td>{milliseconds(figures.setUpSeconds)}</td>
      <td>{milliseconds(figures.seconds)}</td>
      <td>{fineSeconds > 0 && `${formatNumber(figures.seconds / fineSeconds, 2)}×`}</td>
    </>
  );
}

const columns = [
  "Solver",
  "Coarse cells",
  "Unknowns",
  "Head error",
  "Flux error",
  "Set-up",
  "Solve",
  "Against multigrid",
];

export const Comparison = memo(
  ({ study, stale }: { study: MultiscaleStudy; stale: boolean }): ReactNode => (
    <>
      <div className="lab-cards">
        {(["head", "flux"] as const).map((measure) => (
          <ChartCard
            key={measure}
            title={measures[measure].title}
            stale={stale}
            figure={(colours) => figureOf(study, measure, colours)}
          >
            <p className="note">{measures[measure].note}</p>
          </ChartCard>
        ))}
      </div>
      <section className="card" aria-label="Error and time" aria-busy={stale}>
        <header>
          <h2>Error and time against the fine solve</h2>
        </header>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls on a narrow screen */}
        <div className="solver-table" tabIndex={0}>
          <table>
            <thead>
              <tr>
                {columns.map((column) => (
                  <th key={column}>{column}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {study.rows.map((row) => (
                <tr key={`${titleOf(row)} ${row.coarse}`}>
                  <th>{titleOf(row)}</th>
                  <td>{row.coarse.join(" × ")}</td>
                  <Cells row={row} fineSeconds={study.fineSeconds} />
                </tr>
              ))}
            </tbody>
          </table>
        </div>
        <p className="note">
          Fine multigrid takes {milliseconds(study.fineSeconds)} for each realization, on one thread of this computer.
          The set-up is paid once for an ensemble, and the solve for each realization, with its basis.
        </p>
      </section>
    </>
  ),
);
