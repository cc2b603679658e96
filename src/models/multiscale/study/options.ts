import * as z from "zod";

/** The solvers that are compared, and the options that make each what it is. */
export const kinds = {
  gmsfem: { title: "Continuous GMsFEM", keys: { method: "gmsfem", form: "continuous" } },
  mixedGmsfem: { title: "Mixed GMsFEM", keys: { method: "gmsfem", form: "mixed" } },
  msfem: { title: "Mixed MsFEM, local", keys: { method: "msfem", boundaryData: "local" } },
  globalMsfem: { title: "Mixed MsFEM, global", keys: { method: "msfem", boundaryData: "global" } },
  ensemble: { title: "Ensemble space", keys: { method: "ensemble", iterate: false } },
  twoLevel: { title: "Ensemble space, iterated", keys: { method: "ensemble", iterate: true } },
} as const;

export type Kind = keyof typeof kinds;
export const kindNames = Object.keys(kinds) as Kind[];
export const mostBasis = 64;
export const mostSnapshots = 64;
export const mostRefinement = 64;

export const studySchema = z.strictObject({
  solvers: z.array(z.enum(kindNames)).min(1).max(kindNames.length).default(kindNames),
  /** The sizes that GMsFEM is tried with. */
  basis: z.array(z.int().min(1).max(mostBasis)).min(1).max(16).default([1, 2, 4, 8]),
  /** MsFEM and the ensemble's space have no such size. They grow by coarse grids this many times finer. */
  refine: z.array(z.int().min(1).max(mostRefinement)).min(1).max(16).default([1, 2, 4]),
  /** Left out, it is the scenario's solver's, or gives blocks about ten cells wide. */
  coarse: z.int().min(1).max(4096).optional(),
  /** GMsFEM's sample fields. Left out, they are the scenario's solver's, or the usual number. */
  snapshots: z.int().min(0).max(mostSnapshots).optional(),
  realization: z.int().min(0).max(1e9).default(0),
});

export type StudyInput = z.input<typeof studySchema>;
export type StudyOptions = z.output<typeof studySchema>;

export function kindOf(solver: { method: string }): Kind | undefined {
  const has = ([key, value]: [string, unknown]): boolean => solver[key as keyof typeof solver] === value;
  return kindNames.find((kind) => Object.entries(kinds[kind].keys).every(has));
}

export function titleOf({ kind, solver }: { kind: Kind; solver: { method: string; basis?: number } }): string {
  return solver.basis ? `${kinds[kind].title}, basis ${solver.basis}` : kinds[kind].title;
}
