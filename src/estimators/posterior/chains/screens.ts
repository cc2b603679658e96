import { plumbingOf } from "../../../models/models.ts";
import type { Multiscale } from "../../../models/multiscale/definitions.ts";
import type { Experiment } from "../../../models/simulator.ts";

export interface Screening {
  levels?: number;
  screen?: "grids" | "msfem" | "gmsfem";
  coarse?: number;
  basis?: number;
}

/** The multiscale solvers of the coarser levels, coarsest first. A scenario's own GMsFEM lends them its other options. */
export function screenSolversOf(
  { levels = 1, screen, coarse = 1, basis = 1 }: Screening,
  own: Experiment,
): Multiscale[] {
  const solver = plumbingOf(own)?.solver;
  const lent =
    solver?.method === "gmsfem"
      ? solver
      : ({ method: "gmsfem", form: "mixed", snapshots: 8, levels: "basis" } as const);
  return Array.from({ length: levels - 1 }, (_, level) =>
    screen === "msfem" ? { method: screen, coarse, boundaryData: "local" } : { ...lent, coarse, basis: basis << level },
  );
}

export function withSolver(experiment: Experiment, solver: Multiscale): Experiment {
  const model = plumbingOf(experiment);
  return { ...experiment, model: model && { ...model, solver } };
}
