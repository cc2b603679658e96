import { describe, expect, test } from "vitest";
import { normalCdf } from "../../../../math/normal.ts";
import { inputValues } from "../../../../math/sampling/designs.ts";
import { Flood } from "../../../../models/columnFlood/flood.ts";
import { speedBound } from "../../../../models/columnFlood/fluids.ts";
import { FloodInputs } from "../../../../models/columnFlood/inputs.ts";
import { parseScenario } from "../../../../scenario/parse.ts";
import { floodOf, gapsBetween, gapsFromGodunov, roughRock, sealedColumn } from "../../../../testing/columnFlood.ts";
import { solve } from "../../../../testing/engine.ts";
import { LognormalPaces } from "./lognormal.ts";
import { Profile } from "./profile.ts";
import { wallsOf } from "./walls.ts";

const laws = ["drawn", "lognormal"];
const unknownRate = { randomRate: { law: "constant", variation: 1 / 3 } };
const downdip = { dip: -90, interface: 0.3 };

describe("the profile", () => {
  test.each([
    [{}, [0.56188, 1.707532]],
    [{ dip: 90 }, [0.861149, 1.281149]],
    [downdip, [0.389128, 6.857785, 0.56094, -3.541714]],
    [sealedColumn, [0.366667, 0.277778 / 0.3, 0.530549, -0.210965 / 0.3]],
  ])("has the tangent points for its shocks: %j", async (model, expected) => {
    const { draws, wallChance: _, ...waves } = (await solve(floodOf(model, 0.01))).diagnostics.equations.figures;
    expect(draws).toBe(1);
    expect(Object.values(waves)).toEqual(expected.map((value) => expect.closeTo(value, 5)));
  });

  /** The mean distance of one Godunov flood from it. */
  function distance(settings: object, time: number, cells: number, realization = 0): number {
    const { model, grid } = parseScenario(floodOf(settings, time, {}, cells));
    const inputOf = inputValues(undefined, "gaussian", 1);
    const conditions = new FloodInputs(model, grid).draw((input) => inputOf(realization, input));
    const { saturation } = new Flood(model, grid, conditions, speedBound(model)).stateAt(time);
    const [profile, width] = [new Profile(model, grid, 400), grid.size[0] / cells];
    let volume = (-0.8 * 0.3 * (model.interface ?? 0)) / width;
    const gaps = saturation.map((s, cell) => {
      volume += 0.8 * conditions.porosity[cell];
      return 0.8 * Math.abs(s - profile.saturationAt(((volume - 0.4 * conditions.porosity[cell]) * width) / time));
    });
    return gaps.reduce((sum, gap) => sum + gap) / cells;
  }

  test("is within 0.006 of Godunov's floods through random porosity on 400 cells", () => {
    const distances = [0, 1, 2, 3, 4, 5].map((rock) => distance(roughRock, 0.3, 400, rock));
    expect(distances.reduce((sum, one) => sum + one) / 6).toBeLessThan(0.006);
  });

  test.each([
    ["updip, with thin water", { dip: 30, viscosity: [0.05, 1] }, 0.2],
    ["downdip, as one shock from the inlet", { dip: -90 }, 0.1],
    ["downdip, with a fan from the inlet", { dip: -5 }, 0.3],
    ["downdip, with thick water", { dip: -90, viscosity: [3, 1], interface: 0.5 }, 0.05],
    ["downdip, past the outlet", { dip: -90, interface: 0.9 }, 0.1],
    ["sealed", sealedColumn, 1.2],
  ])("is what Godunov's scheme converges to: %s", (_, model, time) => {
    const [coarse, fine] = [120, 480].map((cells) => distance(model, time, cells));
    expect(fine).toBeLessThan(Math.min(0.005, coarse / 2));
  });

  test("has no shock within its fan, whatever the fluids", () => {
    for (const ratio of [1e-3, 0.03, 0.5, 1, 7, 1e3])
      for (const dip of [-90, -20, -6, -3, -1, -0.1, 0, 0.5, 5, 90])
        for (const start of [{}, { interface: 0.5 }, { interface: 0.5, rate: 0 }]) {
          const { model, grid } = parseScenario(floodOf({ viscosity: [ratio, 1], dip, ...start }, 1e-4));
          const { speeds } = new Profile(model, grid, 200);
          const rises = speeds.some((speed, level) => speed > speeds[level - 1] + 1e-9);
          expect(rises, JSON.stringify([ratio, dip, start])).toBe(false);
        }
  });
});

