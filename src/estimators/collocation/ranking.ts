import { sumOf } from "../../math/numbers.ts";
import type { Weights } from "../../math/quadrature/pointSet.ts";
import { meanShift, varianceOf } from "./moments.ts";
import { roundingOf } from "./rounding.ts";
import type { Block } from "./solutions.ts";
import type { Study } from "./study.ts";

/** Scores each column of a block by a rule along one mode. `power` is that of the output in the score. */
const criteria = {
  mean: { power: 1, score: (block: Block, rule: Weights) => meanShift(block, rule).map(Math.abs) },
  variance: { power: 2, score: (block: Block, rule: Weights) => varianceOf(block, [rule]) },
  /** Its rule projects on the polynomial of degree 1. */
  slope: { power: 2, score: (block: Block, rule: Weights) => meanShift(block, rule).map((slope) => slope * slope) },
};

export type Criterion = keyof typeof criteria;

/**
 * For each output, each mode's share of the scores, summed over cells and times. An output that only rounding moves has
 * none, and nor has a value that is missing at some point.
 */
export function modeShares(study: Study, criterion: Criterion, rules: Weights[]): Record<string, number[]> {
  const [{ experiment }, { power, score }] = [study.recipe, criteria[criterion]];
  const shares = Array.from(study.solutions.blocks, ([name, blocks]) => {
    const rounding = roundingOf(experiment, experiment.outputs[name], blocks) ** power;
    let largest = 0;
    const scores = rules.map((rule) => {
      let sum = 0;
      for (const block of blocks) {
        for (const stored of score(block, rule)) {
          const value = Number.isFinite(stored) ? Math.abs(stored) * block.encoding.scale ** power : 0;
          sum += value;
          largest = Math.max(largest, value);
        }
      }
      return sum;
    });
    const total = sumOf(scores);
    return [name, scores.map((value) => (largest > 4 * rounding ? value / total : 0))];
  });
  return Object.fromEntries(shares);
}

/** The modes that are, for any output, in the smallest leading group that reaches the share. In ascending order. */
export function activeModes(shares: Record<string, number[]>, goal: number): number[] {
  const active = new Set<number>();
  for (const ofOutput of Object.values(shares)) {
    let reached = 0;
    for (const [mode, share] of [...ofOutput.entries()].sort((a, b) => b[1] - a[1])) {
      // A share of 1 asks for every mode, even one that does nothing alone.
      if (goal < 1 && (reached >= goal || share === 0)) break;
      active.add(mode);
      reached += share;
    }
  }
  return [...active].sort((a, b) => a - b);
}
