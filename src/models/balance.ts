/** Where a fluid has gone since time 0, as volumes; in steady flow, as volumes per time. */
export interface FluidBudget {
  entered: number;
  left: number;
  /** The gain of the pores. */
  stored: number;
}

export interface FluidReport extends FluidBudget {
  /** What there was to move about inside, for a model in which little or nothing may enter or leave. */
  held?: number;
  /** None in steady flow. */
  steps?: number;
}

export function fluidImbalance({ entered, left, stored, held = 0 }: FluidReport): number {
  const missing = entered - left - stored;
  return missing === 0 ? 0 : Math.abs(missing) / Math.max(entered, left, Math.abs(stored), held);
}
