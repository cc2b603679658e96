import { isCollocation, isEnsemble, isEquationBased, isMultilevel, isPosterior } from "../../estimators/estimators.ts";
import { type Interval, meanInterval, wilsonInterval } from "../../estimators/statistics/intervals.ts";
import { type Chance, complement, type NumberSummary } from "../../estimators/statistics/summaries.ts";
import { type Output, quantityOf } from "../../models/outputs.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { formatNumber, formatPercent, formatTo } from "./format.ts";
import { outputPhrase, outputUnit, pointInWords, solvesInWords, timeInWords, wellInWords, withUnit } from "./labels.ts";

export interface Answer {
  figure: string;
  claim: string;
  confidence: string;
}

/** For a time, the harm lies in its being short. */
export function lowIsWorse(output: Output): boolean {
  return quantityOf(output).dimension === "time";
}

export function formatWithin(summary: Pick<NumberSummary, "low" | "high">, value: number): string {
  const spread = summary.high - summary.low;
  return spread > 0 && spread < Math.abs(value) ? formatTo(value, spread / 30) : formatNumber(value);
}

/** What an estimate rests on. */
function basisOf(solves: number, scenario: Scenario): string {
  const from = `from ${solvesInWords(solves, scenario)}`;
  if (isPosterior(scenario.estimator)) return `${from}, given the observations`;
  if (isEquationBased(scenario.estimator)) return `${from}, with no error bar`;
  if (isCollocation(scenario.estimator)) return `${from} by quadrature, which has no error bar`;
  return isMultilevel(scenario.estimator) ? `${from} by multilevel sampling` : from;
}

/** Of an output that is 0 or 1. Wilson's interval holds only where the mean is a count of realizations. */
function chanceOfOne({ mean, count, standardError }: NumberSummary, { estimator }: Scenario): Chance {
  if (isEnsemble(estimator)) return { probability: mean, interval: wilsonInterval(mean, count) };
  const held = (value: number): number => Math.max(0, Math.min(1, value));
  const interval = standardError ? (meanInterval(mean, standardError).map(held) as Interval) : undefined;
  return { probability: held(mean), interval };
}

/** What the run says of one number, in words. */
export function answerOf(output: Output, summary: NumberSummary, scenario: Scenario, solves: number): Answer {
  const [phrase, unit] = [outputPhrase(output, scenario), outputUnit(scenario, output)];
  const basis = basisOf(solves, scenario);
  const chanceAnswer = ({ probability, interval }: Chance, claim: string): Answer => ({
    figure: formatPercent(probability),
    claim: `chance that ${claim}`,
    confidence: interval ? `95% confidence interval ${interval.map(formatPercent).join(" to ")}, ${basis}` : basis,
  });
  if (Number.isNaN(summary.median))
    return { figure: "?", claim: `This method gives no ${phrase} here`, confidence: "The warnings say why" };
  if (output.quantity === "capture" && output.at) {
    const within = timeInWords(output.time ?? 0, scenario);
    const claim = `water from ${pointInWords(output.at)} reaches ${wellInWords(output.well, scenario)} within ${within}`;
    return chanceAnswer(chanceOfOne(summary, scenario), claim);
  }
  const exceedance = summary.exceedances.at(0);
  if (exceedance) {
    const limit = withUnit(formatNumber(exceedance.threshold, 8), unit);
    if (lowIsWorse(output)) return chanceAnswer(complement(exceedance), `the ${phrase} is at most ${limit}`);
    const until = "steps" in output ? ` within ${timeInWords(output.time, scenario)}` : "";
    return chanceAnswer(exceedance, `the ${phrase} exceeds ${limit}${until}`);
  }
  const value = (of: number): string => (of === Infinity ? "never" : withUnit(formatWithin(summary, of), unit));
  const between = `between ${value(summary.low)} and ${value(summary.high)}`;
  const range = isEnsemble(scenario.estimator)
    ? `90% of ${solvesInWords(solves, scenario)} lie ${between}`
    : `90% lie ${between}, ${basis}`;
  return {
    figure: value(summary.median),
    claim: `is the median ${phrase}`,
    confidence: summary.never ? `${range}; ${formatPercent(summary.never / summary.count)} never arrive` : range,
  };
}
