import { count, printable, rounded } from "../definition/wording.ts";
import type { Result } from "../engine/result.ts";
import type { Diagnostics } from "../engine/types.ts";
import { equationsInWords } from "../estimators/equations/wording.ts";
import { meanInterval, wilsonInterval } from "../estimators/statistics/intervals.ts";
import { clockOf, unitOfOutput } from "../io/labels.ts";
import { type Column, type CurveSheet, type MapSheet, type NumberSheet, sheetsOf } from "../io/sheets.ts";
import { bestShare } from "../io/worth.ts";
import type { FluidDiagnostics } from "../models/audit.ts";
import { isAlongColumn } from "../models/models.ts";
import { quantityOf } from "../models/outputs.ts";
import { cdfLines } from "./rows/cdf.ts";
import { chainLines } from "./rows/chains.ts";
import { collocationRows, sobolRows } from "./rows/collocation.ts";
import { equationRows } from "./rows/equations.ts";
import { levelLines } from "./rows/levels.ts";
import { posteriorLines, smootherRows } from "./rows/posterior.ts";

type Row = [label: string, text: string];

const fateLabels: Record<string, string> = {
  leftGrid: "left the grid",
  reachedWell: "reached a well",
  reachedRiver: "reached a river",
  stagnant: "stagnant",
  timeLimit: "still moving at the time limit",
};

/** With enough digits to show a change of `step`, as a head of 1002.43 needs. */
function shown(value: number, step = 0): string {
  const needed = Math.ceil(Math.log10(Math.abs(value / step))) + 1;
  return rounded(value, Number.isFinite(needed) ? Math.min(9, Math.max(4, needed)) : 6);
}

function percent(share: number): string {
  return `${rounded(100 * share, share > 0.99 ? 6 : 3)}%`;
}

function labelOf({ statistic, at = 0 }: Column<unknown>): string {
  if (statistic === "cdf") return `P[≤ ${at}]`;
  if (statistic === "quantiles") return `${rounded(100 * at)}% quantile`;
  return statistic === "standardError" ? "standard error" : statistic;
}

function worthInWords({ shares, best }: NonNullable<NumberSheet["dataWorth"]>, samples: number): string {
  const share = bestShare(shares, samples);
  if (share === undefined) return "no cell stands out from the sampling noise; more realizations may find one";
  const place = best.map((coordinate) => rounded(coordinate, 9)).join(", ");
  return `at ${place}, to remove about ${rounded(100 * share, 2)}% of the variance`;
}

function numberRows(
  { columns, never, fates = {}, dataWorth, sobol }: NumberSheet,
  { solves, cdf, diagnostics, posterior }: Result,
): Row[] {
  const ofError = columns.find(({ statistic }) => statistic === "standardError");
  const error = ofError?.values ?? 0;
  const interval = (ends: string[]): string => (ofError && solves > 1 ? `  (95% interval ${ends.join(" to ")})` : "");
  function figure({ statistic, values: value }: Column<number | null>): string {
    if (value === null) return statistic === "quantiles" && never ? "never" : "none";
    // Solves on several grids, or in several steps, are no sample of one size.
    if (statistic === "cdf" && (cdf || posterior || diagnostics.multilevel)) return percent(value);
    if (statistic === "cdf") return percent(value) + interval(wilsonInterval(value, solves).map(percent));
    if (statistic === "quantiles") return shown(value, error);
    if (statistic !== "mean") return rounded(value, 3);
    const ends = meanInterval(value, error).map((end) => shown(end, error));
    return shown(value, error) + (error ? interval(ends) : "");
  }
  const ended = Object.entries(fates).filter(([, particles]) => particles > 0);
  const rows = columns.map((column): Row => [labelOf(column), figure(column)]);
  if (never) rows.push(["never arrived", `${percent(never)}, left out of the mean and variance`]);
  if (ended.length) rows.push(["particles", ended.map(([fate, n]) => `${count(n)} ${fateLabels[fate]}`).join(", ")]);
  if (dataWorth) rows.push(["drill next", worthInWords(dataWorth, solves * (1 - (never ?? 0)))]);
  return [...rows, ...sobolRows(sobol)];
}

/** Of a map over its cells, or of a curve over its times. */
function rangeRows({ columns, ...sheet }: MapSheet | CurveSheet, clock?: string): Row[] {
  return columns.map((column) => {
    const values = (column.values as (number | null)[]).filter((value) => value !== null);
    if (!values.length) return [labelOf(column), "none"];
    const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
    const ends = [low, high].map((end) => (column.statistic === "cdf" ? percent(end) : shown(end, (high - low) / 10)));
    const peak = "times" in sheet && high > low ? sheet.times[column.values.indexOf(high)] : undefined;
    return [
      labelOf(column),
      ends.join(" to ") + (peak === undefined ? "" : `, highest at ${clock} ${rounded(peak, 6)}`),
    ];
  });
}

/** In steady flow the terms are volumes per time. */
function fluidRows(fluid: string, figures?: FluidDiagnostics): Row[] {
  if (!figures) return [];
  return [
    [fluid, termsInWords(figures.massBalance)],
    [`${fluid} balance`, `off by ${rounded(figures.worstImbalance, 2)} at worst`],
  ];
}

