import { expose } from "comlink";
import { growSeparation } from "../../engine/multiscale/separation.ts";
import {
  growStudy,
  type MultiscaleStudy,
  type SolverChoice,
  type SolverView,
  solverOfKind,
  viewSolver,
} from "../../engine/multiscale/study.ts";
import type { Grid } from "../../math/grid.ts";
import type { SeparationOptions } from "../../models/multiscale/separated/options.ts";
import type { Separation } from "../../models/multiscale/separated/separate.ts";
import type { LocalBasis, Place } from "../../models/multiscale/study/basis.ts";
import type { StudyOptions } from "../../models/multiscale/study/options.ts";
import type { Scenario } from "../../scenario/schema.ts";

interface Choice extends SolverChoice {
  realization: number;
}

/** Each comes with its grid, since it outlasts a change of scenario. */
export type Shown = Omit<SolverView, "basis"> & { grid: Grid; places: Place[]; local?: LocalBasis };
export type SeparationNews = Separation & { grid: Grid };

/** Kept, so that another node's functions come at once. */
let latest: { key: string; view: SolverView } | undefined;

const api = {
  /** `near` is in shares of the grid's width and height. */
  async view(scenario: Scenario, choice: Choice, near: Place): Promise<Shown> {
    const [key, { grid }] = [JSON.stringify([scenario, choice]), scenario];
    if (latest?.key !== key) {
      const solver = solverOfKind(scenario, choice);
      latest = { key, view: await viewSolver(scenario, solver, choice.realization) };
    }
    const { basis, ...rest } = latest.view;
    return {
      ...rest,
      grid,
      places: basis.places,
      local: basis.near([near[0] * grid.cells[0], near[1] * grid.cells[1]]),
    };
  },

  async study(scenario: Scenario, options: StudyOptions, report: (news: MultiscaleStudy) => void): Promise<void> {
    for await (const study of growStudy(scenario, options)) await report(study);
  },

  async separate(
    scenario: Scenario,
    options: SeparationOptions,
    report: (news: SeparationNews) => void,
  ): Promise<void> {
    for await (const separation of growSeparation(scenario, options))
      await report({ ...separation, grid: scenario.grid });
  },
};

export type MultiscaleApi = typeof api;
expose(api);
