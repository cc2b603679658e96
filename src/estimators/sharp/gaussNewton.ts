import { sumOf } from "../../math/numbers.ts";
import { dot, scale, times } from "../../math/vectors.ts";
import { type Demand, LinearData } from "./evidence.ts";
import type { Lattice } from "./lattice.ts";
import { distance, meanSquare, plus } from "./maps.ts";
import { type Iterate, isSettled, leastWeight, type Search } from "./search.ts";

/** "edges" is Σ|Du|, the total variation; "smooth" is ½Σ|Du|². */
type Penalty = "edges" | "smooth";

/** ADMM's λ, for jumps of ln K of a few units. */
const stiffness = 2;
const relaxation = 1.7;
const mostSplits = 150;
const dampings = { first: 0.03, least: 1e-3, most: 1e9 };

export function penaltyOf(lattice: Lattice, penalty: Penalty, map: Float64Array): number {
  const lengths = lattice.lengths(lattice.slopes(map));
  return penalty === "edges" ? sumOf(lengths) : dot(lengths, lengths) / 2;
}

interface Step {
  change: Float64Array;
  pull: number;
  /** What ADMM left of its primal and dual residuals. */
  gap: number;
}

/** Minimises penalty(map + w) + ½·pull·|residuals + Jacobian·w|² + ½·damping·|w|². */
class StepSolver {
  /** ADMM's copy of the slopes and its scaled multipliers, which each step takes over from the last. */
  private slopes: Float64Array;
  private debts: Float64Array;

  constructor(
    private readonly lattice: Lattice,
    private readonly penalty: Penalty,
    start: Float64Array,
  ) {
    this.slopes = lattice.slopes(start);
    this.debts = new Float64Array(this.slopes.length);
  }

  /** The Jacobian's rows are in cosines, where all but the data's part of the system is diagonal. */
  solve(map: Float64Array, residuals: Float64Array, rows: Float64Array[], damping: number, demand: Demand): Step {
    const { lattice } = this;
    const spring = this.penalty === "edges" ? stiffness : 1;
    const whitening = lattice.roughness.map((value) => 1 / Math.sqrt(damping + spring * value));
    const data = new LinearData(
      rows.map((row) => times(row, whitening)),
      residuals,
    );
    const present = lattice.slopes(map);
    function towards(wanted: Float64Array): Omit<Step, "gap"> {
      const load = scale(lattice.gather(plus(wanted, -1, present)), spring);
      const { map: whitened, pull } = data.nearest(times(lattice.toWaves(load), whitening), demand);
      return { change: lattice.fromWaves(times(whitened, whitening)), pull };
    }
    if (this.penalty === "smooth") return { ...towards(new Float64Array(present.length)), gap: 0 };

    for (let split = 1; ; split++) {
      const before = this.slopes;
      const step = towards(plus(before, -1, this.debts));
      const reached = plus(present, 1, lattice.slopes(step.change));
      const owed = plus(plus(this.debts, relaxation, reached), 1 - relaxation, before);
      this.slopes = lattice.shrink(owed, 1 / stiffness);
      this.debts = plus(owed, -1, this.slopes);
      const gap = Math.max(distance(reached, this.slopes), stiffness * distance(before, this.slopes));
      if (split === mostSplits || gap < 0.003 * Math.sqrt(meanSquare(step.change))) return { ...step, gap };
    }
  }
}

/**
 * Damped Gauss-Newton steps, each kept only if it lowers the objective (Barajas-Solano 2013). Without a weight, each
 * step takes the one that brings its linearised misfit part of the way to the goal.
 */
export async function* descend(search: Search, penalty: Penalty): AsyncGenerator<Iterate> {
  const { lattice, evidence, start, weight, misfit: goal, tolerance } = search;
  const solver = new StepSolver(lattice, penalty, start);
  let [map, residuals] = [start, await evidence.residuals(start)];
  let [damping, reach] = [dampings.first, 0.5];
  while (residuals) {
    const rows = (await evidence.jacobian(map))?.map((row) => lattice.toWaves(row));
    if (!rows) return;
    const misfit = meanSquare(residuals);
    for (let tries = 0; ; tries++) {
      if (damping > dampings.most) return;
      const aim = Math.max(goal, misfit * (1 - reach) ** 2);
      const demand = weight === undefined ? { misfit: aim, mostPull: 1 / leastWeight } : { pull: 1 / weight };
      const { change, pull, gap } = solver.solve(map, residuals, rows, damping, demand);
      const objective = (at: Float64Array, misses: Float64Array): number =>
        penaltyOf(lattice, penalty, at) + (pull * dot(misses, misses)) / 2;
      const next = plus(map, 1, change);
      const misses = await evidence.residuals(next);
      const [before, after] = [objective(map, residuals), misses ? objective(next, misses) : Infinity];
      // The damping's force is what the step leaves unbalanced. A step that is short only by damping ends nothing.
      const unrest = Math.max(damping, dampings.first) * Math.sqrt(meanSquare(change));
      const imbalance = Math.max(gap, unrest, Math.abs(after - before) / (1 + before));
      if (imbalance < tolerance && isSettled(search, misfit, 1 / pull))
        return yield { map, residuals, weight: 1 / pull, imbalance, converged: true };

      if (misses && after < before + 1e-12) {
        [map, residuals] = [next, misses];
        if (tries === 0) [damping, reach] = [Math.max(dampings.least, damping / 2), Math.min(0.7, 2 * reach)];
        yield { map, residuals, weight: 1 / pull, imbalance, converged: false };
        break;
      }
      [damping, reach] = [4 * damping, reach / 2];
    }
  }
}
