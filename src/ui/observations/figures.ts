import type { WatchedNumber } from "../../estimators/posterior/chains/diagnostics.ts";
import type { ObservationFit } from "../../estimators/posterior/result.ts";
import type { Summary } from "../../estimators/statistics/summaries.ts";
import { logarithmic } from "../charts/figures.ts";
import { axis, type Colours, chartLayout, type Figure, plain } from "../charts/plotly.ts";
import { band, limitLine, line, type Trace } from "../charts/traces.ts";

/** The prior is grey wherever it is drawn. */
export const priorBand = "128,140,148";
const priorColour = `rgb(${priorBand})`;
const chainColours = ["#1f8fa8", "#d9782d", "#7b68c8", "#4c9f50", "#d6579f", "#a08a2a", "#808c94", "#d0524a"];

/** An output's own chart, with its prior behind it and the truth on top. */
export function withPriorAndTruth(
  { data, layout }: Figure,
  summary: Summary,
  { prior, truth }: { prior?: Summary; truth?: number | number[] },
  colours: Colours,
): Figure {
  const [behind, above]: Trace[][] = [[], []];
  const truthStyle = { color: colours.other };
  if (prior?.kind === "curve")
    behind.push(band("Prior 90%", prior.times, prior.outer, { ...colours, band: priorBand }, 0.22));
  if (prior?.kind === "number") {
    const chances = prior.cdf.map(({ probability }) => probability);
    behind.push(line("Prior", prior.edges, chances, { color: priorColour, dash: "dash" }));
  }
  if (summary.kind === "curve" && Array.isArray(truth)) above.push(line("Truth", summary.times, truth, truthStyle));
  if (typeof truth === "number" && Number.isFinite(truth))
    above.push(line("Truth", [truth, truth], [0, 1], truthStyle));
  const named = data.map((trace) => (prior && trace.name === "CDF" ? { ...trace, name: "Posterior" } : trace));
  // The prior is wider, and needs ticks of its own.
  const edges = [summary, prior].flatMap((one) => (one?.kind === "number" ? one.edges : []));
  const xaxis = { ...layout.xaxis, ...(layout.xaxis?.type === "log" && logarithmic(edges)) };
  return { data: [...behind, ...named, ...above], layout: { ...layout, xaxis } };
}

interface NumberedFit extends ObservationFit {
  index: number;
}

/** With `asMisses`, each is drawn less its observed value, since errors are often far smaller than the values' range. */
export function fitFigure(fits: NumberedFit[], label: string, asMisses: boolean, colours: Colours): Figure {
  const isCrowded = fits.length > 40;
  const marks = (
    name: string,
    color: string,
    shift: number,
    read: (fit: NumberedFit) => number[],
    some = fits,
  ): Trace => ({
    type: "scatter",
    mode: "markers",
    name,
    x: some.map(({ index }) => index + shift),
    y: some.map((fit) => read(fit)[0] - (asMisses ? fit.value : 0)),
    error_y: {
      type: "data",
      array: some.map((fit) => 2 * read(fit)[1]),
      color,
      thickness: isCrowded ? 0.6 : 1.3,
      width: 0,
    },
    marker: { color, size: isCrowded ? 3 : 5 },
    text: some.map((fit) => plain(fit.label)),
    hoverinfo: "y+text",
  });
  const observed = ({ value, error }: NumberedFit): number[] => [value, error];
  const unexplained = fits.filter(({ isExplained }) => !isExplained);
  const data = [
    marks("Prior", priorColour, -0.22, ({ prior }) => [prior.mean, prior.deviation]),
    marks("Observed", colours.other, 0, observed),
    marks("Posterior", colours.line, 0.22, ({ posterior }) => [posterior.mean, posterior.deviation]),
  ];
  if (unexplained.length) {
    const marker = { color: colours.limit, size: 12, symbol: "x-thin-open" };
    data.push({ ...marks("Unexplained", colours.limit, 0, observed, unexplained), marker });
  }
  const xaxis = {
    ...axis("Observation", colours),
    showgrid: false,
    range: [fits[0].index - 0.7, fits[fits.length - 1].index + 0.7],
    ...(fits.length <= 12 && { tickvals: fits.map(({ index }) => index) }),
  };
  return { data, layout: chartLayout(colours, { xaxis, yaxis: axis(label, colours) }) };
}

export function misfitFigure(misfits: number[], colours: Colours): Figure {
  const trace = line("Misfit", [...misfits.keys()], misfits, { color: colours.line });
  return {
    data: [{ ...trace, mode: "lines+markers" }],
    layout: chartLayout(colours, {
      showlegend: false,
      xaxis: { ...axis("Step", colours), dtick: Math.ceil(misfits.length / 8) },
      yaxis: { ...axis("Misfit", colours), ...logarithmic([...misfits, 1]) },
      shapes: [limitLine("y", 1, colours)],
    }),
  };
}

export function traceFigure(
  { name, traces }: WatchedNumber,
  turns: number[],
  warmUp: number,
  colours: Colours,
): Figure {
  const values = traces.flat().filter(Number.isFinite);
  // A misfit falls by orders of magnitude in the warm-up, and would leave the rest a flat line.
  const isSteep = Math.min(...values) > 0 && Math.max(...values) > 100 * Math.min(...values);
  return {
    data: traces.map((trace, chain) =>
      line(`Chain ${chain}`, turns, trace, { color: chainColours[chain % chainColours.length], width: 0.8 }),
    ),
    layout: chartLayout(colours, {
      showlegend: false,
      xaxis: axis("Turn", colours),
      yaxis: { ...axis(name, colours), ...(isSteep ? logarithmic(values) : { type: "linear" }) },
      shapes: [limitLine("x", warmUp, colours)],
    }),
  };
}
