import type { Problem } from "../../../definition/errors.ts";
import { unless } from "../../../definition/rules.ts";
import { count, either, rounded } from "../../../definition/wording.ts";
import { cellCount } from "../../../math/grid.ts";
import { binomial } from "../../../math/quadrature/counts.ts";
import { isTransient } from "../../../models/groundwater/schema.ts";
import { inputsOf } from "../../../models/inputs.ts";
import type { Experiment } from "../../../models/simulator.ts";
import { modeCountOf } from "../../collocation/checks.ts";
import { valuesPerPoint } from "../../collocation/sizes.ts";
import { endlessLawProblems, gaugedQuantities, modalProblems, quantityProblems, refusals } from "../checks.ts";
import type { GalerkinOptions } from "./definition.ts";

/** Of any polynomial, over all modes: products of higher ones lose their digits to cancellation. */
export const highestDegree = 20;
const most = { terms: 2 ** 15, doubles: 2 ** 26, tensorProducts: 2 ** 27, indicatedModes: 64 };

export function termCountOf({ basis, degree, terms }: GalerkinOptions, modes: number): number {
  if (basis === "tensor") return (degree + 1) ** modes;
  return Math.min(terms ?? binomial(modes + degree, degree), binomial(modes + highestDegree, highestDegree));
}

/** A term takes six maps and its share of each output. A mode takes about as much, and the links as much as 16. */
function mostTerms({ assembly }: GalerkinOptions, experiment: Experiment, modes: number): number {
  const [cells, axes] = [cellCount(experiment.grid), experiment.grid.cells.length];
  const room = most.doubles / (6 * cells + valuesPerPoint(experiment)) - modes - 16;
  const byProducts = assembly === "tensor" ? Math.sqrt(most.tensorProducts / Math.max(512, axes * cells)) : most.terms;
  return Math.max(0, Math.floor(Math.min(room, byProducts)));
}

function sizeProblems(options: GalerkinOptions, experiment: Experiment, modes: number): Problem[] {
  const [terms, limit] = [termCountOf(options, modes), mostTerms(options, experiment, modes)];
  if (terms <= limit) return [];
  let { degree } = options;
  while (degree > 0 && termCountOf({ ...options, degree }, modes) > limit) degree--;
  const remedies = [
    degree > 0 && `"degree": ${degree}`,
    limit > 1 && `"basis": "weighted" with "terms": ${limit} or fewer`,
    options.assembly === "tensor" && '"assembly": "exact"',
    "fewer modes",
    "fewer cells",
    'the estimator "qmc"',
  ].filter((remedy) => remedy !== false);
  const message = `a basis of ${terms < 1e15 ? count(terms) : terms < Infinity ? rounded(terms, 3) : "countless"} terms in ${modes} modes is too large for memory, where ${count(limit)} fit with this grid and these outputs; use ${either(remedies)}`;
  return [{ path: ["estimator"], message }];
}

export function galerkinProblems(options: GalerkinOptions, experiment: Experiment): Problem[] {
  const { model } = experiment;
  if (model?.type !== "groundwater") return refusals("galerkin", [[true, "model", "needs the groundwater model"]]);
  const unsuited = [
    ...modalProblems("galerkin", experiment),
    ...quantityProblems("galerkin", gaugedQuantities, experiment),
    ...endlessLawProblems("galerkin", experiment),
    ...refusals("galerkin", [
      [inputsOf(experiment).law !== "gaussian", "field.generator.inputs", "needs Gaussian weights"],
      [isTransient(model), "model", "solves steady flow only"],
      [model.unconfined, "model.unconfined", "needs linear equations, and a water table's are not"],
      [
        model.rivers.some(({ depth }) => depth !== undefined),
        "model.rivers",
        'needs linear equations, and those of a river with a "depth" are not',
      ],
    ]),
  ];
  if (unsuited.length) return unsuited;
  const [modes, { basis, degree, terms, assembly, conductanceDegree, indicators }] = [modeCountOf(experiment), options];
  const rules: [holds: boolean, key: string, message: string][] = [
    [!terms || basis === "weighted", "terms", 'needs "basis": "weighted"'],
    [!conductanceDegree || assembly === "tensor", "conductanceDegree", 'needs "assembly": "tensor"'],
    [
      basis !== "tensor" || degree * modes <= highestDegree,
      "basis",
      `"tensor" needs the degree × the modes to be at most ${highestDegree}, not ${degree * modes}; use "total" or "weighted"`,
    ],
    [
      indicators === "quick" || modes <= most.indicatedModes,
      "indicators",
      `must be "quick" for more than ${most.indicatedModes} modes`,
    ],
  ];
  const broken = rules.flatMap(([holds, key, message]) => unless(holds, ["estimator", key], message));
  return broken.length ? broken : sizeProblems(options, experiment, modes);
}
