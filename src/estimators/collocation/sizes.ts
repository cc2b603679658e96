import type { Problem } from "../../definition/errors.ts";
import { limits } from "../../definition/limits.ts";
import { count, either, rounded } from "../../definition/wording.ts";
import { cellCount } from "../../math/grid.ts";
import { inputsOf } from "../../models/inputs.ts";
import { frameCount, kindOf, timesOf } from "../../models/outputs.ts";
import type { Experiment } from "../../models/simulator.ts";
import { modeCountOf, sparsePoints } from "./checks.ts";

/** Every output is kept at every point. */
export function valuesPerPoint({ grid, outputs }: Experiment): number {
  return Object.values(outputs).reduce(
    (sum, output) =>
      sum + (kindOf(output) === "map" ? frameCount(output) * cellCount(grid) : (timesOf(output)?.length ?? 1)),
    0,
  );
}

export function mostPoints(experiment: Experiment): number {
  const room = limits.collocationValues / (experiment.precision === "double" ? 2 : 1);
  return Math.min(limits.collocationPoints, Math.floor(room / valuesPerPoint(experiment)));
}

/** A setting that makes a rule smaller: whole numbers from `from` down to `to`, and the points that each needs. */
interface Remedy {
  from: number;
  to: number;
  points(setting: number): number;
  words(setting: number): string;
}

export function fewerModes(experiment: Experiment, points: Remedy["points"]): Remedy {
  const from = modeCountOf(experiment);
  const taken = inputsOf(experiment).count - from;
  const { generator, facies } = experiment.field;
  // Materials, and models with inputs of their own, have more modes than the generator's.
  const isShared = facies || (generator.method === "kl" && generator.modes !== from + taken);
  const words = (modes: number): string =>
    isShared ? `${modes} modes in all` : `field.generator.modes ${modes + taken}`;
  return { from, to: 1, points, words };
}

export function lowerLevel(from: number, points: Remedy["points"]): Remedy {
  return { from, to: 1, points, words: (level) => `"level": ${level}` };
}

export function sparseGridInstead(experiment: Experiment): Remedy {
  const points = (level: number): number => sparsePoints({ rule: "auto", level }, experiment, modeCountOf(experiment));
  return { from: 3, to: 1, points, words: (level) => `"smolyak" at level ${level}` };
}

/** Refuses a rule that is too large, and names the mildest setting of each remedy that fits. */
export function sizeProblems(
  experiment: Experiment,
  subject: string,
  points: number,
  remedies: Remedy[],
  inWords = points < 1e15 ? count(points) : rounded(points, 3),
): Problem[] {
  const most = mostPoints(experiment);
  if (points <= most) return [];
  const advice = remedies.flatMap((remedy) => {
    for (let setting = remedy.from; setting >= remedy.to; setting--) {
      if (remedy.points(setting) <= most) return `${remedy.words(setting)} (${count(remedy.points(setting))} points)`;
    }
    return [];
  });
  const isMemory = most < limits.collocationPoints;
  if (points <= limits.collocationPoints) advice.push("fewer or smaller maps and curves");
  const message =
    `${subject} needs ${inWords} points, but the limit is ${count(most)}` +
    `${isMemory ? " with these outputs, which are kept at every point" : ""}; use ${either([...advice, 'the estimator "qmc"'])}`;
  return [{ path: ["estimator"], message }];
}

export function stroudSizeProblems(experiment: Experiment, modes: number, split: number, parts: number): Problem[] {
  const points = (splitModes: number): number => (modes + 1) * parts ** splitModes;
  return sizeProblems(
    experiment,
    `Stroud's rule in ${modes} modes, ${split} of them split,`,
    points(split),
    [{ from: split, to: 0, points, words: (fewer) => `"splitModes": ${fewer}` }],
    points(split) > 1e15 ? `${modes + 1} × ${parts}^${split}` : undefined,
  );
}
