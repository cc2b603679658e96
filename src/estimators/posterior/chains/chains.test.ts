import { describe, expect, it } from "vitest";
import type { MapResult, NumberResult } from "../../../engine/result.ts";
import { parseScenario } from "../../../scenario/parse.ts";
import { solve, withEngine } from "../../../testing/engine.ts";
import { plainKriging } from "../../../testing/plainKriging.ts";
import { exactPosterior, expectNear, threeHeads } from "../../../testing/threeHeads.ts";

const short = { samples: 2400, chains: 24, warmUp: 40, thinning: 2 };

describe("chains on a scenario", () => {
  const exact = exactPosterior(threeHeads);

  it.each([
    { method: "multilevelMcmc", telescope: true },
    { method: "samc", bands: 3, proposal: "randomWalk" },
  ])("$method finds the posterior of three heads", async (estimator) => {
    const { outputs, diagnostics } = await solve({ ...threeHeads, estimator: { ...estimator, ...short } });
    for (const [name, { mean }] of Object.entries(await exact)) {
      expectNear(outputs[name] as NumberResult, mean);
      if (estimator.telescope) expectNear(diagnostics.chains?.telescope?.[name].sum, mean);
    }
  });

  it("keeps aquifers of the posterior for replay and export", () =>
    withEngine(async (engine) => {
      const scenario = parseScenario({
        grid: { cells: [4, 4], size: [4, 4] },
        field: { covariance: { model: "exponential", length: 3 } },
        outputs: { logK: { quantity: "logK" } },
        observations: [{ quantity: "logK", at: [0.5, 0.5], value: 2, error: 0.3 }],
        estimator: { method: "mcmc", ...short },
      });
      const observed: number[] = [];
      for await (const snapshot of engine.run(scenario, { backend: "wasm" })) {
        if (!snapshot.done) continue;
        for (let chain = 0; chain < short.chains; chain++)
          observed.push((await engine.memberOf(snapshot, chain)).logK[0]);
      }
      const variance = 1 / (1 + 1 / 0.3 ** 2);
      const mean = observed.reduce((sum, value) => sum + value) / short.chains;
      expect(new Set(observed).size).toBe(short.chains);
      expect(Math.abs(mean - (2 * variance) / 0.3 ** 2)).toBeLessThan(4 * Math.sqrt(variance / short.chains));
    }));

  it("gives the kriged map from observed ln K, with errors that say how far off it is", async () => {
    const [grid, covariance] = [
      { cells: [8, 8], size: [8, 8] },
      { model: "exponential", length: 3 },
    ];
    const data = [
      { at: [1.5, 2.5], value: 1.5, error: 0.6 },
      { at: [6.5, 5.5], value: -1, error: 0.6 },
    ];
    const site = { grid, outputs: { logK: { quantity: "logK" } } };
    const { outputs } = await solve({
      ...site,
      field: { covariance },
      observations: data.map((datum) => ({ quantity: "logK", ...datum })),
      estimator: { method: "mcmc", ...short },
    });
    const kriged = plainKriging(parseScenario({ ...site, field: { covariance, data } }));
    const { mean, variance, standardError = [] } = outputs.logK as MapResult;
    const scores = mean.map((value, cell) => ((value - kriged.mean[cell]) / standardError[cell]) ** 2);
    // The cells are worth about ten independent ones. Errors that ignored autocorrelation would give 3.
    expect(scores.reduce((sum, score) => sum + score) / 64).toBeLessThan(1 + 2 * Math.sqrt(2 / 10));
    expect(Math.max(...standardError)).toBeLessThan(0.1);
    const ratios = variance.map((value, cell) => value / kriged.covariance.get(cell, cell));
    expect(ratios.reduce((sum, ratio) => sum + ratio) / 64).toBeCloseTo(1, 1);
  });

  const brief = { samples: 160, chains: 8, warmUp: 20 };

  it("does not depend on the number of threads, and flags chains that are too short", async () => {
    const outputs = { ...threeHeads.outputs, map: { quantity: "head" } };
    const scenario = { ...threeHeads, outputs, estimator: { method: "abc", ...brief } };
    const [one, three] = [await solve(scenario, { threads: 1 }), await solve(scenario, { threads: 3 })];
    expect({ ...three, seconds: 0 }).toEqual({ ...one, seconds: 0 });
    expect(one.diagnostics.chains?.converged).toBe(false);
    expect(one.warnings.join()).toMatch(/have not converged/);
  });

  it("names an observation that no aquifer explains", async () => {
    const observations = threeHeads.observations.with(1, { ...threeHeads.observations[1], value: 3 });
    const { warnings } = await solve({ ...threeHeads, observations, estimator: { method: "mcmc", ...brief } });
    expect(warnings.join()).toMatch(/cannot explain.*observations\[1\]/);
  });

  it("says that it is warming up, and stops when cancelled", () =>
    withEngine(async (engine) => {
      const scenario = parseScenario({ ...threeHeads, estimator: { method: "mcmc", samples: 1e7 } });
      const controller = new AbortController();
      const run = async (): Promise<void> => {
        for await (const { warnings } of engine.run(scenario, { backend: "wasm", signal: controller.signal }))
          if (/warming up/.test(warnings.join())) controller.abort();
      };
      await expect(run()).rejects.toThrow(/abort/i);
    }));

  const circulant = { field: { covariance: threeHeads.field.covariance } };
  it.each([
    [{ method: "mcmc", proposal: "randomWalk" }, circulant, /proposal.*"kl"/],
    [{ method: "samc", annealed: true }, circulant, /annealed.*"kl"/],
    [{ method: "mcmc", step: 2 }, {}, /step: must be at most 1/],
    [{ method: "abc", warmUp: 3 }, {}, /warmUp: must be at least 20/],
    [{ method: "multilevelMcmc", levels: 4 }, {}, /levels: must be at most 3/],
    [{ method: "multilevelMcmc", levels: 3, screen: "msfem" }, {}, /levels.*one basis/],
    [{ method: "multilevelMcmc", screen: "gmsfem", coarse: 9 }, {}, /coarse: 9 does not fit/],
    [{ method: "multilevelMcmc", levels: 1, telescope: true }, {}, /telescope: needs two levels/],
    [{ method: "mcmc" }, { observations: [] }, /observations: a posterior method needs/],
  ])("refuses %j", (estimator, changes, message) => {
    expect(() => parseScenario({ ...threeHeads, ...changes, estimator })).toThrow(message);
  });
});
