import { cellCount } from "../../math/grid.ts";
import { multiscaleCost } from "../multiscale/cost.ts";
import { isMultiscale } from "../multiscale/definitions.ts";
import { momentsOf, quantityOf } from "../outputs.ts";
import type { Experiment } from "../simulator.ts";
import { transportNanoseconds } from "../solute/cost.ts";
import { type Groundwater, isLinear, isTransient } from "./schema.ts";

const nanoseconds = { iteration: 4, cellCrossed: 12 };

/** A multiscale solve counts as the iterations that take as long. */
function iterationsOf({ solver }: Groundwater, { grid }: Experiment): number {
  if (isMultiscale(solver)) {
    const { basis, solve } = multiscaleCost(solver, grid);
    return (basis + solve) / (nanoseconds.iteration * cellCount(grid));
  }
  const side = Math.max(...grid.cells);
  const needed = { multigrid: 6 * grid.cells.length, cg: 3 * side, jacobi: 3 * side ** 2 };
  return Math.min(needed[solver.method], solver.maxIterations);
}

function solvesOf(model: Groundwater, times: number[]): number {
  if (!isTransient(model)) return isLinear(model) ? 1 : 3;
  const periods = new Set(
    [...model.wells, ...model.rechargeAreas].flatMap(({ periods = [] }) => periods.map(({ start }) => start)),
  );
  const steps = new Set(times).size + ((1 + periods.size) * 3) / Math.sqrt(model.timeTolerance);
  return steps * (model.unconfined || model.compressible ? 2 : 1);
}

export function groundwaterNanoseconds(model: Groundwater, experiment: Experiment): number {
  const { grid, outputs } = experiment;
  const ofModel = Object.values(outputs).filter((output) => quantityOf(output).needs !== "field");
  if (ofModel.length === 0) return 0;
  const captures = ofModel.filter(({ quantity }) => quantity === "capture").length;
  const perCell =
    nanoseconds.iteration * iterationsOf(model, experiment) * solvesOf(model, ofModel.flatMap(momentsOf)) +
    (captures * nanoseconds.cellCrossed * Math.max(...grid.cells)) / 2;
  const soluteTimes = ofModel.filter((output) => quantityOf(output).needs === "solute").flatMap(momentsOf);
  return perCell * cellCount(grid) + transportNanoseconds(model, experiment, soluteTimes);
}
