export interface SmootherDiagnostics {
  members: number;
  /** What each step multiplies the errors' variances by. The reciprocals add up to 1. */
  inflations: number[];
  /** As in `Posterior.misfit`: before the first step, and after each so far. */
  misfits: number[];
  /** Of the localisation, if there is any. */
  radius?: number;
  /** The share of its variance that a quantity unrelated to the data has kept. It should be 1. */
  keptSpread: number;
  /** How many independent draws from the posterior would give as good a mean. Standard errors follow from it. */
  effectiveSize: number;
  isCollapsed: boolean;
}
