import { expect, test } from "vitest";
import { toResult } from "../../../engine/result.ts";
import { drawTwin } from "../../../engine/twin.ts";
import { parseScenario } from "../../../scenario/parse.ts";
import { solve, unitSquare, withEngine } from "../../../testing/engine.ts";

const wells = Array.from({ length: 25 }, (_, well) => {
  const at = [((well % 5) + 0.5) / 5, (Math.floor(well / 5) + 0.5) / 5];
  return { quantity: "head", at, value: 0, error: 0.01 };
});
const site = { ...unitSquare(24, 1, 0.2), observations: wells };

test("over 50 twin experiments, the 90% intervals hold the truth in 80 to 97% of the cells", () =>
  withEngine(async (engine) => {
    const outputs = {
      logK: { quantity: "logK", quantiles: [0.05, 0.95] },
      head: { quantity: "head", quantiles: [0.05, 0.95] },
    };
    const covered = { logK: 0, head: 0 };
    for (let seed = 1; seed <= 50; seed++) {
      const scenario = parseScenario({ ...site, outputs, estimator: { method: "esmda", seed } });
      const { truth, observations } = await drawTwin(engine, scenario, seed);
      for await (const snapshot of engine.run({ ...scenario, observations }, { backend: "wasm" })) {
        for (const name of snapshot.done ? ["logK", "head"] : []) {
          const [low, high] = toResult(snapshot).outputs[name].quantiles;
          const inside = truth[name].filter((value, cell) => low[cell] <= value && value <= high[cell]);
          covered[name] += inside.length / (50 * low.length);
        }
      }
    }
    console.log(covered);
    for (const share of Object.values(covered)) {
      expect(share).toBeGreaterThan(0.8);
      expect(share).toBeLessThan(0.97);
    }
  }));

test("the standard errors are the scatter of the means between seeds", async () => {
  const outputs = {
    logK: { quantity: "logK" },
    head: { quantity: "head" },
    flow: { quantity: "discharge", side: "east" },
  };
  const scenario = { ...site, grid: { cells: [16, 16], size: [1, 1] }, outputs };
  const { observations } = await withEngine((engine) => drawTwin(engine, parseScenario(scenario), 1));
  const runs = [];
  for (let seed = 1; seed <= 30; seed++)
    runs.push((await solve({ ...scenario, observations, estimator: { method: "esmda", samples: 300, seed } })).outputs);
  const sum = (values: number[]) => values.reduce((total, value) => total + value);
  const ratios = Object.keys(outputs).map((name) => {
    const means = runs.map((run) => [run[name].mean].flat());
    const centre = means[0].map((_, cell) => sum(means.map((mean) => mean[cell])) / runs.length);
    const scatter = sum(means.flatMap((mean) => mean.map((value, cell) => (value - centre[cell]) ** 2)));
    const stated = sum(runs.flatMap((run) => run[name].standardError).map((error) => error ** 2));
    return Math.sqrt(scatter / (runs.length - 1) / (stated / runs.length));
  });
  console.log(ratios);
  // One factor serves all outputs, so it is held to a factor of two.
  for (const ratio of ratios) expect(Math.abs(Math.log2(ratio))).toBeLessThan(1);
});