function termsInWords(budget: object): string {
  return Object.entries(budget)
    .map(([term, amount]) => `${rounded(amount, 5)} ${term}`)
    .join(", ");
}

function diagnosticRows({ field, flow, solute, column, water, oil }: Diagnostics): Row[] {
  const { embedding, clippedShare = 0, keptVariance, period, covarianceError, ergodicError } = field ?? {};
  const steps = (column ?? solute ?? water)?.meanSteps;
  const rows: [string, string | undefined][] = [
    ["embedding", embedding && `${embedding.join(" × ")}, with ${percent(clippedShare)} of the spectrum clipped`],
    ["period", period && `${period.join(" × ")} cells`],
    [
      "covariance",
      covarianceError === undefined ? undefined : `off by ${percent(covarianceError)} of the variance at most`,
    ],
    [
      "in one field",
      ergodicError === undefined ? undefined : `off by ${percent(ergodicError)} more, at 95% confidence`,
    ],
    ["variance kept", keptVariance === undefined ? undefined : percent(keptVariance)],
    [
      "flow solver",
      flow && `${rounded(flow.meanIterations, 3)} iterations a solve, ${count(flow.unconverged)} not converged`,
    ],
    [
      "multiscale",
      flow?.multiscaleError &&
        `off by ${percent(flow.multiscaleError.head)} in the heads and ${percent(flow.multiscaleError.flux)} in the fluxes at worst`,
    ],
    [
      "preconditioner",
      flow?.twoLevel &&
        `${count(flow.twoLevel.functions)} coarse functions, condition number ${rounded(flow.twoLevel.condition, 3)} at worst`,
    ],
    ["cell balance", flow && `off by ${rounded(flow.worstImbalance, 2)} at worst`],
    ...fluidRows("water", water),
    ...fluidRows("oil", oil),
    ["solute mass", solute && termsInWords(solute.massBalance)],
    ["mass balance", solute && `off by ${rounded(solute.worstImbalance, 2)} at worst`],
    ["balance of u", column && `off by ${rounded(column.worstImbalance, 2)} at worst`],
    ["time steps", steps === undefined ? undefined : `${count(Math.round(steps))} a realization`],
  ];
  return rows.filter((row): row is Row => row[1] !== undefined);
}

function section(heading: string, rows: Row[]): string[] {
  const width = rows.reduce((widest, [label]) => Math.max(widest, label.length), 15);
  return rows.length ? ["", heading, ...rows.map(([label, text]) => `  ${label.padEnd(width)} ${text}`)] : [];
}

function basisOf({ scenario, solves, diagnostics, posterior }: Result): string {
  const equations = equationsInWords(scenario.estimator);
  const noun = diagnostics.collocation ? "collocation point" : posterior ? "solve" : "realization";
  return equations ? `From ${equations}` : `${count(solves)} ${noun}${solves === 1 ? "" : "s"}`;
}

/** A result for people to read. */
export function summary(result: Result, backendDetail: string): string {
  const { scenario, solves, seconds } = result;
  const { numbers, curves, maps } = sheetsOf(result);
  function heading(name: string, scope?: string): string {
    const { title } = quantityOf(scenario.outputs[name]);
    const unit = unitOfOutput(scenario, scenario.outputs[name]);
    return `${name}: ${title}${unit && ` (${unit})`}${scope ? `, ${scope}` : ""}`;
  }
  const clock = clockOf(scenario).title.toLowerCase();
  const extent = isAlongColumn(scenario) ? "along the column" : "over the map";
  const when = ({ time }: MapSheet): string => (time === undefined ? "" : ` at ${clock} ${time}`);
  return [
    ...(scenario.title ? [scenario.title] : []),
    `${basisOf(result)} on ${scenario.grid.cells.join(" × ")} cells in ${rounded(seconds, 3)} s`,
    `Back end: ${result.backend}, ${backendDetail}`,
    ...numbers.flatMap((sheet) => section(heading(sheet.output), numberRows(sheet, result))),
    ...curves.flatMap((sheet) => section(heading(sheet.output, `range over ${clock}`), rangeRows(sheet, clock))),
    ...maps
      .filter(({ columns }) => columns[0].statistic !== "dataWorth")
      .flatMap((sheet) => section(heading(sheet.output, `range ${extent}${when(sheet)}`), rangeRows(sheet))),
    ...(result.diagnostics.multilevel ? levelLines(result.diagnostics.multilevel) : []),
    ...(result.diagnostics.chains ? chainLines(result.diagnostics.chains) : []),
    ...(result.cdf ? cdfLines(result.cdf) : []),
    ...posteriorLines(result),
    ...section("Ensemble smoother", smootherRows(result.diagnostics.smoother)),
    ...section("Collocation", collocationRows(result.diagnostics.collocation)),
    ...section("Equations", equationRows(result.diagnostics.equations, solves)),
    ...section("Diagnostics", diagnosticRows(result.diagnostics)),
  ]
    .map(printable)
    .join("\n");
}
