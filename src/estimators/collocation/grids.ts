import { firstDimensions, repeatedAlongFirst, sparseGrids, tensorGrid } from "../../math/quadrature/combination.ts";
import { gaussRuleOf } from "../../math/quadrature/counts.ts";
import { PointSet } from "../../math/quadrature/pointSet.ts";
import { ruleOf } from "../../math/quadrature/rules.ts";
import { inputsOf } from "../../models/inputs.ts";
import type { Progress, Workshop } from "../estimator.ts";
import {
  interfacePointsOf,
  interfaceRuleOf,
  type RuleChoice,
  type SparseOptions,
  sparsePoints,
  sparseRuleOf,
} from "./checks.ts";
import { Study } from "./study.ts";

export async function* runTensor(
  options: { points: number; rule: RuleChoice },
  workshop: Workshop,
): AsyncGenerator<Progress> {
  const { experiment } = workshop.recipe;
  const rule = options.rule === "auto" ? gaussRuleOf(inputsOf(experiment).law) : options.rule;
  const [study, points] = [new Study(workshop, rule), new PointSet()];
  const grid = tensorGrid(rule, options.points, study.modes, interfaceRuleOf(experiment));
  yield* study.whole(points, study.cubatureOf(points.place([grid])));
}

/**
 * Each level is an estimate of its own, and the next one reuses its points. With an uncertain interface, the materials'
 * grid is repeated at each of its Gauss points: random domain decomposition. Moments are taken over all points at once, so
 * the variance has that of the conditional means in it.
 */
export async function* runSmolyak(options: SparseOptions, workshop: Workshop): AsyncGenerator<Progress> {
  const { experiment } = workshop.recipe;
  const [rule, across] = [sparseRuleOf(options.rule, experiment), interfaceRuleOf(experiment)];
  const positions = across && ruleOf(across, interfacePointsOf(options));
  const [study, points] = [new Study(workshop, rule), new PointSet()];
  study.expected = sparsePoints(options, experiment, study.modes);
  for (let level = 0; level <= options.level; level++) {
    const sparse = sparseGrids(rule, level)([{ dimensions: firstDimensions(study.modes).slice(positions ? 1 : 0) }]);
    const grids = points.place(positions ? repeatedAlongFirst(positions, sparse) : sparse);
    yield* study.stage(points, study.cubatureOf(grids), { level });
    yield study.progress(level === options.level);
  }
}
