import type { Problem } from "../../definition/errors.ts";
import { unless } from "../../definition/rules.ts";
import { geometryOf } from "../../fields/facies/facies.ts";
import type { Geometry } from "../../fields/facies/geometry.ts";
import { deviationOf, interfaceLawOf } from "../../fields/plans.ts";
import { gaussRuleOf, type RuleName, sparseGridSize } from "../../math/quadrature/counts.ts";
import { inputsOf } from "../../models/inputs.ts";
import type { Experiment } from "../../models/simulator.ts";
import { dataWorthProblems } from "../checks.ts";

export type RuleChoice = RuleName | "auto";

const highestClenshawCurtis = 8;

export function isProjected({ field: { generator, data } }: Experiment): boolean {
  return generator.method === "kl" && generator.conditioning === "projection" && data.length > 0;
}

/** The independent modes. In a projection, each exact borehole takes one away, and an unknown mean adds one. */
export function modeCountOf(experiment: Experiment): number {
  const [{ count }, { data, kriging }] = [inputsOf(experiment), experiment.field];
  if (count === 0 || !isProjected(experiment)) return count;
  const exact = new Set(data.filter(({ error }) => error === 0).map(({ at }) => String(at)));
  return Math.max(0, count - exact.size + Number(kriging === "ordinary"));
}

export function sparseRuleOf(rule: RuleChoice, experiment: Experiment): RuleName {
  if (rule !== "auto") return rule;
  return inputsOf(experiment).law === "gaussian" ? "genzKeister" : "clenshawCurtis";
}

/** The rule along the position of an uncertain interface, if there is one. It is the first input. */
export function interfaceRuleOf({ field }: Experiment): RuleName | undefined {
  const law = interfaceLawOf(field);
  return law && gaussRuleOf(law);
}

export interface SparseOptions {
  rule: RuleChoice;
  level: number;
  interfacePoints?: number;
}

/** A head has a kink where the interface passes it, so the position needs more points than a mode does. */
export function interfacePointsOf({ level, interfacePoints = 2 * level + 4 }: SparseOptions): number {
  return interfacePoints;
}

/** Of a sparse grid in so many inputs, or of its part in which at most `order` move at once. */
export function sparsePoints(options: SparseOptions, experiment: Experiment, modes: number, order?: number): number {
  const rule = sparseRuleOf(options.rule, experiment);
  if (order !== undefined || !interfaceRuleOf(experiment)) return sparseGridSize(rule, options.level, modes, order);
  return interfacePointsOf(options) * sparseGridSize(rule, options.level, modes - 1);
}

export function responseOf({ field: { facies } }: Experiment): Geometry["response"] {
  return facies ? geometryOf(facies).response : "continuous";
}

/** For a rule that leans on its centre, as sparse grids and odd tensor rules do. */
export function centreProblems(experiment: Experiment, key: string): Problem[] {
  return unless(
    responseOf(experiment) !== "abrupt",
    ["estimator", key],
    `leans on the point where every weight is 0, and there "${experiment.field.facies?.geometry}" facies are not continuous in the weights; use "qmc", "stroud", or "tensor" with an even number of points`,
  );
}

/** Why a rule cannot run on a field, whatever its size. */
export function pairingProblems(
  { rule = "auto", level = 0 }: { rule?: RuleChoice; level?: number },
  experiment: Experiment,
): Problem[] {
  const [{ count, law }, { method }] = [inputsOf(experiment), experiment.field.generator];
  if (responseOf(experiment) === "discrete") {
    const message = `collocation needs a few continuous inputs, but "${experiment.field.facies?.geometry}" makes a discrete choice at every pixel; use "mc" or "mlmc"`;
    return [{ path: ["estimator", "method"], message }];
  }
  const unsuited = law === "gaussian" ? ["clenshawCurtis"] : ["gaussHermite", "genzKeister"];
  return [
    ...unless(
      method === "kl" || count === 0 || deviationOf(experiment.field) === 0,
      ["field", "generator", "method"],
      `collocation needs a field of a few modes, which "${method}" is not; ` +
        'use the generator {"method": "kl", "modes": 6}, or the estimator "qmc"',
    ),
    ...unless(
      law === "gaussian" || !isProjected(experiment),
      ["field", "generator", "conditioning"],
      'collocation on uniform weights needs "rediagonalise", since projected weights are not independent',
    ),
    ...unless(
      !unsuited.includes(rule),
      ["estimator", "rule"],
      `"${rule}" does not suit ${law} weights; use "auto", or change field.generator.inputs`,
    ),
    ...unless(
      level <= highestClenshawCurtis || sparseRuleOf(rule, experiment) !== "clenshawCurtis",
      ["estimator", "level"],
      `must be at most ${highestClenshawCurtis} for Clenshaw–Curtis rules, which double with each level; "gaussLegendre" goes higher`,
    ),
    ...dataWorthProblems(experiment),
  ];
}
