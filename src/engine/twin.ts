import type { MapDistribution } from "../estimators/estimate.ts";
import { inputValues } from "../math/sampling/designs.ts";
import { branchSeed } from "../math/sampling/hash.ts";
import { keyOf, type Observation, withObserved } from "../models/observations.ts";
import type { Scenario } from "../scenario/schema.ts";
import type { Engine } from "./engine.ts";
import type { Realization } from "./types.ts";

/** So that the truth is no member of an ensemble of the same seed. */
const branches = { truth: 2 ** 24, noise: 2 ** 24 + 1 };

/** A made-up truth, against which a posterior can be judged. */
export interface Twin {
  truth: Realization;
  /** The scenario's, with the truth's values plus noise. Any for which it has none, like a time of no arrival, are left out. */
  observations: Observation[];
}

/**
 * A draw from the prior. It depends on the seed, but not on the observations or the estimator.
 * @internal
 */
export async function drawTwin(
  engine: Pick<Engine, "realization">,
  scenario: Scenario,
  seed: number,
  signal?: AbortSignal,
): Promise<Twin> {
  const estimator = { method: "mc", samples: 1, seed: branchSeed(seed, branches.truth) } as const;
  const { numbers, ...rest } = await engine.realization({ ...withObserved(scenario), estimator }, 0, signal);
  const noise = inputValues(undefined, "gaussian", branchSeed(seed, branches.noise));
  const observations = (scenario.observations ?? []).map((observation, index) => ({
    ...observation,
    value: numbers[keyOf(index)] + observation.error * noise(0, index),
  }));
  const own = Object.entries(numbers).filter(([name]) => Object.hasOwn(scenario.outputs, name));
  return {
    truth: { ...rest, numbers: Object.fromEntries(own) },
    observations: observations.filter(({ value }) => Number.isFinite(value)),
  };
}

/** For each cell: −1 where the truth lies below the 90% interval, 1 above it, else 0. NaN where nothing is uncertain. */
export function missesOf(estimate: MapDistribution, truth: Float64Array): Float64Array {
  const [low, high] = [0.05, 0.95].map((probability) => estimate.quantile(probability));
  const variance = estimate.variance();
  return truth.map((value, cell) => {
    const miss = Number(value > high[cell]) - Number(value < low[cell]);
    return miss === 0 && !(variance[cell] > 0) ? Number.NaN : miss;
  });
}

/** The share of the uncertain cells whose interval holds the truth. */
export function coverageOf(misses: Float64Array): number {
  return misses.filter((miss) => miss === 0).length / misses.filter((miss) => !Number.isNaN(miss)).length;
}
