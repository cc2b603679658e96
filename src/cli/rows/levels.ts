import { count, rounded } from "../../definition/wording.ts";
import type { MultilevelDiagnostics } from "../../estimators/multilevel/diagnostics.ts";
import { sizeOf, termsOf } from "../../estimators/multilevel/wording.ts";
import { orNone, table } from "../table.ts";

/** How a multilevel run spent its work. */
export function levelLines({ levels, bias, rate, error, cost, monteCarloCost }: MultilevelDiagnostics): string[] {
  const { parts, whole } = termsOf(levels[0]);
  const figure = (value?: number): string => (value === undefined ? "" : orNone(value, 3));
  const rows = levels.map(({ cells, basis, samples, mean, variance, correction, cost, isUsed }) => [
    sizeOf({ cells, basis }),
    count(samples),
    ...[mean, variance, correction?.mean, correction?.variance, cost].map(figure),
    isUsed ? "" : "too coarse to help",
  ]);
  return [
    ...table("Levels of the target", [
      [parts, "samples", "mean", "variance", "correction", "its variance", "cost", ""],
      ...rows,
    ]),
    `  Error ${Number.isNaN(error) ? "unknown" : `about ${rounded(error, 2)}`}${bias === undefined ? "" : `, with a bias of ${rounded(bias, 2)} at order ${rounded(rate ?? 0, 2)}`}.`,
    `  Cost ${count(Math.ceil(cost))} solves of the scenario's ${whole}; plain Monte Carlo would take ${count(Math.ceil(monteCarloCost))}.`,
  ];
}
