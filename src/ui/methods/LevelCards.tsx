import type { ReactNode } from "react";
import type { LevelDiagnostics, MultilevelDiagnostics } from "../../estimators/multilevel/diagnostics.ts";
import { sizeInWords, sizeOf, termsOf } from "../../estimators/multilevel/wording.ts";
import { ChartCard } from "../charts/ChartCard.tsx";
import type { RunProps } from "../charts/ConvergenceCard.tsx";
import { logarithmic } from "../charts/figures.ts";
import { axis, type Colours, chartLayout, type Figure } from "../charts/plotly.ts";
import { line, type Trace } from "../charts/traces.ts";
import { counted, formatNumber } from "../text/format.ts";
import { axisTitle, outputUnit, withUnit } from "../text/labels.ts";

type Series = [name: string, read: (level: LevelDiagnostics) => number | undefined];

/** Two series against the levels. A level that was tried and dropped has hollow markers. */
function levelFigure(levels: LevelDiagnostics[], label: string, series: Series[], colours: Colours): Figure {
  const places = [...levels.keys()];
  const values = series.map(([, read]) => levels.map((level) => Math.abs(read(level) || Number.NaN)));
  const symbol = levels.map(({ isUsed }) => (isUsed ? "circle" : "circle-open"));
  const data = series.map(([name], index): Trace => {
    const color = index ? colours.other : colours.line;
    return {
      ...line(name, places, values[index], { color }),
      mode: "lines+markers",
      marker: { color, size: 7, symbol },
    };
  });
  const ticks = { tickvals: places, ticktext: levels.map(({ cells, basis }) => `${basis ?? cells[0]}`) };
  const xaxis = {
    ...axis(levels[0].basis ? "Basis functions" : "Cells along x", colours),
    ...ticks,
    range: [-0.3, levels.length - 0.7],
  };
  const yaxis = { ...axis(label, colours), ...logarithmic(values.flat()) };
  return { data, layout: chartLayout(colours, { xaxis, yaxis }) };
}

function biasInWords({ levels, bias, rate }: MultilevelDiagnostics, unit: string): string {
  const finest = levels[levels.length - 1];
  const { whole, finer } = termsOf(finest);
  if (bias === undefined) return `With one ${whole}, nothing is known of what ${finer} ones would change.`;
  const fall =
    rate === undefined ? "" : ` That takes further corrections to fall ${formatNumber(2 ** rate, 2)}-fold a level.`;
  const size = withUnit(formatNumber(bias, 2), unit);
  const beyond = finest.basis ? `a basis larger than ${finest.basis} functions` : `grids finer than ${sizeOf(finest)}`;
  return `The bias: ${beyond} would move the mean by about ${size}.${fall}`;
}

function varianceInWords(levels: LevelDiagnostics[]): string {
  const { variance, correction } = levels[levels.length - 1];
  const dropped = levels.some(({ isUsed }) => !isUsed)
    ? " Hollow levels were too coarse to pay, and were dropped."
    : "";
  if (!correction?.variance) return `A correction that varies less than the value needs fewer samples.${dropped}`;
  const ratio = variance / correction.variance;
  return ratio > 1.5
    ? `The last correction has 1/${formatNumber(ratio, 2)} of the value's variance, so few samples settle it.${dropped}`
    : `The last correction varies as much as the value, so levels gain little on this grid.${dropped}`;
}

function savingInWords({ levels, cost, monteCarloCost }: MultilevelDiagnostics): string {
  const saving = monteCarloCost / cost;
  const spent = `The work is that of ${counted(Math.ceil(cost), "solve")} on the scenario's ${termsOf(levels[0]).whole}.`;
  if (!(saving > 0)) return spent;
  const plain = `Plain Monte Carlo on ${sizeInWords(levels[levels.length - 1])} would take`;
  return saving >= 1.05
    ? `${spent} ${plain} ${formatNumber(saving, 2)} times as much for the same standard error.`
    : `${spent} ${plain} only ${formatNumber(monteCarloCost, 2)} for the same standard error: no saving here.`;
}

export default function LevelCards({ scenario, ensemble, stale }: RunProps): ReactNode {
  const [{ multilevel }, { estimator, outputs }] = [ensemble.diagnostics, scenario];
  if (!multilevel?.levels.length || !("target" in estimator)) return null;
  const { levels } = multilevel;
  const output = outputs[`${estimator.target}`];
  const unit = outputUnit(scenario, output);
  const card = (title: string, label: string, words: string, ...series: Series[]): ReactNode => (
    <ChartCard title={title} figure={(colours) => levelFigure(levels, label, series, colours)} stale={stale}>
      <p className="note">{words}</p>
    </ChartCard>
  );
  return (
    <>
      {card(
        "Mean by level",
        axisTitle("Size of the mean", unit),
        biasInWords(multilevel, unit),
        ["Value", ({ mean }) => mean],
        ["Correction", ({ correction }) => correction?.mean],
      )}
      {card(
        "Variance by level",
        axisTitle("Variance", outputUnit(scenario, output, "variance")),
        varianceInWords(levels),
        ["Value", ({ variance }) => variance],
        ["Correction", ({ correction }) => correction?.variance],
      )}
      {card(
        "Cost by level",
        "Samples, or full solves",
        savingInWords(multilevel),
        ["Samples", ({ samples }) => samples],
        ["Their cost", ({ samples, cost }) => samples * cost],
      )}
    </>
  );
}
