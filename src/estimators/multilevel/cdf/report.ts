import { count, quote, rounded } from "../../../definition/wording.ts";
import { cellCount } from "../../../math/grid.ts";
import { sumOf } from "../../../math/numbers.ts";
import { levelBasisOf } from "../../../models/levels.ts";
import type { Experiment } from "../../../models/simulator.ts";
import { asProbability } from "../telescope.ts";
import { sizeInWords, termsOf } from "../wording.ts";
import { meanOf, standardErrorOf } from "./allocation.ts";
import { alongEachAxis, type CdfOptions, nodeOf } from "./axes.ts";
import { largest } from "./bandwidth.ts";
import type { CdfLadder } from "./ladder.ts";
import type { Counting } from "./ramps.ts";
import { type CdfLevel, type CdfResult, cdfAt } from "./result.ts";

/** A range that holds less of an output than this has probably missed it. */
const leastCovered = 0.01;

function levelsOf(ladder: CdfLadder, unitCost: number): CdfLevel[] {
  return ladder.levels.map((strata, index) => {
    const [parts, samplesByStratum] = [ladder.parts(strata), strata.map(({ level }) => level.size)];
    return {
      ...strata[0].level.resolution,
      samples: sumOf(samplesByStratum),
      samplesByStratum,
      mean: largest(meanOf(parts).map(Math.abs)),
      variance: largest(meanOf(parts.map((part) => ({ ...part, mean: part.variance })))),
      cost: parts[0].cost / unitCost,
      isUsed: index >= ladder.base,
    };
  });
}

/** `spent` and `unitCost` are the seconds of the run, and of one solve on the scenario's grid. */
export function resultOf(
  ladder: CdfLadder,
  { tolerance, samplingShare }: CdfOptions,
  { outputs }: Experiment,
  { spent, unitCost }: { spent: number; unitCost: number },
): CdfResult {
  const [counting, parts] = [ladder.counting as Counting, ladder.parts(ladder.used)];
  const summed = meanOf(parts);
  // Sorting along one axis keeps the others sorted, and never adds to the largest error.
  const ordered = alongEachAxis(summed.map(asProbability), counting.axes, (line) => line.sort());
  const axes = counting.axes.map((axis, index) => ({
    output: ladder.targets[index],
    nodes: Array.from({ length: axis.count }, (_, node) => nodeOf(axis, node)),
    bandwidth: counting.width * (axis.last - axis.first),
  }));
  const [values, gridBias] = [Array.from(ordered), ladder.gridBias()];
  const thresholds = ladder.targets.map((target) => outputs[target].thresholds?.[0] ?? Number.NaN);
  const atThresholds = cdfAt({ axes, values }, thresholds);
  const plainSamples = largest(ordered.map((chance) => chance * (1 - chance))) / (samplingShare * tolerance ** 2);
  return {
    axes,
    values,
    standardErrors: Array.from(standardErrorOf(parts)),
    ...(atThresholds !== undefined && { atThresholds }),
    strata: ladder.strata.map(([low, high]) => high - low),
    levels: levelsOf(ladder, unitCost),
    smoothingBias: largest(ladder.smoothingBias ?? new Float64Array()),
    ...(gridBias && { gridBias: largest(gridBias.size) }),
    error: ladder.error(),
    largestRepair: largest(ordered.map((chance, node) => Math.abs(chance - summed[node]))),
    cost: spent / unitCost,
    monteCarloCost: (Math.max(1, plainSamples) * ladder.levels[ladder.levels.length - 1][0].level.gridCost) / unitCost,
  };
}

export function cutShortWarning({ error }: CdfResult, { maxSolves }: CdfOptions): string {
  return (
    `The run stopped at its limit of ${count(maxSolves)} solves, with an error of about ${rounded(error, 2)} in the CDF, ` +
    "before it was sure of the tolerance. Raise maxSolves, or the tolerance."
  );
}

export function gridWarnings(
  { levels, gridBias, error }: CdfResult,
  { tolerance }: CdfOptions,
  experiment: Experiment,
  isInDoubt: boolean,
): string[] {
  const finest = levels[levels.length - 1];
  const [size, terms] = [sizeInWords(finest), termsOf(finest)];
  if (gridBias === undefined)
    return [`There is only one level, of ${size}, so the ${terms.whole}'s own error is unknown.`];
  if (error > tolerance) {
    return [
      `The ${terms.finest} ${terms.whole}, of ${size}, ${isInDoubt ? "may not" : "cannot"} meet the tolerance of ${rounded(tolerance)}: ${terms.finer} ones ` +
        `would change the CDF by ${isInDoubt ? "up to" : "about"} ${rounded(gridBias, 2)}. Use more ${terms.parts}, or a larger tolerance.`,
    ];
  }
  const isOwn = cellCount(finest) === cellCount(experiment.grid) && finest.basis === levelBasisOf(experiment);
  if (Object.keys(experiment.outputs).length === 1 || isOwn) return [];
  return [
    `The CDF needed no more than ${size}. The other outputs are from those too${finest.basis ? "" : ", and maps are interpolated"}.`,
  ];
}

export function rangeWarnings({ axes, values }: CdfResult): string[] {
  if (values[values.length - 1] - values[0] >= leastCovered) return [];
  const ranges = axes.map(
    ({ output, nodes }) => `${quote(output)} from ${rounded(nodes[0])} to ${rounded(nodes[nodes.length - 1])}`,
  );
  return [`The CDF hardly rises over its nodes (${ranges.join(", ")}): nearly all values lie elsewhere.`];
}
