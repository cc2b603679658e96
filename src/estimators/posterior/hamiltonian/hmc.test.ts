import { Matrix, solve as solveSystem } from "ml-matrix";
import { expect, test } from "vitest";
import { parseScenario } from "../../../scenario/parse.ts";
import { covarianceMatrix } from "../../../testing/covariances.ts";
import { solve, unitSquare } from "../../../testing/engine.ts";

const site = unitSquare([6, 5], 1, 0.4);
const head = { quantity: "head", at: [0.4, 0.5], value: 0.5, error: 0.02 };
const hmc = (more = {}) => ({ method: "hmc", samples: 800, chains: 8, warmUp: 30, ...more });

test("given ln K itself at two cells, a full field's posterior is kriging's", async () => {
  const [cells, values, error] = [[7, 22], [1.5, -0.5], 0.3];
  const places = [
    [0.25, 0.3],
    [0.75, 0.7],
  ];
  const observations = places.map((at, k) => ({ quantity: "logK", at, value: values[k], error }));
  const scenario = { ...site, observations, outputs: { logK: { quantity: "logK" } }, estimator: hmc() };
  const { outputs, diagnostics } = await solve(scenario);

  const { grid, field } = parseScenario(scenario);
  const across = covarianceMatrix(grid, field.covariance).subMatrixRow(cells);
  const weights = solveSystem(across.subMatrixColumn(cells).add(Matrix.eye(2).mul(error ** 2)), across);
  for (let cell = 0; cell < 30; cell++) {
    const [first, second] = weights.getColumn(cell);
    const variance = 1 - first * across.get(0, cell) - second * across.get(1, cell);
    // The states of a Gaussian posterior are worth at least half as many independent ones.
    expect(Math.abs(outputs.logK.mean[cell] - first * values[0] - second * values[1])).toBeLessThan(
      4 * Math.sqrt(variance / 400),
    );
    expect(Math.abs(outputs.logK.variance[cell] / variance - 1)).toBeLessThan(4 * Math.sqrt(2 / 400));
  }
  expect(diagnostics.chains.acceptance).toBeGreaterThan(0.99);
  expect(diagnostics.chains.trajectories).toMatchObject({ directions: 2, divergences: 0 });
});

test("one mode has the posterior of quadrature over the model's own solves", async () => {
  const field = { ...site.field, generator: { method: "kl", modes: 1 } };
  const outputs = { q: { quantity: "discharge", side: "east" } };
  const observations = [{ ...outputs.q, value: 1.6, error: 0.4 }];
  // Under the prior, the posterior's mean is that of q × the likelihood over that of the likelihood.
  const thresholds = Array.from({ length: 20 }, (_, k) => 0.2 * (k + 1));
  const prior = await solve({
    ...site,
    field,
    outputs: { q: { ...outputs.q, thresholds } },
    estimator: { method: "qmc", samples: 4096 },
  });
  const masses = thresholds.map((edge, k) => {
    const chance = prior.outputs.q.cdf[k] - (prior.outputs.q.cdf[k - 1] ?? 0);
    return chance * Math.exp(-(((edge - 0.1 - 1.6) / 0.4) ** 2) / 2);
  });
  const mean = masses.reduce((sum, mass, k) => sum + mass * (thresholds[k] - 0.1), 0) / masses.reduce((a, b) => a + b);
  const { q } = (await solve({ ...site, field, outputs, observations, estimator: hmc() })).outputs;
  expect(Math.abs(q.mean - mean)).toBeLessThan(4 * q.standardError);
  expect(Math.abs(prior.outputs.q.mean - mean)).toBeGreaterThan(8 * q.standardError);
});

test("divergences and shortened trajectories are reported", async () => {
  const estimator = hmc({ samples: 16, warmUp: 20, chains: 4, mass: "prior", step: 0.5, maxSteps: 2 });
  const { warnings } = await solve({ ...site, observations: [{ ...head, error: 1e-4 }], estimator });
  expect(warnings.join()).toMatch(/not converged.*16 of 16 trajectories diverged.*limit of 2 steps/);
});

test("a solver that cannot converge is named", async () => {
  const model = { ...site.model, solver: { method: "jacobi", maxIterations: 1 } };
  await expect(solve({ ...site, model, observations: [head], estimator: hmc() })).rejects.toThrow(
    /model\.solver.*did not converge/,
  );
});

test.each([
  [
    { field: { ...site.field, generator: { method: "spectral" } } },
    /field\.generator\.method.*"spectral".*"mcmc" or "esmda"/,
  ],
  [
    { observations: [{ quantity: "travelTime", from: [0.1, 0.5], value: 1, error: 1 }] },
    /observations\[0\]\.quantity.*"travelTime".*"mcmc"/,
  ],
  [{ model: { ...site.model, type: "twoPhase" }, outputs: { k: { quantity: "logK" } } }, /model\.type.*"twoPhase"/],
  [
    {
      field: {
        ...site.field,
        data: [{ at: [0.5, 0.5], value: 0, error: 1 }],
        generator: { method: "kl", modes: 5, conditioning: "projection" },
      },
    },
    /conditioning.*"rediagonalise"/,
  ],
  [{ observations: [] }, /observations.*at least one/],
])("what it cannot do is refused by name: %#", (change, message) => {
  expect(() => parseScenario({ ...site, observations: [head], estimator: hmc(), ...change })).toThrow(message);
});