describe.each(laws)("by the law %s", (columnLaw) => {
  test("one lognormal rate gives the exact law in the middle", async () => {
    const middle = { quantity: "saturation", time: 0.3, at: [0.5, 0], thresholds: [0.09, 0.1, 0.5618, 0.9] };
    const outputs = { middle: { ...middle, quantiles: [0.5, 0.54] } };
    const result = await solve({ ...floodOf(unknownRate, 0.3, { columnLaw }, 11), outputs });
    const { mean, variance, cdf, quantiles } = result.outputs.middle;
    expect([mean, Math.sqrt(variance), ...cdf]).toEqual(
      [0.3344, 0.2522, 0, 0.53493, 0.53493, 1].map((value) => expect.closeTo(value, 3)),
    );
    expect(quantiles).toEqual([0.1, expect.closeTo(0.562, 2)]);
    expect([result.solves, result.warnings]).toEqual([0, []]);
  });

  test("the mean holds all the water injected, and none at time 0", async () => {
    const model = { dip: -90, interface: 0.4, gravityNumber: "frozen", ...unknownRate };
    const outputs = { s: { quantity: "saturation", times: [0, 0.02] } };
    const result = await solve({ ...floodOf(model, 0, { columnLaw, columnDraws: 1024 }, 200), outputs });
    const [before, after] = result.outputs.s.frames.map(({ mean }) => mean.reduce((sum, s) => sum + s) / 200);
    expect(before).toBeCloseTo(0.1 + 0.8 * 0.4, 12);
    expect((after - before) / 0.02).toBeCloseTo(1, 2);
  });

  test("the chance that a shock has met the inlet is exact, and is warned of", async () => {
    const model = { ...downdip, gravityNumber: "frozen", ...unknownRate };
    const { diagnostics, warnings } = await solve(floodOf(model, 0.06, { columnLaw }, 10));
    const variance = Math.log(1 + 1 / 9);
    const chance = normalCdf((Math.log((3.541714 * 0.06) / 0.3) - variance / 2) / Math.sqrt(variance));
    expect(diagnostics.equations.figures.wallChance).toBeCloseTo(chance, 3);
    expect(warnings).toEqual([expect.stringMatching(/By time 0.06 a shock has reached a wall with a chance of 11%/)]);
  });

  test("water that lies under oil stays there", async () => {
    const { outputs } = await solve(floodOf({ ...sealedColumn, ...roughRock, dip: 90 }, 9, { columnLaw }, 3));
    expect(outputs.s.mean).toEqual([0.9, 0.1, 0.1].map((s) => expect.closeTo(s, 9)));
  });
});

test.each([
  [{ dip: 90, gravityNumber: "frozen", randomRate: { law: "square", correlationTime: 0.5, duration: 0.3 } }, 0.3],
  [downdip, 0.03],
  [sealedColumn, 0.6],
])("Godunov's ensemble closes in on it as the cells shrink: %j", async (settings, time) => {
  const model = { ...roughRock, ...settings };
  const gapsOn = (cells: number) => gapsFromGodunov(model, time, cells, 32);
  const [coarse, fine] = [await gapsOn(30), await gapsOn(120)];
  for (const statistic of ["mean", "deviation", "cdf"]) {
    expect(fine[statistic].mean).toBeLessThan(Math.min(0.02, 0.7 * coarse[statistic].mean));
  }
});

