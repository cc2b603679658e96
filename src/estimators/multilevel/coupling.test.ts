import { expect, test } from "vitest";
import { openWasmDevice } from "../../backend/wasm/device.ts";
import { nestPlans, planField, planRequestOf } from "../../fields/plans.ts";
import { levelsOf } from "../../models/levels.ts";
import { richardsSchema } from "../../models/richards/schema.ts";
import { Soil } from "../../models/richards/soil.ts";
import { steadyHeads } from "../../models/richards/steady.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { rainOnGardner } from "../../testing/soils.ts";
import { Sampler } from "../sampler.ts";
import { Moments } from "../statistics/moments.ts";

const [model, samples] = [richardsSchema.parse(rainOnGardner), 4000];

/** Steady infiltration to a water table under Gardner's law: the pressure head at the surface. */
function surfaceHead(logK) {
  const saturatedK = Float64Array.from(logK, Math.exp);
  const soil = new Soil(model, 1 / logK.length, saturatedK, new Float64Array(logK.length).fill(model.alpha));
  return soil.headAt("top", steadyHeads(soil)[0]);
}

/** The same soils on each level, finest first. */
async function soilsByLevel(cells, size, count) {
  const scenario = parseScenario({
    grid: { cells: [cells, 1], size: [size, 1] },
    field: { covariance: { model: "exponential", variance: 0.1, length: 0.3 } },
    outputs: { y: { quantity: "logK" } },
  });
  const levels = levelsOf(scenario).slice(0, count);
  const plans = await nestPlans(await planField(planRequestOf(scenario.grid, scenario.field)), levels);
  const soils = [];
  for (const [level, experiment] of levels.entries()) {
    const device = await openWasmDevice("single");
    const sampler = await Sampler.open(device, { experiment, plan: plans[level], seed: 1, keepsMaps: true });
    soils.push((await sampler.draw(0, samples)).keptMaps.y[0].stored);
    device.dispose();
  }
  return soils;
}

function varianceOf(values) {
  const moments = new Moments();
  for (const value of values) moments.add(value);
  return moments.variance;
}

/** Of soils on 16, 32, … 256 cells. As in the dissertation, a sample costs its number of cells. */
function gainsOf(soils) {
  const heads = soils.map((level) => level.map(surfaceHead));
  const corrections = heads.slice(1).map((fine, level) => varianceOf(fine.map((head, k) => head - heads[level][k])));
  const savingFrom = (base) => {
    const variances = [varianceOf(heads[base]), ...corrections.slice(base)];
    const root = variances.reduce((sum, variance, step) => sum + Math.sqrt(variance * 16 * 2 ** (base + step)), 0);
    return (256 * varianceOf(heads[4])) / root ** 2;
  };
  return { rate: Math.log2(corrections[0] / corrections[3]) / 3, from64: savingFrom(2), from16: savingFrom(0) };
}

test("Barajas-Solano's (2013) column has his rate and savings, when each cell takes the mean of its ends", async () => {
  expect(surfaceHead(Array(16).fill(0))).toBeCloseTo(-0.30635, 4);
  const [nodes] = await soilsByLevel(257, 257 / 256, 1);
  const onCells = (cells) =>
    nodes.map((y) => Array.from({ length: cells }, (_, k) => (y[(256 / cells) * k] + y[(256 / cells) * (k + 1)]) / 2));
  const { rate, from64, from16 } = gainsOf([16, 32, 64, 128, 256].map(onCells));
  expect(Math.abs(rate - 2)).toBeLessThan(0.2);
  expect(Math.abs(from64 - 3.5)).toBeLessThan(0.3);
  expect(Math.abs(from16 - 8.5)).toBeLessThan(1.2);
});

test("levels that share their waves, centre on centre, save more", async () => {
  const { rate, from64, from16 } = gainsOf((await soilsByLevel(256, 1, 5)).reverse());
  expect(rate).toBeGreaterThan(2 - 0.2);
  expect(from64).toBeGreaterThan(3.5 + 0.3);
  expect(from16).toBeGreaterThan(8.5 + 1.2);
});
