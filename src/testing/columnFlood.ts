import { solve } from "./engine.ts";

export const roughRock = { randomPorosity: { law: "arctangent", variance: 0.5, length: 0.5, modes: 50 } };
export const sealedColumn = { rate: 0, dip: -90, buoyancy: 0.5, interface: 1 };

const thresholds = [0.15, 0.3, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.8, 0.88];

/** The saturation along a flood. A sealed column is three long, and the others one. */
export function floodOf(model: object, time: number, estimator: object = {}, cells = 100) {
  return {
    grid: { cells: [cells, 1], size: ["rate" in model && model.rate === 0 ? 3 : 1, 1] },
    model: { type: "columnFlood", ...model },
    outputs: { s: { quantity: "saturation", time, thresholds } },
    estimator: { method: "cdfEquation", ...estimator },
  };
}

/** The mean and the largest distance between two runs' statistics, over the cells and the thresholds. */
export async function gapsBetween(...scenarios: [unknown, unknown]) {
  const maps = [];
  for (const scenario of scenarios) {
    const { mean, variance, cdf } = (await solve(scenario)).outputs.s as Record<"mean" | "variance", number[]> & {
      cdf: number[][];
    };
    maps.push({ mean, deviation: variance.map(Math.sqrt), cdf: cdf.flat() });
  }
  const [one, other] = maps;
  const gapOf = (statistic: keyof typeof one) => {
    const gaps = one[statistic].map((value, index) => Math.abs(value - other[statistic][index]));
    return { mean: gaps.reduce((sum, gap) => sum + gap) / gaps.length, worst: Math.max(...gaps) };
  };
  return { mean: gapOf("mean"), deviation: gapOf("deviation"), cdf: gapOf("cdf") };
}

/** Both sides take the same draws, so no sampling error is in the gaps. */
export function gapsFromGodunov(model: object, time: number, cells: number, samples: number) {
  return gapsBetween(
    floodOf(model, time, { columnDraws: samples }, cells),
    floodOf(model, time, { method: "qmc", samples, replicates: 2, dimensions: 256 }, cells),
  );
}
