import { expose, transfer } from "comlink";
import type { Evidence } from "../../../fields/evidence/evidence.ts";
import { fewestSamples } from "../../../fields/evidence/verdict.ts";
import { parseSphere, type SphereInput, type SphereOptions } from "../../../fields/sphere/options.ts";
import { SphereSampler } from "../../../fields/sphere/sampler.ts";
import { SphereTrial } from "../../../fields/sphere/trial.ts";

export interface Film {
  options: SphereOptions;
  values: Float32Array;
  warnings: string[];
}

/** The evidence stops at about this many values in all, so that it comes within seconds. */
const [valuesForEvidence, mostSamples] = [1.2e7, 200];

let latest: SphereSampler | undefined;

function samplerOf(input: SphereInput): SphereSampler {
  const options = parseSphere(input);
  if (!latest || JSON.stringify(latest.options) !== JSON.stringify(options)) latest = new SphereSampler(options);
  return latest;
}

const api = {
  film(input: SphereInput, number: number): Film {
    const sampler = samplerOf(input);
    const values = new Float32Array(sampler.sample(number));
    return transfer({ options: sampler.options, values, warnings: sampler.factors.warnings }, [values.buffer]);
  },

  evidence(input: SphereInput): Evidence {
    const sampler = new SphereSampler(parseSphere(input));
    const { longitudes, latitudes } = sampler.options;
    const affordable = valuesForEvidence / (longitudes * latitudes * sampler.factors.period);
    const trial = new SphereTrial(sampler);
    for (let sample = 0; sample < Math.min(mostSamples, Math.max(fewestSamples, affordable)); sample++) trial.next();
    return trial.evidence();
  },
};

export type GlobeApi = typeof api;

expose(api);
