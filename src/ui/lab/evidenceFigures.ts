import type { Evidence, VariogramEvidence } from "../../fields/evidence/evidence.ts";
import { logarithmic } from "../charts/figures.ts";
import { axis, type Colours, chartLayout, type Figure } from "../charts/plotly.ts";
import { band, line, type Trace } from "../charts/traces.ts";

export interface VariogramAxes {
  /** The title of the axis of lags, for a direction. */
  lagTitle?: (direction: string) => string;
  /** For lags over many decades. */
  logarithmic?: boolean;
  /** Divides by the target, which shows an error at short lags as plainly as one at long lags. */
  relative?: boolean;
}

function colourOf(index: number, colours: Colours): string {
  return index === 0 ? colours.line : colours.other;
}

function targetLine(name: string, x: number[], y: number[], colours: Colours): Trace {
  return line(name, x, y, { color: colours.text, dash: "dash", width: 1.4 });
}

function overTarget({ empirical, standardError, target, ...rest }: VariogramEvidence): VariogramEvidence {
  const divided = (values: number[]): number[] => values.map((value, lag) => value / target[lag]);
  return { ...rest, empirical: divided(empirical), standardError: divided(standardError), target: divided(target) };
}

export function variogramFigure(evidence: Evidence[], which: number, axes: VariogramAxes, colours: Colours): Figure {
  const curves = evidence.map(({ variograms }) => (axes.relative ? overTarget(variograms[which]) : variograms[which]));
  const [{ direction, lags, target }] = curves;
  const measured = curves.flatMap(({ lags, empirical, standardError }, index): Trace[] => {
    const [{ title }, color] = [evidence[index], colourOf(index, colours)];
    const bounds = [-2, 2].map((errors) =>
      empirical.map((value, lag) => Math.max(value / 10, value + errors * standardError[lag])),
    );
    return [
      { ...band(`${title}, error`, lags, bounds, colours, 1), fillcolor: `${color}38`, showlegend: false },
      { ...line(title, lags, empirical, { color, width: 1.6 }), mode: "lines+markers", marker: { color, size: 5 } },
    ];
  });
  const scale = (values: number[], isLogarithmic = false): ReturnType<typeof axis> =>
    isLogarithmic ? logarithmic(values) : { rangemode: "tozero" };
  return {
    data: [...measured, targetLine("Target", lags, target, colours)],
    layout: chartLayout(colours, {
      xaxis: { ...axis(axes.lagTitle?.(direction) ?? "Lag", colours), ...scale(lags, axes.logarithmic) },
      yaxis: axes.relative
        ? axis("Measured over target", colours)
        : { ...axis("Semivariance", colours), ...scale(target, axes.logarithmic) },
    }),
  };
}

export function histogramFigure(evidence: Evidence[], colours: Colours): Figure {
  const [{ edges, target }] = evidence.map(({ histogram }) => histogram);
  const middles = target.map((_, bin) => (edges[bin] + edges[bin + 1]) / 2);
  const steps = evidence.map(({ title, histogram }, index) =>
    line(title, histogram.edges, [...histogram.shares, 0], {
      color: colourOf(index, colours),
      shape: "hv",
      width: 1.6,
    }),
  );
  return {
    data: [...steps, targetLine("Normal", middles, target, colours)],
    layout: chartLayout(colours, {
      xaxis: axis("Target standard deviations from the mean", colours),
      yaxis: { ...axis("Share of values", colours), rangemode: "tozero", tickformat: ".0%" },
    }),
  };
}
