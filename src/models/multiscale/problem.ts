// What passes between the device and a multiscale solver: plain arrays in the site's units, numbered as in `Mesh`.
import type { CoarseGrid } from "./coarseGrid.ts";
import type { Mesh } from "./mesh.ts";

/** One realization's two-point equations: in each cell, the net outflow through its faces = source − anchor × head. */
export interface FineProblem {
  /** By face. On a side it joins the cell to the side's head, and is 0 where the side has none. */
  conductances: Float64Array;
  /** By face: the head beyond a face on a side. */
  sideHeads: Float64Array;
  /** By cell: the conductance to a well that is held at a head. */
  anchors: Float64Array;
  /** By cell: wells, recharge, the sides' fixed inflows, and each anchor × the head that it holds. */
  sources: Float64Array;
}

export interface FineSolution {
  /** If nothing holds them, any constant may be added. */
  heads: Float64Array;
  /** By face, towards the east or north, without the sides' fixed inflows. */
  fluxes: Float64Array;
  /** From a solver that iterates: its relative residual at the start and after each iteration. */
  residuals?: number[];
  converged?: boolean;
  /** Of its preconditioned matrix. */
  condition?: number;
}

/** For display. It has heads, fluxes or both, over the whole fine grid. */
export interface BasisFunction extends Partial<Pick<FineSolution, "heads" | "fluxes">> {
  /** The coarse node, or the middle of the coarse edge, in fine cells from the low corner. */
  at: [number, number];
  /** Its place among the functions there, from 0. */
  rank: number;
}

/** The basis of one realization. */
export interface CoarseSpace {
  /** How many functions it has. */
  size: number;
  /** A flood calls it again whenever the mobilities have changed the conductances. */
  solve(problem: FineProblem): Promise<FineSolution>;
  basisFunction(index: number): BasisFunction;
}

export interface MultiscaleSolver {
  /** It iterates to the fine solution, so there is no error to check. */
  isExact?: boolean;
  /** It is given the fine solution of every realization's first problem. */
  needsFineSolution?: boolean;
  /** A flood's first problem has the same mobility everywhere. */
  spaceFor(problem: FineProblem, fine?: FineSolution): Promise<CoarseSpace>;
}

/** What is the same in every realization. */
export interface Setting {
  coarse: CoarseGrid;
  /** A cell's height over its width: at K = 1, the conductance of a face across x, and 1 over that of one across y. */
  aspect: number;
  /** Neither a side nor a well holds a head. */
  isFloating: boolean;
  /** The conductances of the sample fields numbered from 0. They are the same in every worker, and no realization's. */
  samples(count: number): Promise<Float64Array[]>;
  /** Await it between pieces of work: it throws once the run is cancelled. */
  breathe(): Promise<void>;
}

/** The two-point fluxes of some heads. */
export function fluxesOf({ low, high }: Mesh, problem: FineProblem, heads: Float64Array): Float64Array {
  const headIn = (cell: number, face: number): number => (cell < 0 ? problem.sideHeads[face] : heads[cell]);
  return problem.conductances.map(
    (conductance, face) => conductance * (headIn(low[face], face) - headIn(high[face], face)),
  );
}
