import type { ReactNode } from "react";
import { type Inversion, residualLimit, type SharpMap } from "../../../estimators/sharp/report.ts";
import { ChartCard } from "../../charts/ChartCard.tsx";
import { axis, type Colours, chartLayout, type Figure, plain } from "../../charts/plotly.ts";
import { limitLine, line, type Trace } from "../../charts/traces.ts";

export function SharpCharts({ result, stale }: { result: SharpMap; stale: boolean }): ReactNode {
  const { sharp, smooth, observations } = result;

  function traces(colours: Colours, valuesOf: (inversion: Inversion) => number[]): Trace[] {
    const traceOf = (name: string, values: number[], color: string): Trace =>
      line(
        name,
        values.map((_, index) => index + 1),
        values,
        { color },
      );
    return [
      traceOf("Smooth", valuesOf(smooth), colours.other),
      ...(sharp ? [traceOf("Sharp", valuesOf(sharp), colours.line)] : []),
    ];
  }

  function history(key: "misfit" | "imbalance", title: string, goal: number): (colours: Colours) => Figure {
    return (colours) => ({
      data: traces(colours, (inversion) => inversion.history.map((entry) => entry[key])),
      layout: chartLayout(colours, {
        xaxis: axis("Iteration", colours),
        yaxis: { ...axis(title, colours), type: "log" },
        shapes: [limitLine("y", goal, colours)],
      }),
    });
  }

  function fit(colours: Colours): Figure {
    const [text, limit] = [observations.map(({ label }) => plain(label)), residualLimit(observations.length)];
    return {
      data: traces(colours, ({ residuals }) => residuals).map((trace) => {
        return { ...trace, mode: "markers", marker: { color: trace.line?.color, size: 5 }, text, hoverinfo: "y+text" };
      }),
      layout: chartLayout(colours, {
        xaxis: axis("Observation", colours),
        yaxis: axis("Residual, in errors", colours),
        shapes: [-limit, limit].map((value) => limitLine("y", value, colours)),
      }),
    };
  }

  const charts = {
    "Fit to the observations": fit,
    "Misfit by iteration": history("misfit", "Mean square, in errors", 1),
    "Distance from convergence": history("imbalance", "Imbalance", (sharp ?? smooth).tolerance),
  };
  return (
    <div className="lab-cards sharp-charts">
      {Object.entries(charts).map(([title, figure]) => (
        <ChartCard key={title} title={title} figure={figure} stale={stale} />
      ))}
    </div>
  );
}
