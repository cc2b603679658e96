import type { Problem } from "../../definition/errors.ts";
import { limits } from "../../definition/limits.ts";
import { under, unless } from "../../definition/rules.ts";
import { quote } from "../../definition/wording.ts";
import { type Grid, isSolid } from "../../math/grid.ts";
import { isLinear } from "../groundwater/schema.ts";
import { type ModelOf, plumbingOf } from "../models.ts";
import { quantityOf } from "../outputs.ts";
import type { Experiment } from "../simulator.ts";
import { multiscaleCost } from "./cost.ts";
import { isMixed, isMultiscale, type Multiscale, offlineCountOf } from "./definitions.ts";

function sizeProblems(solver: Multiscale, grid: Grid): Problem[] {
  const { coarse } = solver;
  const { offline, basis, solve, values } = multiscaleCost(solver, grid);
  // One number leaves a column's single row alone.
  const fits = grid.cells.every((cells, axis) =>
    typeof coarse === "number" ? coarse <= cells || cells === 1 : coarse.length === 2 && coarse[axis] <= cells,
  );
  if (!fits) return unless(fits, ["coarse"], `${quote(coarse)} does not fit the grid's ${quote(grid.cells)} cells`);
  return [
    ...unless(
      solver.method !== "gmsfem" || solver.basis <= offlineCountOf(solver),
      ["offline"],
      'must be at least "basis"',
    ),
    ...unless(
      offline + basis + solve <= limits.multiscaleNanoseconds && values <= limits.multiscaleValues,
      ["coarse"],
      'takes too much time or memory; try blocks about 10 cells wide and fewer functions, or "multigrid"',
    ),
  ];
}

function balanceProblems(solver: Multiscale): Problem[] {
  const need = "particles, solutes and floods need fluxes that balance in every cell; use";
  return solver.method === "ensemble"
    ? unless(solver.iterate, ["iterate"], `${need} true`)
    : unless(isMixed(solver), ["form"], `${need} "mixed"`);
}

/** What the scenario has that no multiscale solver takes. */
function obstacleIn(model: ModelOf<"groundwater" | "twoPhase">, grid: Grid): string | false {
  if (isSolid(grid)) return "a 3-D grid";
  if (model.type === "twoPhase")
    return !!(model.capillary || model.compressibility) && "capillarity or compressibility";
  if (model.randomRecharge) return "random recharge";
  return !isLinear(model) && "transient flow, a water table, rivers, recharge areas or wells held at a head";
}

export function multiscaleProblems(experiment: Experiment, solvesRealizations: boolean): Problem[] {
  const [model, { grid, outputs }] = [plumbingOf(experiment), experiment];
  if (!model || !isMultiscale(model.solver)) return [];
  const obstacle = solvesRealizations ? obstacleIn(model, grid) : "an equation-based estimator";
  const carries =
    model.type === "twoPhase" ||
    Object.values(outputs).some((output) => ["particles", "solute"].includes(quantityOf(output).needs));
  return under(
    ["model", "solver"],
    obstacle
      ? [{ path: ["method"], message: `${quote(model.solver.method)} cannot go with ${obstacle}; use "multigrid"` }]
      : [...sizeProblems(model.solver, grid), ...(carries ? balanceProblems(model.solver) : [])],
  );
}
