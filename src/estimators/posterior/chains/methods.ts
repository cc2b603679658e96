import { count, rounded } from "../../../definition/wording.ts";
import type { Progress, Workshop } from "../../estimator.ts";
import { Ball, withNoise } from "./ball.ts";
import { Flattened } from "./bands.ts";
import type { AbcOptions, ChainOptions, SamcOptions } from "./definitions.ts";
import { sampleChains } from "./sample.ts";
import { settingOf } from "./walk.ts";

export async function* sampleExactly(options: ChainOptions, workshop: Workshop): AsyncGenerator<Progress> {
  const setting = await settingOf(options, workshop);
  yield* sampleChains(setting, { target: setting.likelihood });
}

export async function* sampleNearby(options: AbcOptions, workshop: Workshop): AsyncGenerator<Progress> {
  const setting = await settingOf(options, workshop);
  const { inversion, likelihood, schedule } = setting;
  const ball = new Ball(likelihood, schedule.warmUp, options.distance);
  const noisy = { ...inversion, ...withNoise(inversion, likelihood.data.length, options.seed) };
  const warnings = (): string[] => {
    const distance = rounded(ball.tolerance ?? 0, 3);
    return [
      ball.outside > 0
        ? `${count(ball.outside)} kept states are not within the distance of ${distance} errors, so the posterior is wrong. Allow a larger one, or a longer warm-up.`
        : `Simulated data may be ${distance} errors from the real ones, so this posterior is wider than the exact one.`,
    ];
  };
  yield* sampleChains(
    { ...setting, inversion: noisy },
    {
      target: ball,
      figures: () => ({ tolerance: ball.tolerance, ...(ball.outside > 0 && { converged: false }) }),
      warnings,
    },
  );
}

export async function* sampleBands(options: SamcOptions, workshop: Workshop): AsyncGenerator<Progress> {
  const setting = await settingOf(options, workshop);
  const target = new Flattened(setting.likelihood, options, setting.schedule.warmUp);
  yield* sampleChains(setting, {
    target,
    weightOf: (link) => Math.exp(target.penalty(link)),
    figures: () => ({ bands: target.bands?.figures() }),
  });
}
