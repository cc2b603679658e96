import type { Estimate } from "../estimate.ts";

/** The mean and standard deviation of what the model gives for an observation, without its noise. */
export interface Predicted {
  mean: number;
  deviation: number;
}

export interface ObservationFit {
  label: string;
  value: number;
  error: number;
  prior: Predicted;
  posterior: Predicted;
  /** The value less the posterior's mean, in errors. */
  residual: number;
  isExplained: boolean;
}

/** What every posterior method gives beside its `outputs`, which are the posterior's. */
export interface Posterior<Output = Estimate> {
  /** The same outputs before the observations. */
  prior: Record<string, Output>;
  /** In the order of the observations. */
  fit: ObservationFit[];
  /** The mean of ((predicted − observed) / error)² over states and observations: about 1 for a good fit. */
  misfit: { prior: number; posterior: number };
}
