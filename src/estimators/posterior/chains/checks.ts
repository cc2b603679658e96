import type { Problem } from "../../../definition/errors.ts";
import { unless } from "../../../definition/rules.ts";
import { quote } from "../../../definition/wording.ts";
import { levelBasisOf, nestedGrids } from "../../../models/levels.ts";
import { plumbingOf } from "../../../models/models.ts";
import { multiscaleProblems } from "../../../models/multiscale/checks.ts";
import { withObserved } from "../../../models/observations.ts";
import { kindOf } from "../../../models/outputs.ts";
import type { Experiment } from "../../../models/simulator.ts";
import { replicateProblems } from "../../checks.ts";
import { levelProblems } from "../../multilevel/definitions.ts";
import { posteriorProblems } from "../checks.ts";
import { latentOf } from "../latent.ts";
import { type Screening, screenSolversOf, withSolver } from "./screens.ts";

/** Each chain's thinned states are simulated so many at a time. */
export const heldStates = 16;
const shortestPilot = 20;

interface Options extends Screening {
  chains: number;
  proposal: string;
  warmUp?: number;
  step?: number;
  telescope?: boolean;
  annealed?: boolean;
  hottest?: number;
  coldest?: number;
}

function rule(holds: boolean, key: string, message: string): Problem[] {
  return unless(holds, ["estimator", key], message);
}

function screenProblems(options: Options, experiment: Experiment): Problem[] {
  const { levels = 1, screen, basis = 1 } = options;
  if (levels === 1) return [];
  if (screen === "grids") {
    if (levelBasisOf(experiment))
      return rule(false, "screen", 'must be "gmsfem" while the solver\'s "levels" are "basis"; or make those "grids"');
    const most = nestedGrids(experiment.grid).length;
    return [
      ...rule(levels <= most, "levels", `must be at most ${most}: ${quote(experiment.grid.cells)} cells halve no more`),
      ...levelProblems({ ...experiment, outputs: {} }),
    ];
  }
  if (!plumbingOf(experiment)) return rule(false, "screen", 'needs a model of flow across a grid; use "grids"');
  const observed = withObserved({ ...experiment, outputs: options.telescope ? experiment.outputs : {} });
  const [first] = screenSolversOf(options, experiment).flatMap((solver) =>
    multiscaleProblems(withSolver(observed, solver), true),
  );
  const key = first?.path.at(-1) === "coarse" ? "coarse" : "screen";
  const cause = first?.path.at(-1) === "offline" ? 'has more functions than the solver\'s "offline"' : first?.message;
  return [
    ...rule(!first, key, cause?.replace('"multigrid"', '"grids"')),
    ...rule(screen === "msfem" || basis * 2 ** (levels - 2) <= 64, "basis", "doubles on each level, up to 64 at most"),
    ...rule(screen !== "msfem" || levels === 2, "levels", 'must be at most 2, since "msfem" has one basis'),
  ];
}

export function chainProblems(options: Options, experiment: Experiment): Problem[] {
  const { chains, proposal, warmUp = shortestPilot, step = 0, telescope, annealed, hottest = 0, coldest = 0 } = options;
  const isWhite = latentOf(experiment).parts.length === 0;
  const hasNumber = Object.values(experiment.outputs).some((output) => kindOf(output) === "number");
  return [
    ...posteriorProblems(experiment, chains * (2 * heldStates + 3), "chains"),
    ...replicateProblems(chains, experiment).flatMap(() =>
      rule(false, "chains", "are too many for maps this large, since each chain keeps its own sums"),
    ),
    ...rule(isWhite || proposal === "pcn", "proposal", `${quote(proposal)} needs the generator "kl"; "pcn" takes any`),
    ...rule(isWhite || !annealed, "annealed", 'needs the generator "kl", whose weights have a most probable value'),
    ...rule(
      proposal !== "pcn" || step <= 1,
      "step",
      'must be at most 1 for "pcn", where 1 draws afresh from the prior',
    ),
    ...rule(warmUp >= shortestPilot, "warmUp", `must be at least ${shortestPilot}`),
    ...rule(coldest <= hottest, "coldest", 'must be at most "hottest"'),
    ...rule(!telescope || (options.levels !== 1 && hasNumber), "telescope", "needs two levels and a one-number output"),
    ...screenProblems(options, experiment),
  ];
}
