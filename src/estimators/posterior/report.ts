import type { Output } from "../../models/outputs.ts";
import { Ensemble } from "../ensemble.ts";
import type { Estimate } from "../estimate.ts";
import type { Progress } from "../estimator.ts";
import type { Chunk } from "../sampler.ts";
import { FitTally, fitsOf, fitWarnings } from "./fit.ts";
import type { Forward } from "./forward.ts";

/** All that is said of a prior or a posterior. */
export interface Summary {
  outputs: Record<string, Estimate>;
  fit: Pick<FitTally, "misfit" | "predicted">;
}

/** Equally weighted states: their outputs and their fit. */
export class Population implements Summary {
  readonly ensemble: Ensemble;
  readonly fit: FitTally;

  /** The forward model must simulate all of these outputs. */
  constructor(
    private readonly forward: Forward,
    outputs: Record<string, Output>,
  ) {
    this.ensemble = new Ensemble(outputs);
    this.fit = new FitTally(forward.observations);
  }

  add(chunk: Chunk): void {
    this.ensemble.add(chunk);
    for (const sample of chunk.samples) this.fit.add(this.forward.predictedBy(sample));
  }

  /** Without `extremes`, since a state cannot be replayed from its number. */
  get outputs(): Record<string, Estimate> {
    const estimates = Object.entries(this.ensemble.estimates()).map(([name, estimate]) => {
      if (estimate.kind !== "number") return [name, estimate];
      const { kind, distribution, history, fates } = estimate;
      return [name, { kind, distribution, history, fates }];
    });
    return Object.fromEntries(estimates);
  }
}

/** The part of a snapshot that all posterior methods share. The fit is judged once the run is done. */
export function posteriorReport(
  { observations }: Pick<Forward, "observations">,
  prior: Summary,
  posterior: Summary,
  done: boolean,
): Required<Pick<Progress, "outputs" | "posterior" | "warnings" | "done">> {
  const fit = fitsOf(observations, prior.fit.predicted(), posterior.fit.predicted());
  const misfit = { prior: prior.fit.misfit, posterior: posterior.fit.misfit };
  return {
    done,
    outputs: posterior.outputs,
    posterior: { prior: prior.outputs, fit, misfit },
    warnings: done ? fitWarnings(fit) : [],
  };
}
