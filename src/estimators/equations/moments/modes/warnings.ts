import { percent } from "../../../../definition/shares.ts";
import { count, quote, rounded } from "../../../../definition/wording.ts";
import { sumOf } from "../../../../math/numbers.ts";
import { slightShare } from "../../../statistics/mapStatistics.ts";
import type { Finding, Study } from "./study.ts";

/** For each order, the variance of ln K up to which standard deviations are good to 10%: see docs/methods/estimators/moments.md. */
const ranges = [0, 0.25, 0.25, 1];
/** Of the first-order variance. */
const largestCorrection = 0.5;
const leastPairedShare = 0.8;
/** A variance below this share of the mean's square is rounding: a flow may be fixed by the balance alone. */
const rounding = { ofLevel: 1e-16, ofFlow: 1e-10 };
const sampling = 'the estimator "qmc"';

function varies({ output, byMode, squaredMean }: Finding): boolean {
  const isLevel = output.quantity === "head" || output.quantity === "logK";
  return sumOf(byMode) > rounding[isLevel ? "ofLevel" : "ofFlow"] * squaredMean;
}

function rangeWarning({ algebra: { order }, variance, expansion }: Study): string | false {
  const remedy = order < 3 && variance <= ranges[3] ? `order 3, or ${sampling}` : sampling;
  return (
    expansion !== undefined &&
    variance > 1.001 * ranges[order] &&
    `The variance of ln K in the modes is ${rounded(variance, 3)}, and moment equations of order ${order} hold to about ` +
      `${ranges[order]}: the powers of ln K that they leave out are no longer small. Use ${remedy}.`
  );
}

function kinkWarnings({ nearKinks: { bed, floor } }: Study): (string | false)[] {
  const warning = (cells: number, level: string, change: string): string | false =>
    cells > 0 &&
    `In ${count(cells)} of the cells the head may reach ${level}. Moment equations do not see ${change}; ${sampling} does.`;
  return [
    warning(bed, "a river's bed", "a river lose or regain touch with the aquifer"),
    warning(floor, "the cell's floor", "cells dry out or wet again"),
  ];
}

function negativeWarning({ laws }: Finding): string | false {
  let [negative, lowest, highest] = [0, 0, 0];
  for (const { variance } of laws) {
    for (const value of variance) {
      if (value < 0) negative++;
      lowest = Math.min(lowest, value);
      highest = Math.max(highest, value);
    }
  }
  const advice = -lowest < slightShare * highest ? "" : ` The series has broken down there; use ${sampling}.`;
  return (
    -lowest > rounding.ofFlow * highest &&
    `has a negative variance in ${count(negative)} of its values, down to ${rounded(lowest, 3)} where the highest is ${rounded(highest, 3)}.${advice}`
  );
}

function outputWarnings({ algebra: { order, basis } }: Study, finding: Finding): (string | false)[] {
  const { output, byMode, correction } = finding;
  if (!varies(finding)) return [];
  const [firstOrder, isField] = [sumOf(byMode), output.quantity === "logK"];
  const pairedShare = sumOf(byMode.subarray(0, basis.paired)) / firstOrder;
  const hasChances = Boolean(output.thresholds?.length || output.quantiles?.length);
  return [
    negativeWarning(finding),
    correction > largestCorrection * firstOrder &&
      `has its variance changed by ${percent(correction / firstOrder)} at the third order, so higher orders matter too; use ${sampling}.`,
    order === 3 &&
      !isField &&
      pairedShare < leastPairedShare &&
      `has only ${percent(pairedShare)} of its first-order variance from the ${basis.paired} paired modes, and the rest is not corrected; raise pairedModes.`,
    hasChances &&
      !(isField && basis.kurtosis === 3) &&
      "has the chances and quantiles of a normal law with its mean and variance, since moment equations give no more.",
  ];
}

/** What makes a finished study less sound than it looks. */
export function warningsOf(study: Study): string[] {
  const ofOutputs = study.findings.flatMap((finding) =>
    outputWarnings(study, finding).map((warning) => warning && `${quote(finding.name)} ${warning}`),
  );
  return [rangeWarning(study), ...kinkWarnings(study), ...ofOutputs].filter((warning) => warning !== false);
}

/** Each mode's share of the first-order variance, in the output where that is largest. */
export function sharesByMode({ findings, algebra }: Study): number[] {
  const shares = findings.filter(varies).map(({ byMode }) => {
    const whole = sumOf(byMode);
    return byMode.map((variance) => variance / whole);
  });
  return Array.from({ length: algebra.basis.modes }, (_, mode) => Math.max(0, ...shares.map((own) => own[mode])));
}