test("few draws are within the error that they state of many", async () => {
  const [few, many] = [64, 4096].map((columnDraws) => floodOf(roughRock, 0.3, { columnDraws }, 10));
  const { chanceError } = (await solve(few)).diagnostics.equations.figures;
  const { cdf } = await gapsBetween(few, many);
  expect(cdf.mean).toBeLessThan(chanceError);
  expect(cdf.worst).toBeLessThan(3 * chanceError);
});

describe("the low-order approximation", () => {
  const momentsOf = (model: object, x: number) => {
    // The travel time is the pace × the time, over the rate and the movable share.
    const { median, deviation } = new LognormalPaces(parseScenario(floodOf(model, 1)).model).at(x, 1);
    const mean = (median / (0.8 * 0.3)) * Math.exp(deviation ** 2 / 2);
    return [mean, mean ** 2 * Math.expm1(deviation ** 2)];
  };

  test("has the travel time's moments in Gaussian porosity", () => {
    const [mean, variance] = momentsOf({ randomPorosity: { law: "gaussian", variance: 1e-3, length: 0.5 } }, 0.7);
    expect(mean).toBeCloseTo(0.7, 12);
    expect(variance).toBeCloseTo(((2 * 1e-3) / 0.09) * (0.5 * 0.7 - 0.25 * (1 - Math.exp(-1.4))), 9);
  });

  test("has the paper's first-order moments at a nearly known rate", () => {
    const [mean, variance] = momentsOf({ randomRate: { law: "constant", variation: 0.01 / 0.3 } }, 0.7);
    expect(mean / 0.7).toBeCloseTo(1, 2);
    expect(variance / ((0.7 * 0.3 * 0.01) ** 2 / 0.3 ** 4)).toBeCloseTo(1, 2);
  });

  test("meets the drawn law while the porosity varies little, and warns when it does not", async () => {
    const gapOf = async (model: object) =>
      (await gapsBetween(floodOf(model, 0.3, {}, 30), floodOf(model, 0.3, { columnLaw: "lognormal" }, 30))).cdf.worst;
    expect(await gapOf({ randomPorosity: { law: "gaussian", variance: 1e-4, length: 0.5 } })).toBeLessThan(0.01);
    expect(await gapOf(roughRock)).toBeGreaterThan(0.03);
    const { warnings } = await solve(floodOf(roughRock, 0.3, { columnLaw: "lognormal" }, 4));
    expect(warnings).toEqual([expect.stringContaining("porosity's standard deviation is 33.1% of its mean")]);
  });
});

describe("limits", () => {
  test("a sealed column's shocks reach its ends at 1.422 and 2.160, and later times are refused", async () => {
    const { model, grid } = parseScenario(floodOf(sealedColumn, 1));
    const walls = wallsOf(model, grid, new Profile(model, grid, 8));
    expect(walls.map(({ distance, speed }) => (0.24 * distance) / speed)).toEqual(
      [1.422, 2.16].map((time) => expect.closeTo(time, 3)),
    );
    await expect(solve(floodOf(sealedColumn, 1.43))).rejects.toThrow("reaches the west end at time 1.422");
  });

  const whole = [
    [0, 0],
    [1, 1],
  ];
  test.each([
    [floodOf({ dip: 90, ...unknownRate }, 0.3), /model.gravityNumber: .* needs "frozen"/],
    [{ ...floodOf({}, 1), outputs: { oil: { quantity: "displacedOil", time: 1 } } }, /no equation for "displacedOil"/],
    [{ ...floodOf({}, 1), outputs: { s: { quantity: "saturation", time: 1, over: whole } } }, /not its average/],
    [floodOf({}, 1e-3, { levels: 1000 }, 20_000), /fewer levels/],
    [floodOf(roughRock, 1e-3, { columnDraws: 2 ** 20 }, 20_000), /fewer draws/],
    [floodOf({ randomPorosity: { law: "gaussian", variance: 0.01, length: 0.1 } }, 0.1), /outside 0 to 1/],
  ])("what it cannot do is refused: %#", async (scenario, message) => {
    await expect(solve(scenario)).rejects.toThrow(message);
  });
});
