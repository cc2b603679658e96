import type { FluidBudget } from "../balance.ts";
import type { Report } from "../simulation.ts";
import { Profile } from "./profile.ts";
import type { Richards } from "./schema.ts";
import type { End, Soil } from "./soil.ts";
import { slightFlow, steadyHeads } from "./steady.ts";
import { type SoilState, Transient } from "./transient.ts";

interface Solution {
  /** Times must not fall. */
  stateAt(time: number): SoilState;
  report(last: SoilState): Report;
}

function initialHeads(soil: Soil, initial: NonNullable<Richards["initial"]>): Float64Array {
  if (initial.state === "steady") return steadyHeads(soil, { condition: "flux", flux: initial.flux });
  const rise = initial.state === "hydrostatic" ? soil.width : 0;
  return soil.alpha.map((_, cell) => initial.pressureHead - rise * (soil.cells - cell - 0.5));
}

function budgetOf({ top, bottom }: Record<End, number>, stored: number): FluidBudget {
  return { entered: Math.max(0, top) + Math.max(0, -bottom), left: Math.max(0, -top) + Math.max(0, bottom), stored };
}

function incidentsIn({ soil, head }: Profile): string[] {
  const { top } = soil.model;
  if (top.condition !== "flux" || top.highest !== undefined || top.flux <= 0) return [];
  if (soil.through(0, 0, head[0]).value >= top.flux * (1 - 1e-6)) return [];
  return ["the surface ended under pressure, since all the rain is forced in; with model.top.highest it would run off"];
}

function steadySolution(soil: Soil): Solution {
  const profile = Profile.of(soil, steadyHeads(soil));
  const budget = budgetOf({ top: profile.flux[0], bottom: profile.flux[soil.cells] }, 0);
  return {
    stateAt: (time) => ({ time, profile, passed: { top: 0, bottom: 0 }, steps: 0, timeStep: Infinity }),
    report: () => ({
      water: { ...budget, held: slightFlow * soil.saturatedK[soil.cells - 1] },
      incidents: incidentsIn(profile),
    }),
  };
}

export function solutionOf(soil: Soil): Solution {
  const { initial, porosity, residualContent } = soil.model;
  if (!initial) return steadySolution(soil);
  const transient = new Transient(Profile.of(soil, initialHeads(soil, initial)));
  const volume = (porosity - residualContent) * soil.width;
  const before = transient.initial.saturation;
  return {
    stateAt: (time) => transient.stateAt(time),
    report({ profile, passed, steps }): Report {
      const stored = volume * profile.saturation.reduce((sum, share, cell) => sum + (share - before[cell]), 0);
      const water = { ...budgetOf(passed, stored), held: slightFlow * volume * soil.cells, steps };
      return { water, incidents: incidentsIn(profile) };
    },
  };
}
