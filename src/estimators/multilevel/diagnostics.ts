import type { Resolution } from "./wording.ts";

/** Of the target. A level's correction is its value less that on the grid before, in the same aquifer. */
export interface LevelDiagnostics extends Resolution {
  samples: number;
  mean: number;
  variance: number;
  /** Left out on the coarsest grid that was tried. */
  correction?: { mean: number; variance: number; standardError: number };
  /** Of one sample, in solves of the scenario's own grid. */
  cost: number;
  /** False for a grid so coarse that starting from a finer one is cheaper. */
  isUsed: boolean;
}

export interface MultilevelDiagnostics {
  /** Coarsest first. */
  levels: LevelDiagnostics[];
  /** What still finer grids would change, from how the corrections fall. */
  bias?: number;
  /** The power of the cell width with which they fall. */
  rate?: number;
  /** The root of the squared bias and the squared standard error. */
  error: number;
  /** In solves of the scenario's own grid: this run, and plain Monte Carlo to the same standard error on the finest grid used. */
  cost: number;
  monteCarloCost: number;
}
