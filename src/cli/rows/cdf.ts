import { count, rounded } from "../../definition/wording.ts";
import { type CdfResult, pointOf } from "../../estimators/multilevel/cdf/result.ts";
import { sizeOf, termsOf } from "../../estimators/multilevel/wording.ts";
import { table } from "../table.ts";

const shownNodes = 11;

/** Evenly spaced nodes, from the lowest corner to the highest. */
function diagonalOf({ axes }: CdfResult): number[] {
  const nodes = Array.from({ length: shownNodes }, (_, step) =>
    axes.reduceRight(
      (line, { nodes: { length } }) => line * length + Math.round(((length - 1) * step) / (shownNodes - 1)),
      0,
    ),
  );
  return [...new Set(nodes)];
}

/** Some of a multilevel CDF's nodes, and how its work was spent. */
export function cdfLines(cdf: CdfResult): string[] {
  const { axes, values, standardErrors, levels, strata, gridBias, atThresholds } = cdf;
  const nodes = diagonalOf(cdf).map((node) => [
    ...pointOf(axes, node).map((value) => rounded(value, 6)),
    ...[values[node], standardErrors[node]].map((figure) => figure.toFixed(5)),
  ]);
  const rows = levels.map(({ cells, basis, samples, mean, variance, cost, isUsed }) => [
    sizeOf({ cells, basis }),
    count(samples),
    ...[mean, variance, cost].map((figure) => rounded(figure, 3)),
    isUsed ? "" : "too coarse to help",
  ]);
  const { parts, whole } = termsOf(levels[0]);
  const bandwidths = axes.map(({ bandwidth }) => rounded(bandwidth, 3)).join(" and ");
  return [
    ...table(`${axes.length > 1 ? "Joint CDF" : "CDF"}, at ${nodes.length} of its ${count(values.length)} nodes`, [
      [...axes.map(({ output }) => output), "chance", "standard error"],
      ...nodes,
    ]),
    ...(atThresholds === undefined ? [] : [`  At the first thresholds it is ${atThresholds.toFixed(5)}.`]),
    ...table(`Levels of the CDF, at the worst node${strata.length > 1 ? `, in ${strata.length} strata` : ""}`, [
      [parts, "samples", "mean", "variance", "cost", ""],
      ...rows,
    ]),
    axes[0].bandwidth > 0
      ? `  Bandwidth ${bandwidths}, with a bias of ${rounded(cdf.smoothingBias, 2)}.`
      : "  No smoothing.",
    `  Error about ${rounded(cdf.error, 2)}${gridBias === undefined ? "" : `, with a ${whole} bias of ${rounded(gridBias, 2)}`}.`,
    `  Cost ${count(Math.ceil(cdf.cost))} solves of the scenario's ${whole}; plain Monte Carlo would take ${count(Math.ceil(cdf.monteCarloCost))}.`,
  ];
}
