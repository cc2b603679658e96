import { ScenarioError } from "../../definition/errors.ts";
import { firstDimensions, sparseGrids } from "../../math/quadrature/combination.ts";
import { sparseGridSize } from "../../math/quadrature/counts.ts";
import { type PlacedGrid, PointSet, type Weights, weightsOf } from "../../math/quadrature/pointSet.ts";
import type { Progress, Workshop } from "../estimator.ts";
import { interfaceRuleOf, type RuleChoice, sparseRuleOf } from "./checks.ts";
import { pointsByCut } from "./pointsByCut.ts";
import { activeModes, type Criterion, modeShares } from "./ranking.ts";
import { mostPoints, sizeProblems } from "./sizes.ts";
import { Study } from "./study.ts";

/** An expansion anchored at the field's mean: each mode alone, then the active modes together. */
interface Expansion {
  rule: RuleChoice;
  level: number;
  criterion: Criterion;
  /** 1 makes every mode active. */
  share: number;
  /** How many active modes may interact at once. Left out, they form one joint cut, independent of the other modes. */
  order?: number;
}

/** Takes the values along one mode to their coefficient of degree 1. */
function slopeWeights([{ axes, points }]: PlacedGrid[]): Weights {
  return { points: [...points], weights: axes[0].rule.projection[1] };
}

async function* runExpansion(expansion: Expansion, workshop: Workshop): AsyncGenerator<Progress> {
  const { level, criterion, share, order } = expansion;
  const { experiment } = workshop.recipe;
  const rule = sparseRuleOf(expansion.rule, experiment);
  const [study, points] = [new Study(workshop, rule), new PointSet()];
  const all = firstDimensions(study.modes);
  // Ranking by slope needs only the lowest level, and keeps nothing of the modes that it finds inactive.
  const prunes = criterion === "slope";
  const firstLevel = prunes ? 1 : level;
  const [firstGrids, grids] = [firstLevel, level].map((upTo) => sparseGrids(rule, upTo, interfaceRuleOf(experiment)));
  const sizeWith = (active: number): number =>
    sparseGridSize(rule, level, active, order) + sparseGridSize(rule, firstLevel, all.length - active, 1) - 1;
  study.expected = Math.min(mostPoints(experiment), sizeWith(all.length));

  yield* study.stage(points, study.cubatureOf(points.place(grids([{ dimensions: [] }]))), { level: 0 });
  yield study.progress();

  const lines = all.map((mode) => points.place(firstGrids([{ dimensions: [mode] }])));
  const alone = lines.map(weightsOf);
  const singles = { dimensions: all, order: 1 };
  yield* study.stage(
    points,
    { ...study.cubatureOf(points.place(firstGrids([singles]))), parts: alone },
    { level: firstLevel },
  );

  const shares = modeShares(study, criterion, prunes ? lines.map(slopeWeights) : alone);
  const active = activeModes(shares, share);
  study.expected = sizeWith(active.length);
  const lowerShare = {
    from: Math.ceil(100 * share) - 1,
    to: 1,
    points: (percent: number) => sizeWith(activeModes(shares, percent / 100).length),
    words: (percent: number) => `"share": ${percent / 100}`,
  };
  const subject = `with ${active.length} of ${all.length} modes active, level ${level}`;
  const problems = sizeProblems(experiment, subject, study.expected, [lowerShare]);
  if (problems.length) throw new ScenarioError(problems);
  const progress = study.progress();
  const ranked = { modeShares: shares, activeModes: active };
  Object.assign(progress.diagnostics.collocation ?? {}, ranked);
  yield progress;

  const joint = { dimensions: active, order };
  const cubature = study.cubatureOf(points.place(grids(prunes ? [joint] : [singles, joint])));
  // Terms that share a mode are correlated, so only the hybrid's variances add.
  const parts =
    order === undefined
      ? [weightsOf(points.place(grids([joint]))), ...alone.filter((_, mode) => !active.includes(mode))]
      : undefined;
  yield* study.stage(
    points,
    { ...cubature, parts },
    {
      ...ranked,
      level,
      pointsByCut: pointsByCut(rule, level, prunes ? active.length : all.length, active.length, order),
      fullGridPoints: sparseGridSize(rule, level, all.length),
    },
  );
  if (prunes && active.length < all.length) {
    study.warnings.push(
      `The criterion "slope" keeps ${active.length} of ${all.length} modes; what the others add to means and variances is left out.`,
    );
  }
  if (share < 1 && active.length === 0 && all.length > 1)
    study.warnings.push(
      `No single mode changes the ${criterion} of an output, so none is active and interactions are left out. "share": 1 takes them in.`,
    );
  yield study.progress(true);
}

export function runHdmr(
  {
    variant,
    order,
    share,
    ...options
  }: Omit<Expansion, "criterion"> & { variant: "hybrid" | "adaptive" | "truncated" },
  workshop: Workshop,
): AsyncGenerator<Progress> {
  const variants = { hybrid: { share }, adaptive: { share, order }, truncated: { share: 1, order } };
  return runExpansion({ ...options, ...variants[variant], criterion: "variance" }, workshop);
}

export function runAnova(options: Expansion, workshop: Workshop): AsyncGenerator<Progress> {
  return runExpansion({ ...options, order: 2 }, workshop);
}
