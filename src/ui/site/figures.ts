import { extent, max } from "d3-array";
import type { Covariance } from "../../fields/covariance/covariance.ts";
import type { CrossValidation } from "../../fields/variography/crossValidation.ts";
import { variogramCurve } from "../../fields/variography/curve.ts";
import type { Bin } from "../../fields/variography/empirical.ts";
import type { FitReport } from "../../fields/variography/report.ts";
import { type Grid, spacing } from "../../math/grid.ts";
import { planeOf } from "../../math/plane.ts";
import { axis, type Colours, chartLayout, type Figure, plain } from "../charts/plotly.ts";
import { dots, line, type Trace } from "../charts/traces.ts";
import { aspectOf } from "../maps/viewport.ts";
import { formatNumber } from "../text/format.ts";
import { axisTitle } from "../text/labels.ts";
import type { Fitted, Preview } from "./protocol.ts";
import { thinned } from "./thinned.ts";

export const methodNames = { leastSquares: "Least squares", likelihood: "Maximum likelihood" };

/** Okabe and Ito's, which read without colour vision, and on either theme. */
const directionColours = ["#0072b2", "#e69f00", "#009e73", "#cc79a7"];

export function valueName({ choices, valueUnit }: Preview): string {
  const isTransmissivity = valueUnit ? valueUnit.includes("2/") : choices.transform === "T" && !choices.thickness;
  return isTransmissivity ? "ln T" : "ln K";
}

function planTrace(preview: Preview, grid: Grid): Trace {
  const title = { text: plain(axisTitle(valueName(preview), preview.valueUnit ?? "")), side: "right" as const };
  const colouring = { colorscale: "Viridis", colorbar: { title, thickness: 9, outlinewidth: 0 } };
  if (preview.kind === "table") {
    const [x, y] = [0, 1].map((part) => preview.drawn.map(({ at }) => at[part]));
    return dots("Boreholes", x, y, {
      ...colouring,
      color: preview.drawn.map(({ value }) => value),
      size: 7,
      line: { color: "#8a969c", width: 0.5 },
    });
  }
  const { stride = 1, rows } = preview.picture ?? {};
  const [dx, dy] = spacing(grid).map((width) => stride * width);
  const place = { dx, dy, x0: grid.origin[0] + dx / 2, y0: grid.origin[1] + dy / 2 };
  return { type: "heatmap", z: rows, hoverinfo: "x+y+z", ...colouring, ...place } as Trace;
}

/** The boreholes, or the mean field, within the grid. */
export function planFigure(preview: Preview, grid: Grid, colours: Colours): Figure {
  const [xaxis, yaxis] = ["x", "y"].map((name, part) => ({
    ...axis(axisTitle(name, preview.units?.length ?? ""), colours),
    range: [grid.origin[part], grid.origin[part] + grid.size[part]],
    ...({ constrain: "domain", exponentformat: "none", hoverformat: ".7~g", nticks: 4, tickangle: 0 } as const),
    ...{ showline: true, mirror: true, linecolor: colours.text, showgrid: false },
  }));
  const scaleanchor = aspectOf(planeOf(grid)).stretched ? undefined : "x";
  const layout = chartLayout(colours, { showlegend: false, xaxis, yaxis: { ...yaxis, scaleanchor } });
  return { data: [planTrace(preview, grid)], layout };
}

/** The model is fitted to what measurement errors leave unexplained, so that is what is drawn. */
function binDots(name: string, bins: Bin[], color: string, largest: number): Trace {
  const mostPairs = max(bins, ({ pairs }) => pairs) ?? 1;
  const size = bins.map(({ pairs }) => 3 + (largest - 3) * Math.sqrt(pairs / mostPairs));
  const distances = bins.map(({ distance }) => distance);
  const gammas = bins.map(({ gamma, errorVariance = 0 }) => gamma - errorVariance);
  const text = bins.map(({ pairs }) => `${pairs} pairs`);
  const marker = { color, size, opacity: 0.85, line: { width: 0 } };
  return { ...dots(name, distances, gammas, marker), text, hoverinfo: "x+y+text" };
}

function modelLine(name: string, covariance: Covariance, cutoff: number, style: Trace["line"], along?: number): Trace {
  const { distance, gamma } = variogramCurve(covariance, cutoff, along);
  return line(name, distance, gamma, style);
}

function variogramLayout(unit: string, colours: Colours): Figure["layout"] {
  return chartLayout(colours, {
    xaxis: { ...axis(axisTitle("Distance", unit), colours), rangemode: "tozero" },
    yaxis: { ...axis("Semivariance γ", colours), rangemode: "tozero" },
  });
}

export function variogramFigure({ report, secondOpinion: other }: Fitted, unit: string, colours: Colours): Figure {
  const { bins, method, covariance, cutoff } = report;
  const dashed = { color: colours.other, width: 1.3, dash: "dash" } as const;
  const data = [
    binDots("Data", bins, colours.text, 10),
    modelLine(methodNames[method], covariance, cutoff, { color: colours.line }),
    ...(other ? [modelLine(methodNames[other.method], other.covariance, cutoff, dashed)] : []),
  ];
  return { data, layout: variogramLayout(unit, colours) };
}

export function directionsFigure(
  { directions, covariance, cutoff }: FitReport,
  unit: string,
  colours: Colours,
): Figure {
  const isRound = typeof covariance.length === "number" && covariance.model !== "separableExponential";
  const data = directions.flatMap(({ direction, bins }, index): Trace[] => {
    const color = directionColours[index];
    const measured = binDots(`${formatNumber(direction)}°`, bins, color, 7);
    if (isRound) return [{ ...measured, mode: "lines+markers", line: { color, width: 0.8 } }];
    return [measured, { ...modelLine("", covariance, cutoff, { color }, direction), showlegend: false }];
  });
  if (isRound) data.push(modelLine("Model", covariance, cutoff, { color: colours.text }));
  return { data, layout: variogramLayout(unit, colours) };
}

export function validationFigure({ predictions }: CrossValidation, name: string, colours: Colours): Figure {
  const ends = extent(predictions.flatMap(({ value, predicted }) => [value, predicted])) as number[];
  const group = (label: string, inside: boolean, marker: Trace["marker"]): Trace => {
    const some = thinned(predictions).filter(({ standardized }) => Math.abs(standardized) <= 1.96 === inside);
    const [x, y] = [some.map(({ predicted }) => predicted), some.map(({ value }) => value)];
    return dots(label, x, y, marker);
  };
  return {
    data: [
      { ...line("", ends, ends, { color: colours.text, width: 1, dash: "dot" }), showlegend: false },
      group("Within its 95% interval", true, { color: colours.line, size: 5, opacity: 0.6 }),
      group("Outside", false, { color: colours.other, size: 7, symbol: "diamond" }),
    ],
    layout: chartLayout(colours, {
      xaxis: axis(`${name} predicted from the others`, colours),
      yaxis: axis(`${name} measured`, colours),
    }),
  };
}
