import type { Device } from "../../backend/device.ts";
import type { Covariance } from "../../fields/covariance/covariance.ts";
import type { Evidence } from "../../fields/evidence/evidence.ts";
import { gridTally } from "../../fields/evidence/gridTally.ts";
import type { Field } from "../../fields/field.ts";
import { meanMap } from "../../fields/mean.ts";
import { openFieldSource, planOf } from "../../fields/source.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { seedOf } from "./subject.ts";

/** One generator's samples so far. */
export interface Trial {
  /** Realization 0. */
  example: Float64Array;
  samples(): number;
  /** Adds a batch, or as much of it as brings the count to `most`. */
  advance(most: number): Promise<void>;
  evidence(title: string): Evidence;
}

async function timed<Result>(work: () => Promise<Result>): Promise<[Result, seconds: number]> {
  const start = performance.now();
  return [await work(), (performance.now() - start) / 1000];
}

/** The field has a covariance, and neither facies nor boreholes. */
export async function openTrial(device: Device, scenario: Scenario, field: Field): Promise<Trial> {
  const { grid } = scenario;
  // The first batch also compiles the kernels, so it counts as set-up, and is drawn again as samples.
  const [{ plan, source, example }, setUpSeconds] = await timed(async () => {
    const plan = await planOf(grid, field);
    const source = await openFieldSource(device, grid, field, { plan, seed: seedOf(scenario) });
    return { plan, source, example: (await source(0))[0] };
  });
  const { tally, add } = gridTally(grid, field.covariance as Covariance, meanMap(grid, field));
  const { keptVariance, covarianceError, ergodicError, clippedShare } = plan?.diagnostics ?? {};
  let [drawn, seconds] = [0, 0];
  return {
    example,
    samples: () => tally.samples,
    async advance(most): Promise<void> {
      const [maps, taken] = await timed(() => source(drawn));
      for (const map of maps.slice(0, most - drawn)) add(map);
      drawn += maps.length;
      seconds += taken;
    },
    evidence: (title) =>
      tally.evidence({
        title,
        setUpSeconds,
        secondsPerSample: seconds / drawn,
        covarianceError: covarianceError ?? clippedShare,
        ergodicError,
        statedLoss: keptVariance === undefined ? undefined : 1 - keptVariance,
        warnings: plan?.warnings,
      }),
  };
}
