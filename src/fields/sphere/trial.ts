import type { Evidence } from "../evidence/evidence.ts";
import { EvidenceTally, semivariance } from "../evidence/tallies.ts";
import { models } from "./options.ts";
import type { SphereSampler } from "./sampler.ts";
import { type PairedVariogram, variogramsOf } from "./variograms.ts";

/** Draws samples in order, and keeps the evidence on them. */
export class SphereTrial {
  private readonly variograms: PairedVariogram[];
  private readonly tally: EvidenceTally;
  private seconds = 0;

  constructor(private readonly sampler: SphereSampler) {
    this.variograms = variogramsOf(sampler.options);
    this.tally = new EvidenceTally(this.variograms);
  }

  next(): Float64Array {
    const start = performance.now();
    const values = this.sampler.sample(this.tally.samples);
    this.seconds += (performance.now() - start) / 1000;
    this.tally.add(
      values,
      this.variograms.map(({ pairs }) => pairs.map((ofLag) => semivariance(values, ofLag))),
    );
    return values;
  }

  evidence(): Evidence {
    const { options, factors, setUpSeconds } = this.sampler;
    const { excess, warnings } = factors;
    return this.tally.evidence({
      title: `${models[options.model].title}, ${warnings.length > 0 ? "approximate" : "exact"}`,
      statedLoss: excess.reduce((loss, gain) => loss - gain / excess.length, 0),
      // What clipping adds is itself a covariance, so it is largest on the diagonal.
      covarianceError: Math.max(...excess),
      setUpSeconds,
      secondsPerSample: this.seconds / this.tally.samples,
      warnings,
    });
  }
}
