import { quote } from "../../definition/wording.ts";
import { geometryInputCount } from "../../fields/facies/facies.ts";
import { quantityOf } from "../../models/outputs.ts";
import type { Experiment } from "../../models/simulator.ts";
import { responseOf } from "./checks.ts";

/** Where facies make a response too rough for a rule of few points. */
export function faciesWarnings(experiment: Experiment): string[] {
  const { facies } = experiment.field;
  if (responseOf(experiment) === "abrupt")
    return [
      'These facies change abruptly with the modes, so collocation converges slowly; check it by the estimator "qmc".',
    ];
  if (!facies || geometryInputCount(facies) === 0) return [];
  return Object.entries(experiment.outputs)
    .filter(([, output]) => quantityOf(output).needs === "field")
    .map(
      ([name]) =>
        `${quote(name)} changes all at once as an interface crosses a cell, so its statistics are rough where the material is in doubt; use the estimator "qmc".`,
    );
}
