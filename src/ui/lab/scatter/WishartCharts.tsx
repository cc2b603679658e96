import type { ReactNode } from "react";
import type { Ensemble, Stage } from "../../../fields/scatter/ensemble.ts";
import { ChartCard } from "../../charts/ChartCard.tsx";
import { logarithmic } from "../../charts/figures.ts";
import { axis, type Colours, chartLayout, type Figure } from "../../charts/plotly.ts";
import { line, type Trace } from "../../charts/traces.ts";
import { counted, formatCount } from "../../text/format.ts";

function curve(name: string, stages: Stage[], value: (stage: Stage) => number, style: Trace["line"]): Trace {
  return line(
    name,
    stages.map(({ samples }) => samples),
    stages.map(value),
    { width: 1.6, ...style },
  );
}

function againstSamples(data: Trace[], title: string, colours: Colours): Figure {
  const [x, y] = [data.flatMap((trace) => trace.x as number[]), data.flatMap((trace) => trace.y as number[])];
  return {
    data,
    layout: chartLayout(colours, {
      xaxis: { ...axis("Samples", colours), ...logarithmic(x) },
      yaxis: { ...axis(title, colours), ...logarithmic(y) },
    }),
  };
}

function errorFigure({ stages }: Ensemble, colours: Colours): Figure {
  const data = [
    curve("Difference", stages, ({ difference }) => 100 * difference.mean, { color: colours.line, width: 2.4 }),
    curve("Its theory", stages, ({ theory }) => 100 * theory.difference, { color: colours.text, dash: "dash" }),
    curve("|G|", stages, ({ global }) => 100 * Math.abs(global.mean), { color: colours.text, width: 1 }),
    curve("V", stages, ({ variance }) => 100 * variance.mean, { color: colours.other }),
    curve("L", stages, ({ local }) => 100 * local.mean, { color: colours.limit, dash: "dot" }),
  ];
  return againstSamples(data, "Error (%)", colours);
}

function varianceFigure({ variances: { edges, density, theory } }: Ensemble, colours: Colours): Figure {
  const middles = theory.map((_, bin) => (edges[bin] + edges[bin + 1]) / 2);
  return {
    data: [
      line("Samples", edges, [...density, 0], { color: colours.line, shape: "hv", width: 1.6 }),
      line("χ²", middles, theory, { color: colours.text, dash: "dash", width: 1.4, shape: "spline" }),
    ],
    layout: chartLayout(colours, {
      xaxis: axis("Sample variance over the model's", colours),
      yaxis: { ...axis("Density", colours), rangemode: "tozero" },
    }),
  };
}

function determinantFigure({ stages }: Ensemble, colours: Colours): Figure {
  const shown = stages.filter(({ determinant }) => determinant.mean > 0);
  const measured = curve("Samples", shown, ({ determinant }) => determinant.mean, { color: colours.line });
  const data: Trace[] = [
    { ...measured, mode: "lines+markers", marker: { color: colours.line, size: 5 } },
    curve("Wishart", shown, ({ theory }) => theory.determinant.mean, { color: colours.text, dash: "dash" }),
  ];
  return againstSamples(data, "Determinant over the model's", colours);
}

export function WishartCharts({ ensemble, stale }: { ensemble: Ensemble; stale: boolean }): ReactNode {
  const { nodes, trials, stages } = ensemble;
  return (
    <div className="charts">
      <ChartCard title="Errors of the covariance" figure={(colours) => errorFigure(ensemble, colours)} stale={stale}>
        <p className="note">
          Means of {trials} trials on {counted(nodes, "point")}. The norm of the difference is the error to trust: in G,
          the difference of the norms, errors cancel. V is the mean error of a variance, and L the worst of any entry.
        </p>
      </ChartCard>
      <ChartCard title="Sample variances" figure={(colours) => varianceFigure(ensemble, colours)} stale={stale}>
        <p className="note">
          Of {formatCount(stages[stages.length - 1].samples)} samples, at each point and in each trial. A tight bound
          moves them to the left.
        </p>
      </ChartCard>
      <ChartCard title="Determinant" figure={(colours) => determinantFigure(ensemble, colours)} stale={stale}>
        <p className="note">
          It is 0 until there are more samples than points, and far too small long after: the samples span less room
          than the field does.
        </p>
      </ChartCard>
    </div>
  );
}
