import { expect, test } from "vitest";
import { momentsMound, momentsStrip } from "../../../../gallery/presets/equations/klme.ts";
import { largest, largestGap } from "../../../../testing/devices.ts";
import { solve, unitSquare } from "../../../../testing/engine.ts";
import { momentSites } from "../../../../testing/momentSites.ts";

// Liu, Zhang and Lu (2006), recomputed with their 100, 20 and 10 modes at the three orders.
test.each([
  { preset: momentsStrip, unperturbed: 10.5811, mean: 10.5739, firstOrder: 0.02298, full: 0.01994 },
  { preset: momentsMound, unperturbed: 11.283, mean: 11.3171, firstOrder: 0.06853, full: 0.07886 },
])("$preset.name has the recomputed moments", async ({ preset: { scenario }, unperturbed, mean, firstOrder, full }) => {
  const centre = async (order: number, modes: number) => {
    const field = { ...scenario.field, generator: { ...scenario.field.generator, modes } };
    return (await solve({ ...scenario, field, estimator: { method: "moments", order } })).outputs.centre;
  };
  const [first, second, third] = [await centre(1, 100), await centre(2, 20), await centre(3, 100)];
  expect(Math.abs(first.mean - unperturbed)).toBeLessThan(0.002);
  expect(Math.abs(second.mean - mean)).toBeLessThan(0.002);
  expect(Math.abs(first.variance / firstOrder - 1)).toBeLessThan(0.02);
  expect(Math.abs(third.variance / full - 1)).toBeLessThan(0.02);
});

const norm = (values: number[]) => Math.hypot(...values);

// It prints the table of docs/methods/estimators/moments.md.
test.each([0.25, 0.5, 1, 2, 4])(
  "at a variance of %f, it warns if a standard deviation is 10% off",
  async (variance) => {
    const { field, ...square } = unitSquare(32, variance, 0.3);
    const outputs = {
      head: { quantity: "head" },
      flux: { quantity: "darcyFlux" },
      discharge: { quantity: "discharge", side: "east" },
    };
    const scenario = { ...square, outputs, field: { ...field, generator: { method: "kl", modes: 20 } } };
    const reference = (await solve({ ...scenario, estimator: { method: "qmc", samples: 16384 } })).outputs;
    const rows = [];
    for (const order of [1, 2, 3]) {
      const result = await solve({ ...scenario, estimator: { method: "moments", order } });
      const errors = Object.keys(outputs).flatMap((name) => {
        const [ours, theirs] = [result.outputs[name], reference[name]].map(({ mean, variance }) => ({
          mean: [mean].flat(),
          deviation: [variance].flat().map((value) => Math.sqrt(Math.max(0, value))),
        }));
        const error = (key) => norm(ours[key].map((value, cell) => value - theirs[key][cell])) / norm(theirs.deviation);
        return [error("mean"), error("deviation")];
      });
      const isOff = errors.some((error, index) => index % 2 === 1 && error > 0.1);
      expect(result.warnings.some((warning) => warning.includes("hold to about"))).toBe(isOff);
      rows.push(
        `${variance} ${order} ${result.diagnostics.equations.figures.logKVariance.toFixed(2)}: ${errors.map((error) => (100 * error).toFixed(1)).join(" ")}`,
      );
    }
    console.log(rows.join("\n"));
  },
);

test.each(["a confined plane", "layers under a water table"])("WebGPU agrees with WASM in %s", async (name) => {
  const field = {
    covariance: { model: "exponential", variance: 0.5, length: 6 },
    generator: { method: "kl", modes: 3 },
  };
  const scenario = { ...momentSites[name], field, estimator: { method: "moments", order: 3 } };
  const [wasm, gpu] = [await solve(scenario), await solve(scenario, { backend: "webgpu" })];
  const [expected, found] = [wasm, gpu].map(({ outputs }) => outputs.flux.variance);
  expect(gpu.backend).toBe("webgpu");
  expect(largestGap(found, expected)).toBeLessThan(1e-3 * largest(expected));
});
