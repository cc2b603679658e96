import { describe, expect, it } from "vitest";
import { type Kernel, type Schedule, sweeps } from "./driver.ts";
import { ChainLog, chainWarnings } from "./log.ts";
import { Series } from "./series.ts";
import { streamsOf } from "./stream.ts";

/** Stationary chains of variance 1, whose autocorrelation time is (1 + ρ) / (1 − ρ). */
function autoregressive(rho: number, chains: number, length: number, seed: number, shift = (_chain: number) => 0) {
  const [series, streams] = [new Series(chains), streamsOf(seed, chains)];
  let values = streams.map((stream) => stream.normal());
  for (let turn = 0; turn < length; turn++) {
    values = values.map((value, chain) => rho * value + Math.sqrt(1 - rho * rho) * streams[chain].normal());
    series.add(values.map((value, chain) => 1e6 + value + shift(chain)));
  }
  return series.mixing();
}

describe("a series", () => {
  it.each([0, 0.5, 0.95, -0.5])("has the effective size and errors of an autoregression with ρ = %f", (rho) => {
    const { effectiveSamples, varianceError, rHat } = autoregressive(rho, 16, 5000, 1);
    // About 4,000 blocks: the estimates vary by 5%.
    expect(Math.abs(effectiveSamples / ((80_000 * (1 - rho)) / (1 + rho)) - 1)).toBeLessThan(0.15);
    expect(varianceError / Math.sqrt((2 * (1 + rho ** 2)) / (1 - rho ** 2) / 80_000)).toBeCloseTo(1, 0.7);
    expect(rHat).toBeLessThan(1.02);
  });

  it("has standard errors that match the spread of repeated runs", () => {
    const runs = Array.from({ length: 300 }, (_, seed) => autoregressive(0.8, 4, 300, seed));
    const squares = runs.reduce((sum, { mean, standardError }) => sum + ((mean - 1e6) / standardError) ** 2, 0);
    expect(Math.abs(squares / 300 - 1)).toBeLessThan(3 * Math.sqrt(2 / 300));
  });

  it("shows chains that disagree", () => {
    const { rHat, effectiveSamples } = autoregressive(0, 4, 2000, 2, (chain) => 2 * (chain % 2));
    expect(rHat).toBeCloseTo(Math.sqrt(1 + 8 / 7), 1);
    expect(effectiveSamples).toBeLessThan(10);
  });

  it("shows a drift that all chains share", () => {
    const series = new Series(2);
    for (let turn = 0; turn < 1000; turn++) series.add([turn, turn]);
    expect(series.mixing().rHat).toBeCloseTo(Math.sqrt(5), 2);
  });

  it("weighs its states, and leaves out those without a value", () => {
    const [series, streams] = [new Series(5), streamsOf(3, 4)];
    for (let turn = 0; turn < 10_000; turn++) {
      const values = [...streams.map((stream) => stream.normal()), Number.POSITIVE_INFINITY];
      series.add(
        values,
        values.map((value) => Math.exp(value / 2)),
      );
    }
    const { mean, standardError } = series.mixing();
    expect(Math.abs(mean - 0.5)).toBeLessThan(3 * standardError);
    expect(standardError / Math.sqrt((1.25 * Math.exp(0.25)) / 40_000)).toBeCloseTo(1, 0.7);
  });
});

describe("the driver", () => {
  const walk = (acceptance?: number, first = 100): Kernel<number> => ({
    tuning: { first, acceptance },
    advance: async (states, streams, { step }) =>
      states.map((state, chain) => {
        const proposal = state + step * streams[chain].normal();
        const isAccepted = streams[chain].accepts((state ** 2 - proposal ** 2) / 2);
        return { state: isAccepted ? proposal : state, isAccepted };
      }),
  });
  const run = async (kernel: Kernel<number>, schedule: Schedule) => {
    const [log, steps] = [new ChainLog<number>(schedule, ["x"], (state) => [state]), new Set<number>()];
    const streams = streamsOf(1, schedule.chains);
    const starts = streams.map((stream) => stream.normal());
    for await (const sweep of sweeps(kernel, starts, streams, schedule)) {
      log.add(sweep);
      if (!sweep.isWarmUp) steps.add(sweep.step);
    }
    return { steps, ...log.diagnostics() };
  };

  it("tunes the step and then freezes it", async () => {
    const chains = await run(walk(0.5), { chains: 16, warmUp: 300, length: 1000 });
    // A random walk on a unit normal accepts (2/π) atan(2/step).
    expect(Math.abs(Math.log(chains.step / 2))).toBeLessThan((3 * Math.PI * 0.5) / Math.sqrt(16 * 150));
    expect(chains.acceptance).toBeCloseTo((2 / Math.PI) * Math.atan(2 / chains.step), 1.6);
    expect([chains.steps.size, chains.kept, chainWarnings(chains)]).toEqual([1, 16_000, []]);
    expect(chains.watched[0].traces[0]).toHaveLength(chains.traceTurns.length);
  });

  it.each([
    [0.01, /have not converged.*disagree on "x".*worth only.*more samples/],
    [1e6, /4 of 4 never moved.*smaller step/],
  ])("flags chains whose fixed step is %f", async (step, message) => {
    const chains = await run(walk(undefined, step), { chains: 4, warmUp: 10, length: 200 });
    expect(chainWarnings(chains)[0]).toMatch(message);
  });
});
