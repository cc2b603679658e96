import { describe, expect, test } from "vitest";
import { openWasmDevice } from "../../../backend/wasm/device.ts";
import { planOf } from "../../../fields/source.ts";
import { probe } from "../../../math/eigen/basis.ts";
import { cellCount } from "../../../math/grid.ts";
import { addScaled, dot } from "../../../math/vectors.ts";
import { parseScenario } from "../../../scenario/parse.ts";
import { covarianceMatrix } from "../../../testing/covariances.ts";
import { largestGap } from "../../../testing/devices.ts";
import { unitSquare } from "../../../testing/engine.ts";
import { latentOf } from "../latent.ts";
import { openPrior, openSimulation } from "../tasks.ts";
import { stateFieldOf } from "./stateField.ts";
import { openGradients } from "./tasks.ts";

const covariance = { model: "exponential", variance: 1.5, length: [0.5, 0.3], angle: 25 };
const data = [
  { at: [0.25, 0.3], value: 1 },
  { at: [0.71, 0.62], value: -0.5, error: 0.4 },
  { at: [1.1, 0.2], value: 0 },
];
const fields = {
  modes: { covariance, mean: -2, generator: { method: "kl", modes: 7 } },
  "uniform modes": { covariance, generator: { method: "kl", modes: 7, inputs: "uniform" } },
  "modes with boreholes": { covariance, data, generator: { method: "kl", modes: 7 } },
  "a full field": { covariance, mean: 3 },
  "a full field with boreholes and a nugget": { covariance: { ...covariance, nugget: 0.5 }, data, kriging: "ordinary" },
};
const observations = [
  { quantity: "head", at: [0.4, 0.5], value: 0.5, error: 0.05 },
  { quantity: "discharge", side: "east", value: 1, error: 0.5 },
];
const ignore = () => {};

async function recipeOf(field: object, more = {}) {
  const site = { ...unitSquare([6, 5]), precision: "double", field, observations, ...more };
  const experiment = parseScenario(site);
  return { experiment, plan: await planOf(experiment.grid, experiment.field), seed: 3 };
}

async function draws(recipe, count: number): Promise<Float64Array[]> {
  const device = await openWasmDevice("double");
  const states = await (await openPrior(device, recipe))({ first: 0, count, states: [] }, ignore);
  device.dispose();
  return states;
}

describe.each(Object.entries(fields))("%s", (_name, field) => {
  test("the gradient is that of central differences through the model's own simulator", async () => {
    const recipe = await recipeOf(field, {
      outputs: { h: { quantity: "head", at: [0.4, 0.5] }, q: { quantity: "discharge", side: "east" } },
    });
    const [[state, ...directions], device, step] = [await draws(recipe, 4), await openWasmDevice("double"), 1e-4];
    const layout = { latent: latentOf(recipe.experiment), stateCells: recipe.experiment.grid.cells };
    const simulate = await openSimulation(device, { ...recipe, ...layout, histograms: false });
    const misfitAt = async (direction: Float64Array, by: number): Promise<number> => {
      const moved = state.slice();
      addScaled(moved, by, direction);
      const [{ readings }] = (await simulate({ first: 0, count: 1, states: [moved] }, ignore)).samples;
      return (((readings.h.values[0] - 0.5) / 0.05) ** 2 + ((readings.q.values[0] - 1) / 0.5) ** 2) / 2;
    };
    const [{ misfit, gradient }] = await (await openGradients(device, recipe, 1e-11))(
      { first: 0, count: 1, states: [state] },
      ignore,
    );
    expect(misfit / (await misfitAt(state, 0))).toBeCloseTo(1, 8);
    for (const direction of directions) {
      const difference = ((await misfitAt(direction, step)) - (await misfitAt(direction, -step))) / (2 * step);
      expect(dot(gradient, direction) / difference).toBeCloseTo(1, 5);
    }
    device.dispose();
  });

  test("its covariance is symmetric, and that of the generator's draws", async () => {
    const [recipe, count] = [await recipeOf(field), 4000];
    const [{ correlate }, states] = [stateFieldOf(recipe), await draws(recipe, count)];
    const { length } = states[0];
    const units = Array.from({ length }, (_, k) => new Float64Array(length).with(k, 1));
    for (const vector of [...units, probe(0, length), new Float64Array(length).fill(1)]) {
      const variance = dot(vector, correlate(vector));
      const sampled = states.reduce((sum, state) => sum + dot(state, vector) ** 2, 0) / count;
      expect(Math.abs(sampled - variance)).toBeLessThan(4 * Math.sqrt(2 / count) * variance + 1e-12);
    }
    const [a, b] = [probe(1, length), probe(2, length)];
    expect(dot(a, correlate(b))).toBeCloseTo(dot(b, correlate(a)), 10);
  });
});

test("in a block, the covariance is the model's", async () => {
  const grid = { cells: [4, 3, 3], size: [1, 1, 1] };
  const field = { covariance: { model: "exponential", length: [0.3, 0.2, 0.1] } };
  const recipe = await recipeOf(field, { grid, observations: [] });
  const { experiment } = recipe;
  const vector = probe(0, cellCount(experiment.grid));
  const rows = covarianceMatrix(experiment.grid, experiment.field.covariance).to2DArray();
  const expected = rows.map((row) => dot(Float64Array.from(row), vector));
  expect(largestGap(stateFieldOf(recipe).correlate(vector), expected)).toBeLessThan(1e-5);
});
