import { cellCount, outwardNormal, sidesOf } from "../../math/grid.ts";
import { highestOf } from "../../math/numbers.ts";
import { multiscaleCost } from "../multiscale/cost.ts";
import { isMultiscale } from "../multiscale/definitions.ts";
import { momentsOf } from "../outputs.ts";
import type { Experiment } from "../simulator.ts";
import { steepestFractionOf } from "./curves.ts";
import type { TwoPhase } from "./schema.ts";

const nanoseconds = { cellStep: 4, cellSolve: 80 };

/** The pore volumes that are injected by a time, where rates say so. Heads are taken to drive one. */
function poreVolumesBy(
  time: number,
  { wells, boundaries, porosity, thickness }: TwoPhase,
  { grid }: Experiment,
): number {
  const volume = grid.size[0] * grid.size[1] * (grid.size[2] ?? thickness);
  const ofSides = sidesOf(grid).map((name) => {
    const side = boundaries[name];
    return side && "flux" in side ? (side.flux * volume) / grid.size[outwardNormal(name).axis] : 0;
  });
  const rates = [...wells.map(({ rate = 0 }) => rate), ...ofSides];
  const flow = rates.reduce((sum, rate) => sum + Math.abs(rate), 0);
  return flow > 0 ? (flow * time) / (porosity * volume) : 1;
}

export function twoPhaseNanoseconds(model: TwoPhase, experiment: Experiment): number {
  const { grid, outputs } = experiment;
  const stops = new Set(Object.values(outputs).flatMap(momentsOf));
  if (stops.size === 0) return 0;
  const last = highestOf([...stops]);
  const poreVolumes = model.clock === "time" ? poreVolumesBy(last, model, experiment) : last;
  // All of the flow may pass through one well's cell, but only the cells near it take that many steps.
  const flushes = model.wells.length ? cellCount(grid) / 8 : 4 * Math.max(...grid.cells);
  const physics = model.capillary || model.density || model.compressibility ? 3 : 1;
  const steps = physics * poreVolumes * flushes * steepestFractionOf(model);
  const solves = stops.size + (model.compressibility ? 2 : 1) / model.timeTolerance;
  const { basis, solve } = isMultiscale(model.solver)
    ? multiscaleCost(model.solver, grid)
    : { basis: 0, solve: cellCount(grid) * nanoseconds.cellSolve };
  return cellCount(grid) * nanoseconds.cellStep * steps + basis + solve * solves;
}
