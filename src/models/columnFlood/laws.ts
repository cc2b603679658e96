import { rootOf } from "../column/root.ts";
import type { ColumnFlood } from "./schema.ts";

/** The mean square of ρ in the law "square", at which (1 + 2ρ²) / 6 has the mean 1. */
const meanSquare = 2.5;
const farthestScore = 8;
const intervals = 400;

export function arctangentPorosity(gamma: number): number {
  return 0.5 - 0.49 * (2 / Math.PI) * Math.abs(Math.atan(gamma));
}

/** The mean of that porosity for a Gaussian γ, by Simpson's rule on each side of its corner. */
export function meanArctangentPorosity(mean: number, variance: number): number {
  if (variance === 0) return arctangentPorosity(mean);
  const deviation = Math.sqrt(variance);
  const corner = Math.max(-farthestScore, -mean / deviation);
  let sum = 0;
  for (const end of [-farthestScore, farthestScore]) {
    const width = (end - corner) / intervals;
    for (let interval = 0; interval <= intervals; interval++) {
      const score = corner + interval * width;
      const simpson = interval % intervals === 0 ? 1 : 2 + 2 * (interval % 2);
      sum += simpson * Math.abs(width) * Math.exp((-score * score) / 2) * arctangentPorosity(mean + deviation * score);
    }
  }
  return sum / (3 * Math.sqrt(2 * Math.PI));
}

/** The mean of γ that gives the porosity its own. */
export function gammaMean(porosity: number, variance: number): number {
  const bracket = { low: 0, high: 1e30, scale: 1 };
  return Math.max(
    0,
    rootOf((mean) => [porosity - meanArctangentPorosity(mean, variance), Number.NaN], 1, bracket),
  );
}

/** The porosity, from its Gaussian process less that process's mean. */
export function porosityLaw({ porosity, randomPorosity }: ColumnFlood): (deviation: number) => number {
  if (randomPorosity?.law !== "arctangent") return (deviation) => porosity + deviation;
  const mean = gammaMean(porosity, randomPorosity.variance);
  return (deviation) => arctangentPorosity(mean + deviation);
}

/** The variance of the rate's Gaussian process. */
export function rateVariance({ randomRate }: ColumnFlood): number {
  if (!randomRate) return 0;
  return randomRate.law === "square" ? randomRate.variance : Math.log1p(randomRate.variation ** 2);
}

/** The rate, likewise. */
export function rateLaw(model: ColumnFlood): (deviation: number) => number {
  const [{ rate, randomRate }, variance] = [model, rateVariance(model)];
  if (randomRate?.law !== "square") return (deviation) => rate * Math.exp(deviation - variance / 2);
  const mean = Math.sqrt(meanSquare - variance);
  return (deviation) => (rate * (1 + 2 * (mean + deviation) ** 2)) / 6;
}

/** How many random inputs the rate takes. */
export function rateModes(model: ColumnFlood): number {
  const { randomRate } = model;
  if (!randomRate || rateVariance(model) === 0) return 0;
  return randomRate.law === "constant" ? 1 : randomRate.modes;
}

/** A rate that varies is constant in each of so many periods, whatever the grid. */
export function ratePeriods(model: ColumnFlood): number {
  return model.randomRate && model.randomRate.law !== "constant" ? Math.max(256, 4 * rateModes(model)) : 1;
}
