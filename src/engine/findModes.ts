import { ScenarioError } from "../definition/errors.ts";
import { under, unless } from "../definition/rules.ts";
import { isExact } from "../fields/generators/eigenpairs/expansion.ts";
import { type ModeStudy, studyModes } from "../fields/generators/eigenpairs/study.ts";
import type { Way } from "../fields/generators/eigenpairs/terms.ts";
import { wayOf } from "../fields/generators/eigenpairs/views.ts";
import { type FieldScenario, parseFieldScenario } from "../scenario/fieldScenario.ts";
import { refuse } from "../scenario/parse.ts";

/** The Karhunen–Loève modes of a scenario's covariance. `changes` replace the settings of its generator. */
export function findModes(input: FieldScenario, changes: Partial<Way> = {}): ModeStudy {
  const { grid, field } = parseFieldScenario(input);
  const { covariance, data, facies } = field;
  if (!covariance)
    throw new ScenarioError([{ path: ["field", "covariance"], message: "is missing, so the field has no modes" }]);

  const own = wayOf(field, grid);
  // One way's terms and basis mean something else to another.
  const kept = (changes.eigenpairs ?? own.eigenpairs) === own.eigenpairs ? own : { modes: own.modes };
  const changed = parseFieldScenario({ grid, field: { covariance, generator: { ...kept, ...changes, method: "kl" } } });
  const way = wayOf(changed.field, grid);
  refuse(
    under(
      ["field", "generator"],
      [
        ...unless(!changes.basis || way.eigenpairs === "galerkin", ["basis"], 'needs the eigenpairs "galerkin"'),
        ...unless(
          !changes.terms || !isExact(way),
          ["terms"],
          'needs the eigenpairs "axisByAxis", "jointAxes" or "galerkin"',
        ),
      ],
    ),
  );

  const study = studyModes(grid, covariance, way);
  if (data.length > 0 || facies)
    study.warnings.push("These are the modes of field.covariance alone, without boreholes or facies.");
  return study;
}
