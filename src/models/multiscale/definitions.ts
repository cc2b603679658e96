import * as z from "zod";
import type { Method, OptionsOf } from "../../definition/method.ts";
import { alongAxes } from "../../definition/values.ts";
import { iterationLimit } from "../groundwater/solvers/solver.ts";

const blocks = z.int().min(1).max(4096);
const coarse = z
  .union([blocks, alongAxes(blocks)])
  .default(8)
  .meta({ title: "Coarse cells", description: "Along each axis: one number, or one an axis.", typical: [2, 32] });

const msfem = {
  name: "msfem",
  title: "Mixed MsFEM",
  description: "Approximate: one flux for each edge of a coarse grid. Every fine cell balances.",
  citation: "Chen and Hou (2003); Aarnes (2004)",
  options: {
    coarse,
    boundaryData: z.enum(["local", "global"]).default("local").meta({
      title: "Boundary data",
      description: "An edge's flux is spread evenly (local), or as in one fine solve of the realization (global).",
    }),
  },
} as const satisfies Method;

const gmsfem = {
  name: "gmsfem",
  title: "GMsFEM",
  description: "Approximate: a few local eigenfunctions on a coarse grid. More of them lower the error.",
  citation: "Efendiev, Galvis and Hou (2013); Tan (2015)",
  options: {
    coarse,
    basis: z
      .int()
      .min(1)
      .max(64)
      .default(4)
      .meta({
        title: "Basis functions",
        description: "For each coarse node, or each coarse edge in the mixed form.",
        typical: [1, 16],
      }),
    form: z.enum(["continuous", "mixed"]).default("continuous").meta({
      title: "Form",
      description: "Only the mixed form balances every fine cell, as particles, solutes and floods need.",
    }),
    snapshots: z.int().min(0).max(64).default(8).meta({
      title: "Sample fields",
      description:
        "The offline space is built from these. With 0, each realization builds its own, as rough fields need.",
    }),
    offline: z.int().min(1).max(128).optional().meta({
      title: "Offline functions",
      description: "The basis is chosen among this many. Left out, three times the basis.",
    }),
    levels: z.enum(["basis", "grids"]).default("basis").meta({
      title: "Levels",
      description: "What a multilevel estimator halves from one level to the next.",
    }),
  },
} as const satisfies Method;

const ensemble = {
  name: "ensemble",
  title: "Ensemble coarse space",
  description: "One coarse space for all realizations, from the greatest K of some sample fields.",
  citation: "Wei (2012)",
  options: {
    coarse,
    iterate: z.boolean().default(true).meta({
      title: "Iterate",
      description: "To full accuracy, by two-level CG. Otherwise the coarse solve is the answer.",
    }),
    partition: z.enum(["linear", "multiscale", "energy"]).default("multiscale").meta({
      title: "Partition of unity",
      description: "Each node's first function: bilinear, balanced in each block, or of least energy.",
    }),
    threshold: z
      .number()
      .min(0)
      .max(100)
      .default(0.5)
      .meta({
        title: "Eigenvalue threshold",
        description: "Local modes below it join the space. With 0, none do.",
        typical: [0, 5],
      }),
    snapshots: z.int().min(1).max(1024).default(64).meta({
      title: "Sample fields",
      description: "Together they should cover every place that a channel can reach.",
    }),
    ...iterationLimit(1000),
  },
} as const satisfies Method;

/** For each node. */
export const mostEnsembleFunctions = 16;

export const multiscaleSolvers = [msfem, gmsfem, ensemble] as const;

export type Msfem = { method: "msfem" } & OptionsOf<typeof msfem>;
export type Gmsfem = { method: "gmsfem" } & OptionsOf<typeof gmsfem>;
export type EnsembleSolver = { method: "ensemble" } & OptionsOf<typeof ensemble>;
export type Multiscale = Msfem | Gmsfem | EnsembleSolver;

export function isMultiscale(solver: { method: string }): solver is Multiscale {
  return "coarse" in solver;
}

export function isMixed(solver: Multiscale): boolean {
  return solver.method === "msfem" || (solver.method === "gmsfem" && solver.form === "mixed");
}

export function offlineCountOf({ basis, offline = 3 * basis }: Gmsfem): number {
  return offline;
}

/** The coarse cells along x and y. A multilevel method's coarsest grids may have fewer cells than were asked for. */
export function coarseCountsOf({ coarse }: Multiscale, cells: readonly number[]): [number, number] {
  const along = (axis: number): number => Math.min(typeof coarse === "number" ? coarse : coarse[axis], cells[axis]);
  return [along(0), along(1)];
}
