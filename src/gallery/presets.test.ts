import { expect, test } from "vitest";
import { solve, withEngine } from "../testing/engine.ts";
import { papers, presets } from "./presets.ts";
import { parseExperiment } from "./view.ts";

test("no two presets share a name, which links and thumbnails go by", () => {
  const names = presets.map(({ name }) => name);
  expect(names.filter((name, index) => names.indexOf(name) < index)).toEqual([]);
});

test.each(presets)("$name runs, converges, and gives every output some spread", async (preset) => {
  const { scenario } = parseExperiment(preset);
  const { outputs, diagnostics } = await solve({ ...scenario, estimator: { method: "mc", samples: 16 } });
  if (scenario.model?.type === "groundwater") expect(diagnostics.flow?.unconverged).toBe(0);
  for (const [name, output] of Object.entries(outputs)) {
    const variances = ("frames" in output ? output.frames : [output]).flatMap(({ variance }) => variance);
    expect(Math.max(...variances.map(Number)), name).toBeGreaterThan(0);
  }
});

test.each(papers)("$name has an early estimate by its own method", { tags: ["slow"] }, (preset) =>
  withEngine(async (engine) => {
    const { scenario } = parseExperiment(preset);
    let estimated: string[] = [];
    for await (const { outputs } of engine.run(scenario, { backend: "wasm" })) {
      estimated = Object.keys(outputs);
      if (estimated.length) break;
    }
    expect(estimated.sort()).toEqual(Object.keys(scenario.outputs).sort());
  }),
);
