import { expect, test } from "vitest";
import { openWasmDevice } from "../../../backend/wasm/device.ts";
import { Sampler } from "../../../estimators/sampler.ts";
import { planOf } from "../../../fields/source.ts";
import { parseScenario } from "../../../scenario/parse.ts";
import type { ScenarioInput } from "../../../scenario/schema.ts";
import { solve } from "../../../testing/engine.ts";
import { rechargedSquare, thinChannels } from "./continuous.ts";

const fields = 160;

function solvedBy(scenario: ScenarioInput, solver: object) {
  return { ...scenario, model: { ...scenario.model, solver } };
}

async function headsOf(input: object): Promise<number[][]> {
  const experiment = parseScenario(input);
  const job = { experiment, plan: await planOf(experiment.grid, experiment.field), seed: 1 };
  const sampler = await Sampler.open(await openWasmDevice("single"), { ...job, histograms: false, keepsMaps: true });
  const [{ encoding, stored }] = (await sampler.draw(0, fields)).keptMaps.head;
  return stored.map((map) => Array.from(map, (value) => encoding.offset + encoding.scale * value));
}

const sum = (values: number[]) => values.reduce((total, value) => total + value);
const meanOf = (maps: number[][]) => maps[0].map((_, cell) => sum(maps.map((map) => map[cell])) / fields);
const squaredGap = (a: number[], b: number[]) => sum(a.map((value, cell) => (value - b[cell]) ** 2));

/** Each map's share of the variance, summed over the cells. */
function spreadsOf(maps: number[][]): number[] {
  const mean = meanOf(maps);
  return maps.map((map) => squaredGap(map, mean) / (fields - 1));
}

// The recomputed errors are from a separate finite-volume code, with 400 fields.
test.each([
  { lengths: [0.1, 0.1], recomputed: 0.077, publishedRatio: 1.86 },
  { lengths: [0.1, 0.05], recomputed: 0.053, publishedRatio: 1.45 },
])("Tan's Table 3.1, at lengths $lengths", { timeout: 900_000 }, async ({ lengths, recomputed, publishedRatio }) => {
  const square = rechargedSquare(16, [lengths[0], lengths[1]]);
  const levels: number[][][] = [];
  for (const basis of [4, 8, 16])
    levels.push(await headsOf(solvedBy(square, { method: "gmsfem", coarse: 5, basis, offline: 24, snapshots: 4 })));
  const [[low, middle, top], fine] = [levels, meanOf(await headsOf(solvedBy(square, { method: "multigrid" })))];
  const errorOf = (variance: number) =>
    Math.sqrt((variance + squaredGap(meanOf(top), fine)) / sum(fine.map((head) => head ** 2)));
  // Of 128 nested samples, 96 serve the first level alone, 24 the first two, and 8 all three.
  const varianceOf = (samples: number, second: number, third: number) => {
    const terms = low.map((map, field) =>
      map.map(
        (head, cell) =>
          head / 128 + second * (middle[field][cell] - head) + third * (top[field][cell] - middle[field][cell]),
      ),
    );
    return samples * sum(spreadsOf(terms));
  };
  const multilevel = errorOf(varianceOf(96, 0, 0) + varianceOf(24, 1 / 32, 0) + varianceOf(8, 1 / 32, 1 / 8));
  const spreads = spreadsOf(top);
  const plain = errorOf(sum(spreads) / 24);
  const scatter = Math.sqrt(sum(spreads.map((spread) => (spread / sum(spreads) - 1 / fields) ** 2))) / 2;
  console.info({ lengths, multilevel, plain, scatter });
  expect(Math.abs(plain / recomputed - 1)).toBeLessThan(3 * scatter * Math.sqrt(1 + fields / 400));
  expect(plain / multilevel).toBeGreaterThan(publishedRatio);
});

test("Wei's Table 4.1: only the local modes keep the condition number flat", { timeout: 900_000 }, async () => {
  const conditions: number[] = [];
  for (const threshold of [0, 0.5]) {
    for (const contrast of [1e3, 1e6, 1e9]) {
      const estimator = { method: "mc", samples: 16 };
      const { flow } = (await solve({ ...thinChannels(contrast, threshold), estimator })).diagnostics;
      console.info({ threshold, contrast, iterations: flow?.meanIterations, ...flow?.twoLevel });
      expect(flow?.unconverged).toBe(0);
      conditions.push(Number(flow?.twoLevel?.condition));
    }
  }
  expect(conditions[2] / conditions[1]).toBeGreaterThan(500);
  expect(Math.abs(conditions[5] / conditions[4] - 1)).toBeLessThan(0.1);
});
