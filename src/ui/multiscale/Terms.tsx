import { range } from "d3-array";
import { memo, type ReactNode } from "react";
import { endings, factorsAt } from "../../models/multiscale/separated/surrogate.ts";
import { ChartCard } from "../charts/ChartCard.tsx";
import { logarithmic } from "../charts/figures.ts";
import { axis, type Colours, chartLayout, type Figure } from "../charts/plotly.ts";
import { line, type Trace } from "../charts/traces.ts";
import { scaleAboutZero } from "../lab/modes/Sheet.tsx";
import { counted, formatDuration } from "../text/format.ts";
import { formatError, Plan, scaleOver } from "./parts.tsx";
import type { SeparationNews } from "./worker.ts";

const mostCurves = 4;
const curvePoints = 81;

function errorFigure({ reports, space }: SeparationNews, colours: Colours): Figure {
  const trace = (name: string, values: number[], style: Trace["line"]): Trace => ({
    ...line(name, [...reports.keys()], values, style),
    mode: "lines+markers",
  });
  const data = [
    trace(
      "Over all μ",
      reports.map(({ error }) => error),
      { color: colours.line },
    ),
    trace(
      "At the worst μ",
      reports.map(({ errors }) => Math.max(...errors)),
      { color: colours.line, dash: "dot" },
    ),
    ...(space
      ? [
          trace(
            "Within the space",
            reports.map((report) => report.truncationError),
            { color: colours.other, dash: "dash" },
          ),
        ]
      : []),
  ];
  const xaxis = { ...axis("Terms", colours), ...(reports.length < 14 && { dtick: 1 }) };
  const yaxis = {
    ...axis("Relative error of the heads", colours),
    ...logarithmic(data.flatMap(({ y }) => y as number[])),
  };
  return { data, layout: chartLayout(colours, { xaxis, yaxis }) };
}

function factorFigure(separation: SeparationNews, colours: Colours): Figure {
  const [low, high] = separation.range;
  const mus = range(curvePoints).map((k) => Math.min(high, low + ((high - low) * k) / (curvePoints - 1)));
  const factors = mus.map((mu) => factorsAt(separation, mu));
  const data = separation.terms.slice(0, mostCurves).map((_, term) =>
    line(
      `Term ${term + 1}`,
      mus,
      factors.map((all) => all[term]),
      {
        color: term % 2 ? colours.other : colours.line,
        ...(term > 1 && { dash: "dash" }),
      },
    ),
  );
  return { data, layout: chartLayout(colours, { xaxis: axis("μ", colours), yaxis: axis("a", colours) }) };
}

/** It does not depend on μ, so the slider need not wait for the charts. */
export const Terms = memo(({ separation, stale }: { separation: SeparationNews; stale: boolean }): ReactNode => {
  const { grid, lift, terms, reports, checked, space, ending } = separation;
  const { iterations, seconds } = reports[terms.length];
  return (
    <>
      <div className="lab-cards">
        <ChartCard
          title="Error by number of terms"
          stale={stale}
          figure={(colours) => errorFigure(separation, colours)}
        >
          <p className="note">
            Against direct solves at {checked.length} values of μ. The terms took {counted(iterations, "solve")} and{" "}
            {formatDuration(seconds)}.{" "}
            {space &&
              `The space has ${counted(space.size, "function")}, and its own error is ${formatError(space.error)}. `}
            {ending && ending !== "terms" && endings[ending]}
          </p>
        </ChartCard>
        <ChartCard title="The first factors a(μ)" stale={stale} figure={(colours) => factorFigure(separation, colours)}>
          <p className="note">Each has a mean square of 1, so a term's size is in its map.</p>
        </ChartCard>
      </div>
      <section className="card" aria-label="The maps v" aria-busy={stale}>
        <header>
          <h2>The maps v, each on its own scale</h2>
        </header>
        <div className="plans small">
          {[lift, ...terms.map(({ heads }) => heads)].map((values, term) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: a term is known by its number
            <figure key={term}>
              <Plan
                label={`Term ${term}`}
                values={values}
                grid={grid}
                scale={term ? scaleAboutZero("difference", [values]) : scaleOver("level", [values])}
              />
              <figcaption className="note">{term ? `Term ${term}` : "The sides' heads"}</figcaption>
            </figure>
          ))}
        </div>
      </section>
    </>
  );
});
