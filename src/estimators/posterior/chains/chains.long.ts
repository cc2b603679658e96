import { expect, test } from "vitest";
import type { NumberResult } from "../../../engine/result.ts";
import { solve } from "../../../testing/engine.ts";
import { exactPosterior, expectNear, threeHeads } from "../../../testing/threeHeads.ts";

/** One channel, whose two banks move as one by two weights. */
const channel = {
  ...threeHeads,
  field: {
    facies: {
      geometry: "channels",
      courses: [{ centre: [0.5], width: 0.3 }],
      deviation: 0.12,
      length: 0.8,
      modes: 2,
      banks: "parallel",
      materials: [{ mean: -2 }, { mean: 1 }],
    },
  },
  model: { boundaries: { west: { head: 1 }, north: { head: 0 } } },
  outputs: { flow: { quantity: "discharge", side: "north" } },
  observations: [{ quantity: "head", at: [1.1, 0.3], value: 0.55, error: 0.03 }],
};

test.each([
  ["heads", { method: "mcmc" }],
  ["heads", { method: "multilevelMcmc", levels: 3, telescope: true }],
  ["heads", { method: "multilevelMcmc", screen: "msfem", coarse: 2 }],
  ["heads", { method: "multilevelMcmc", screen: "gmsfem", coarse: 2, basis: 1, levels: 3 }],
  ["heads", { method: "mcmc", proposal: "informed" }],
  ["heads", { method: "samc", levels: 2 }],
  ["a channel", { method: "multilevelMcmc", proposal: "randomWalk" }],
  ["a channel", { method: "multilevelMcmc", screen: "msfem", coarse: 4 }],
])("with %s, %j has the moments that quadrature gives", async (name, estimator) => {
  const scenario = name === "heads" ? threeHeads : channel;
  const { outputs, diagnostics } = await solve({ ...scenario, estimator: { ...estimator, samples: 16_000 } });
  const exact = await exactPosterior(scenario, name === "heads" ? 31 : 101);
  for (const { name, variance, varianceError } of diagnostics.chains?.watched.filter(({ name }) => name in exact) ??
    []) {
    expectNear(outputs[name] as NumberResult, exact[name].mean);
    expect(Math.abs(variance - exact[name].variance)).toBeLessThan(3.5 * varianceError);
  }
  expect.assertions(3 * Object.keys(exact).length);
});
