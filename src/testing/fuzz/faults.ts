import type { Result } from "../../engine/result.ts";
import type { Node } from "./values.ts";

const rounding = 1e-9;

/** A message may quote such a word from mangled text, but must not make one up. */
export function wordingFaults(message: string, input?: unknown): string[] {
  const own =
    typeof input === "string"
      ? message.replace(/"[^"]*"|, not .*/g, "")
      : message.replace(/, not (null|Infinity)/g, "");
  const unclear = own.split("\n").filter((line) => /undefined|NaN|Infinity|\[object|\bnull\b|∞|native code/.test(line));
  return unclear.map((line) => `unclear words: ${line}`);
}

/** The paths of the numbers that JSON cannot hold. */
export function nonFinite(value: unknown, path: string): string[] {
  if (typeof value === "number") return Number.isFinite(value) ? [] : [`${path} is ${value}`];
  if (Object(value) !== value) return [];
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  const faults = Object.entries(value as object).flatMap(([key, part]) =>
    nonFinite(part, isList ? `${path}[]` : `${path}.${key}`),
  );
  return [...new Set(faults)];
}

function valuesOf(statistic: unknown): (number | null)[] {
  return [statistic ?? null].flat(2) as (number | null)[];
}

/** Whether any entry is less than the same entry of the statistic before. */
function falls(statistics: unknown[] = []): boolean {
  const rows = statistics.map(valuesOf);
  return rows.slice(1).some((row, index) =>
    row.some((value, at) => {
      const before = rows[index][at];
      return value !== null && before !== null && value < before - rounding * Math.abs(before);
    }),
  );
}

/** `warned` holds the warnings that name the output. */
function statisticFaults(statistics: Node, warned: string): string[] {
  if (statistics.frames) return statistics.frames.flatMap((frame) => statisticFaults(frame, warned));
  const { mean, variance, standardError = 0, cdf = [], quantiles = [] } = statistics;
  // A plume that starts later has no centre at time 0.
  const later = (statistic: unknown) => valuesOf(statistic).slice(statistics.times?.[0] === 0 ? 1 : 0);
  const isNull = [mean, variance, standardError, ...cdf, ...quantiles].flatMap(later).includes(null);
  const isNegative = [variance, standardError].flatMap(valuesOf).some((value) => Number(value) < 0);
  const rules = {
    "has no value": isNull && !/never|no value|those of the arrivals/.test(warned),
    "has a negative variance": isNegative && !/negative variance/.test(warned),
    "has a chance outside 0 to 1": valuesOf(cdf).some((value) => Number(value) < 0 || Number(value) > 1),
    "has a CDF that falls": falls(cdf),
    "has quantiles that fall": falls(quantiles),
  };
  return Object.keys(rules).filter((rule) => rules[rule]);
}

/** The figures that may be null in JSON, each with the warning that must then be given. */
const excuses: [path: RegExp, warning: RegExp][] = [
  [/chains\.watched\[\]\.(rHat|varianceError)/, /have not converged|Annealing/],
  [/chains\.watched\[\]\.traces/, /./],
  [/posterior\.(fit|misfit)|smoother\.misfits/, /the model gives no value/],
  [/multilevel\.(levels\[\]\.(mean|variance)|error)|telescope/, /never arrives/],
];

/** What no result may have. Thresholds and probabilities must have been asked for in rising order. */
export function resultFaults(result: Result): string[] {
  const { scenario, outputs, posterior, warnings, cdf } = result;
  const ofOutputs = [outputs, posterior?.prior ?? outputs].flatMap((group) =>
    Object.entries(scenario.outputs).flatMap(([name, { quantity }]) => {
      if (!group[name]) return [`${quantity} is missing`];
      const warned = warnings.filter((warning) => warning.includes(`"${name}"`)).join();
      return statisticFaults(group[name], warned).map((fault) => `${quantity} ${fault}`);
    }),
  );
  const isExcused = (fault: string) => excuses.some(([path, cause]) => path.test(fault) && cause.test(warnings.join()));
  return [
    ...new Set(ofOutputs),
    ...nonFinite(result, "result").filter((fault) => !isExcused(fault)),
    ...warnings.flatMap((warning) => wordingFaults(warning)),
    ...(cdf?.values.some((value) => value < 0 || value > 1) ? ["the CDF leaves 0 to 1"] : []),
    ...(cdf?.axes.length === 1 && falls(cdf.values) ? ["the CDF falls"] : []),
  ];
}
