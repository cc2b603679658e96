import { Fragment, type ReactNode } from "react";
import type { CdfResult } from "../../estimators/multilevel/cdf/result.ts";
import { sizeInWords } from "../../estimators/multilevel/wording.ts";
import { meanInterval } from "../../estimators/statistics/intervals.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { formatCount, formatNumber, formatPercent } from "../text/format.ts";
import { axisTitle, outputUnit } from "../text/labels.ts";
import { ChartCard } from "./ChartCard.tsx";
import { axis, type Colours, chartLayout, type Figure } from "./plotly.ts";
import { band, line, type Trace } from "./traces.ts";

function singleFigure(
  { axes: [{ nodes }], values, standardErrors }: CdfResult,
  [label]: string[],
  colours: Colours,
): Figure {
  const bounds = [0, 1].map((end) => values.map((chance, node) => meanInterval(chance, standardErrors[node])[end]));
  return {
    data: [line("CDF", nodes, values, { color: colours.line }), band("95% band", nodes, bounds, colours, 0.25)],
    layout: chartLayout(colours, {
      xaxis: axis(label, colours),
      yaxis: { ...axis("Chance at or below", colours), range: [0, 1.02], tickformat: ".0%", hoverformat: ".1%" },
    }),
  };
}

/** Over the first two axes, with any others at their last nodes. */
function jointFigure({ axes, values }: CdfResult, labels: string[], colours: Colours): Figure {
  const [x, y] = axes.map(({ nodes }) => nodes);
  const plane = values.slice(-x.length * y.length);
  const contours: Trace = {
    type: "contour",
    x,
    y,
    z: y.map((_, row) => plane.slice(row * x.length, (row + 1) * x.length)),
    // Each band is painted over the last, so one faint tint deepens step by step.
    colorscale: [0, 1].map((end): [number, string] => [end, `rgba(${colours.band},0.045)`]),
    showscale: false,
    line: { color: colours.line, width: 1 },
    contours: {
      start: 0.1,
      end: 0.9,
      size: 0.1,
      showlabels: true,
      labelformat: ".0%",
      labelfont: { color: colours.text },
    },
    hovertemplate: "%{x}, %{y}: %{z:.1%}<extra></extra>",
  };
  const [xaxis, yaxis] = labels.map((label) => axis(label, colours));
  return { data: [contours], layout: chartLayout(colours, { xaxis, yaxis, showlegend: false }) };
}

function figuresOf({ axes, levels, error, atThresholds, cost, monteCarloCost }: CdfResult): string[][] {
  const used = levels.filter(({ isUsed }) => isUsed);
  const isJoint = axes.length > 1 && atThresholds !== undefined;
  return [
    ...(isJoint ? [["Chance that all are within their first thresholds", formatPercent(atThresholds)]] : []),
    ["Error at the worst node", formatNumber(error, 2)],
    ["Bandwidth", axes[0].bandwidth ? axes.map(({ bandwidth }) => formatNumber(bandwidth, 3)).join(" · ") : "none"],
    ...used.map((level) => [`Samples on ${sizeInWords(level)}`, formatCount(level.samples)]),
    ["Cost against plain Monte Carlo", formatPercent(cost / monteCarloCost)],
  ];
}

export default function CdfCard({
  cdf,
  scenario,
  stale,
}: {
  cdf: CdfResult;
  scenario: Scenario;
  stale: boolean;
}): ReactNode {
  const names = cdf.axes.map(({ output }) => output);
  const labels = names.map((name) => axisTitle(name, outputUnit(scenario, scenario.outputs[name])));
  const [title, figure] = names.length > 1 ? ["Joint CDF", jointFigure] : ["Multilevel CDF", singleFigure];
  return (
    <ChartCard title={title} figure={(colours) => figure(cdf, labels, colours)} stale={stale}>
      {names.length > 2 && (
        <p className="note">At the last nodes of {names.slice(2).join(" and ")}. Exports hold all.</p>
      )}
      <dl className="figures">
        {figuresOf(cdf).map(([name, value]) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
      </dl>
    </ChartCard>
  );
}
