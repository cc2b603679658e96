import { count, rounded } from "../../definition/wording.ts";
import { normalQuantile } from "../../math/normal.ts";
import type { Evidence } from "./evidence.ts";

export interface Verdict {
  /** "close" is a difference beyond doubt, but a small one. */
  finding: "agrees" | "close" | "differs" | "undecided";
  text: string;
}

export const fewestSamples = 20;
/** The chance that an exact generator is found at fault, over all its comparisons together. */
export const falseAlarmRate = 0.01;
const smallDifference = 0.03;
/** Single precision leaves about this much, even where the samples do not scatter at all. */
const roundingError = 1e-4;

interface Comparison {
  name: string;
  /** Measured over target. */
  ratio: number;
  /** Of the ratio. */
  error: number;
}

function comparisonsOf({ variograms, lostVariance }: Evidence): Comparison[] {
  const ofLags = variograms.flatMap(({ direction, lags, empirical, standardError, target }) =>
    lags.map((lag, index) => ({
      name: `the variogram (${direction}) at lag ${rounded(lag, 3)}`,
      ratio: empirical[index] / target[index],
      error: standardError[index] / target[index],
    })),
  );
  return [
    { name: "the variance", ratio: 1 - lostVariance.measured, error: lostVariance.standardError },
    ...ofLags.filter(({ ratio }) => Number.isFinite(ratio)),
  ];
}

/**
 * How far a ratio is from 1, as a normal deviate. A mean of squares is skewed, but its cube root is nearly normal
 * (Wilson and Hilferty). Its error is itself estimated, which makes it Student's t; the last line undoes that.
 */
function surprise({ ratio, error }: Comparison, samples: number): number {
  if (!(ratio > 0)) return Number.POSITIVE_INFINITY;
  const scatter = Math.max(error / ratio, roundingError);
  const t = (Math.cbrt(ratio) - 1 + scatter ** 2 / 9) / (scatter / 3);
  const freedom = (samples - 1) / (1 + samples * scatter ** 2);
  return Math.sqrt(freedom * Math.log1p((t * t) / freedom));
}

function percent(share: number): string {
  return `${rounded(100 * Math.abs(share), share < -0.99 ? 3 : 2)}%`;
}

function fault({ name, ratio }: Comparison): string {
  return `${name} is ${percent(ratio - 1)} too ${ratio < 1 ? "low" : "high"}`;
}

/** On the variance and the variograms. The comparisons share the chance of a false alarm equally (Bonferroni). */
export function verdictOf(evidence: Evidence, rate = falseAlarmRate): Verdict {
  const { samples } = evidence;
  if (samples < fewestSamples)
    return { finding: "undecided", text: `Too few samples to tell: a verdict takes ${fewestSamples}.` };
  const comparisons = comparisonsOf(evidence);
  const limit = normalQuantile(1 - rate / 2 / comparisons.length);
  const faults = comparisons.filter((comparison) => surprise(comparison, samples) > limit);
  if (faults.length === 0) {
    const unseen = percent(limit * Math.max(roundingError, ...comparisons.map(({ error }) => error)));
    return {
      finding: "agrees",
      text: `No fault found in ${count(samples)} samples: the variance and the variograms are within sampling error of their targets. An error of up to ${unseen} could still hide.`,
    };
  }
  const size = ({ ratio }: Comparison): number => Math.abs(ratio - 1);
  const worst = faults.reduce((largest, next) => (size(next) > size(largest) ? next : largest));
  const named = [...new Set([...faults.filter((comparison) => comparison === comparisons[0]), worst])];
  const [finding, opening]: [Verdict["finding"], string] =
    size(worst) <= smallDifference ? ["close", "Nearly right"] : ["differs", "Not the field that was asked for"];
  return {
    finding,
    text: `${opening}: ${named.map(fault).join(", and ")}. Chance does not explain ${faults.length} of the ${comparisons.length} comparisons.`,
  };
}
