import { describe, expect, test } from "vitest";
import type { Device } from "../../backend/device.ts";
import { probe } from "../../math/eigen/basis.ts";
import { dot } from "../../math/vectors.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { runBatch } from "../../testing/batches.ts";
import { devices, largest, largestGap } from "../../testing/devices.ts";
import { unitSquare } from "../../testing/engine.ts";
import { field, sites } from "../../testing/networkSites.ts";
import { groundwaterOf } from "../models.ts";
import { adjointProblems } from "./checks.ts";
import { FlowAdjoint } from "./flowAdjoint.ts";

/** The site's outputs as numbers, and some of ln K itself. */
function numbersOf({ grid, outputs }) {
  const at = grid.size.map((size) => 0.55 * size);
  const all = { ...outputs, logK: { quantity: "logK" }, west: { quantity: "discharge", side: "west" } };
  const isMap = ({ quantity, over }) => ["head", "logK", "darcyFlux"].includes(quantity) && !over;
  return Object.fromEntries(Object.entries(all).map(([name, one]) => [name, isMap(one) ? { ...one, at } : one]));
}

/** Two aquifers, and observations that lie about a standard error from the model's own outputs for the first. */
async function twinOf(site) {
  const { scenario, logK, samples } = await runBatch(await devices[1].open(), {
    ...site,
    field,
    outputs: numbersOf(site),
  });
  const names = Object.keys(numbersOf(site));
  const readings = samples.map(({ readings }) => names.map((name) => readings[name].values[0]));
  const observations = names.map((name, index) => {
    const error = Math.abs(readings[0][index] - readings[1][index]) + 1e-3;
    return { ...scenario.outputs[name], value: readings[0][index] + error, error };
  });
  const on = (device: Device) => new FlowAdjoint(device, scenario.grid, groundwaterOf(scenario), observations);
  return { logK: logK.slice(0, 2), readings, observations, on };
}

describe.each(Object.entries(sites))("%s", (_name, site) => {
  test("every cell's slope is that of central differences", async () => {
    const [{ logK, on }, device] = [await twinOf(site), await devices[1].open()];
    const [adjoint, step] = [on(device), 1e-4];
    const [{ gradient }] = await adjoint.fit([logK[1]]);
    const nudged = (by: number) => Array.from(gradient, (_, cell) => logK[1].with(cell, logK[1][cell] + by));
    const [above, below] = [await adjoint.fit(nudged(step)), await adjoint.fit(nudged(-step))];
    device.dispose();
    const differences = above.map(({ misfit }, cell) => (misfit - below[cell].misfit) / (2 * step));
    expect(largestGap(gradient, differences)).toBeLessThan(1e-7 * largest(differences));
  });

  test.each(devices)("on $name it predicts what the model does, with the same gradient", async ({ open }) => {
    const { logK, readings, observations, on } = await twinOf(site);
    const [exact, device] = [await devices[1].open(), await open()];
    const [expected, fits] = [await on(exact).fit(logK), await on(device).fit(logK)];
    for (const used of [exact, device]) used.dispose();
    for (const [lane, { predicted, gradient }] of fits.entries()) {
      for (const [index, { error }] of observations.entries())
        expect(Math.abs(predicted[index] - readings[lane][index])).toBeLessThan(1e-4 * error);
      expect(largestGap(gradient, expected[lane].gradient)).toBeLessThan(1e-4 * largest(gradient));
    }
  });
});

describe("in single precision", () => {
  const scenario = parseScenario(unitSquare(16));
  const outflow = { quantity: "discharge", side: "east", value: 0, error: 1 } as const;
  const open = async () => {
    const device = await devices[0].open();
    return { device, adjoint: new FlowAdjoint(device, scenario.grid, groundwaterOf(scenario), [outflow]) };
  };

  test("layers in series have their closed form at a contrast of 10⁵", async () => {
    const { device, adjoint } = await open();
    const logK = new Float64Array(256).map((_, cell) => (cell % 16 === 7 ? -5 * Math.LN10 : 0));
    const [{ predicted, gradient }] = await adjoint.fit([logK]);
    device.dispose();
    const discharge = 16 / (15 + 1e5);
    expect(predicted[0] / discharge).toBeCloseTo(1, 5);
    // The discharge grows in proportion to K, so its slopes add up to itself.
    expect(dot(gradient, new Float64Array(256).fill(1)) / discharge ** 2).toBeCloseTo(1, 4);
  });

  test("a field that cannot be solved has an infinite misfit, and leaves its neighbours as they were", async () => {
    const { device, adjoint } = await open();
    const [tame, wild] = [probe(0, 256), probe(1, 256).map((value) => 600 * value)];
    const [[alone], fits] = [await adjoint.fit([tame]), await adjoint.fit([wild, tame, wild.map(() => Number.NaN)])];
    device.dispose();
    expect(fits.map(({ misfit }) => misfit)).toEqual([Infinity, alone.misfit, Infinity]);
    expect(fits[1].gradient).toEqual(alone.gradient);
  });
});

test.each([
  [{ storage: 1e-4 }, "model.storage", "transient flow"],
  [{ unconfined: { base: -1 } }, "model.unconfined", "a water table"],
  [{ randomRecharge: { deviation: 1, length: 1 } }, "model.randomRecharge", "random recharge"],
  [{ solver: { method: "msfem" } }, "model.solver.method", '"msfem"'],
])("%j is refused by name", (more, key, subject) => {
  const site = unitSquare(16);
  const { model } = parseScenario({ ...site, model: { ...site.model, ...more }, outputs: { k: { quantity: "logK" } } });
  const [{ path, message }] = adjointProblems("hmc", model, []);
  expect(path.join(".")).toBe(key);
  expect(message).toMatch(new RegExp(`${subject}.*"mcmc" or "esmda"`));
});
