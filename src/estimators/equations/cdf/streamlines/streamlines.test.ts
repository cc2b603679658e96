import { expect, test } from "vitest";
import { normalCdf } from "../../../../math/normal.ts";
import { parseScenario } from "../../../../scenario/parse.ts";
import { largestGap } from "../../../../testing/devices.ts";
import { solve, unitSquare } from "../../../../testing/engine.ts";
import { buckleyLeverett, meanGap, quarterFiveSpot } from "../../../../testing/floods.ts";
import { displacementOf } from "./displacement.ts";
import { chanceOn, characteristicsOf } from "./equation.ts";

const estimator = { method: "cdfEquation" };
const once = { method: "mc", samples: 1 };
const timeFrom = (from: number[], more = {}) => ({ t: { quantity: "travelTime", from, ...more } });
const fluids = { type: "twoPhase", porosity: 0.1, viscosity: [1, 2], residual: [0.1, 0], endPoints: [0.81, 0.81] };
const lineDrive = { ...fluids, boundaries: { west: { flux: 0.1 }, east: { head: 0 } } };
const underHeads = { ...fluids, boundaries: { west: { head: 0.2 }, east: { head: 0 } } };
const saturation = (more: object) => ({ s: { quantity: "saturation", ...more } });

test.each(["normal", "lognormal"] as const)(
  "marching the CDF equation down a streamline of varying speed converges to the %s characteristics",
  (shape) => {
    const speed = (r: number) => 1 / (0.5 + r);
    const mean = (r: number) => 1 + r / 2 + r ** 2 / 2;
    const variance = (r: number) => 0.02 + 0.05 * r ** 2;
    const slope = (of: (r: number) => number, r: number) => (of(r + 1e-5) - of(r - 1e-5)) / 2e-5;
    const logVariance = (r: number) => Math.log1p(variance(r) / mean(r) ** 2);
    const logMean = (r: number) => Math.log(mean(r)) - logVariance(r) / 2;
    const [m, v, timeOf, low] =
      shape === "normal" ? [mean, variance, Number, 0] : [logMean, logVariance, Math.exp, -1.5];
    const errors = [100, 200, 400].map((count) => {
      const [width, step] = [4 / count, 1 / count];
      const levels = Float64Array.from({ length: count }, (_, k) => low + k * width);
      let chances = levels.map((level) => normalCdf(Math.max(-8, Math.min(8, (level - m(0)) / Math.sqrt(v(0))))));
      for (let r = step / 2; r < 1; r += step) {
        const [alpha, beta] = [(speed(r) * slope(v, r)) / (2 * v(r)), speed(r) * slope(m, r)];
        chances = chances.map((chance, k, all) => {
          const courant = ((alpha * (levels[k] - m(r)) + beta) * step) / (speed(r) * width);
          return chance - Math.abs(courant) * (chance - (all[k - Math.sign(courant)] ?? chance));
        });
      }
      const { scoreAt } = characteristicsOf({ mean: logMean(1), variance: logVariance(1) }, shape);
      return largestGap(
        chances,
        [...levels].map((level) => chanceOn(scoreAt(timeOf(level)))),
      );
    });
    expect(errors[2]).toBeLessThan(0.04);
    for (const k of [0, 1]) expect(errors[k] / errors[k + 1]).toBeGreaterThan(1.6);
  },
);

test("the front is Welge's", () => {
  const { model } = parseScenario({ ...unitSquare(4), model: lineDrive, outputs: saturation({ time: 1 }) });
  const { front } = displacementOf(model, 20);
  expect(front.saturation).toBeCloseTo(0.619615, 5);
  expect(front.speed).toBeCloseTo(1.517806, 5);
});

const river = {
  path: [
    [0.9, 0],
    [0.7, 1],
  ],
  stage: 0,
  conductance: 20,
};

test.each([
  ["a quarter five-spot", [12, 12], { wells: quarterFiveSpot }, [0.3, 0.1]],
  ["recharge and a river", [14, 9], { recharge: 0.5, thickness: 2, rivers: [river] }, [0.1, 0.4]],
  [
    "layers and a held well",
    [8, 6, 4],
    {
      verticalRatio: 0.3,
      boundaries: { top: { head: 1, leakance: 2 } },
      wells: [{ at: [0.9, 0.2, 0.1], head: 0, radius: 0.001 }],
    },
    [0.2, 0.7, 0.8],
  ],
])(
  "in %s, the time and its variance are the model's own as ln K's variance vanishes",
  async (_, cells, model, from) => {
    const scenario = (variance: number, more: object) => ({
      precision: "double",
      grid: { cells, size: cells.map(() => 1) },
      field: { covariance: { model: "gaussian", variance, length: 0.4 }, generator: { method: "kl", modes: 6 } },
      model: { porosity: 0.3, ...model },
      outputs: timeFrom(from),
      estimator: more,
    });
    const ours = (await solve(scenario(1e-4, estimator))).outputs.t;
    const exact = (await solve(scenario(1e-4, { method: "smolyak", level: 1 }))).outputs.t;
    expect(Math.abs(ours.mean / exact.mean - 1)).toBeLessThan(1e-4);
    // The slope of the time across streamlines comes from these few cells.
    expect(Math.abs(Math.sqrt(ours.variance / exact.variance) - 1)).toBeLessThan(0.1);
  },
);

/** ln K is one normal number, of variance 0.5. */
const level = { covariance: { model: "gaussian", variance: 0.5, length: 1e4 }, generator: { method: "kl", modes: 1 } };

test("where ln K is one random number, the travel time is exactly lognormal, also up to a time limit", async () => {
  const outputs = { ...timeFrom([0, 0.5], { thresholds: [0.5, 2] }), early: timeFrom([0, 0.5], { timeLimit: 1 }).t };
  const result = await solve({ ...unitSquare(6), field: level, outputs, estimator });
  const [{ t, early }, deviation] = [result.outputs, Math.sqrt(0.5)];
  expect(t.mean).toBeCloseTo(Math.exp(0.25), 4);
  expect(t.variance).toBeCloseTo(Math.exp(1) - Math.exp(0.5), 4);
  expect(
    largestGap(
      t.cdf,
      [-1, 1].map((sign) => normalCdf((sign * Math.LN2) / deviation)),
    ),
  ).toBeLessThan(1e-3);
  expect(early.never).toBeCloseTo(0.5, 4);
  expect(early.mean).toBeCloseTo(2 * Math.exp(0.25) * normalCdf(-deviation), 4);
  expect(result.warnings).toEqual([expect.stringMatching(/"early" passes its timeLimit with a chance of 50%/)]);
});

test("the normal shape keeps the moments, and says when it reaches below 0", async () => {
  const run = (variance: number, startingShape: string) =>
    solve({
      ...unitSquare(8, variance, 0.5),
      outputs: timeFrom([0, 0.5], { quantiles: [0.5] }),
      estimator: { ...estimator, startingShape },
    });
  const [normal, lognormal] = [(await run(0.05, "normal")).outputs.t, (await run(0.05, "lognormal")).outputs.t];
  expect(normal.variance / lognormal.variance).toBeCloseTo(1, 4);
  expect(normal.quantiles[0] / lognormal.mean).toBeCloseTo(1, 4);
  expect((await run(1, "normal")).warnings.join()).toMatch(/below 0/);
});

test("a travel time's CDF is the ensemble's, with boreholes too", async () => {
  const { field, ...square } = unitSquare(12, 0.5, 0.3);
  const data = [{ at: [0.4, 0.5], value: -1 }];
  const scenario = { ...square, field: { ...field, data }, outputs: timeFrom([0, 0.5], { thresholds: [1, 1.4, 2] }) };
  const sampled = (await solve({ ...scenario, estimator: { method: "mc", samples: 1000 } })).outputs.t;
  const ours = (await solve({ ...scenario, estimator })).outputs.t;
  expect(Math.abs(ours.mean - sampled.mean)).toBeLessThan(4 * sampled.standardError);
  expect(largestGap(ours.cdf, sampled.cdf)).toBeLessThan(4 * Math.sqrt(0.25 / 1000));
});

test("even materials about an uncertain contact give the exact CDFs", async () => {
  // With the contact at p, uniform on 0.3 to 0.7, the time is p + (1 − p)/e².
  const facies = { geometry: "contact", position: 0.5, deviation: 0.4 / Math.sqrt(12) };
  const times = [0.35, 0.5, 0.62].map((position) => position + (1 - position) / Math.E ** 2);
  const site = { ...unitSquare([10, 1]), field: { facies }, estimator: { ...estimator, faciesMaps: 16 } };
  const { t } = (await solve({ ...site, outputs: timeFrom([0, 0.5], { thresholds: times }) })).outputs;
  expect(largestGap(t.cdf, [0.125, 0.5, 0.8])).toBeLessThan(1 / 16);
  const model = { ...site.model, type: "twoPhase", exponents: [1, 1] };
  const outputs = saturation({ at: [0.45, 0.5], times: times.map((time) => 0.45 * time) });
  expect(largestGap((await solve({ ...site, model, outputs })).outputs.s.mean, [0.125, 0.5, 0.8])).toBeLessThan(1 / 16);
});

test("particles that stall, start in a well, or may end elsewhere", async () => {
  const run = (model: object, from: number[], variance = 0.5) =>
    solve({ ...unitSquare(11, variance), model, outputs: timeFrom(from, { thresholds: [1] }), estimator });
  const still = await run({ boundaries: { west: { head: 1 } } }, [0.5, 0.5]);
  expect(still.outputs.t).toMatchObject({ mean: null, never: 1, cdf: [0] });
  expect(still.warnings.join()).toMatch(/still water/);
  const pumped = { ...unitSquare(11).model, wells: [{ at: [0.6, 0.5], rate: -0.3 }] };
  expect(await run(pumped, [0.6, 0.5])).toMatchObject({ warnings: [], outputs: { t: { mean: 0, cdf: [1] } } });
  expect((await run(pumped, [0.1, 0.38])).warnings.join()).toMatch(/end elsewhere/);
  const divided = { recharge: 1, boundaries: { west: { head: 0 }, east: { head: 0 } } };
  expect((await run(divided, [0.52, 0.5])).warnings.join()).toMatch(/end elsewhere/);
  expect((await run(unitSquare(11).model, [0, 0.5], 2)).warnings.join()).toMatch(/variance of ln K is 2/);
});

test("in a uniform rock the saturation is Buckley and Leverett's", async () => {
  const outputs = saturation({ times: [0, 0.3] });
  const { frames } = (await solve({ ...unitSquare([50, 1]), field: {}, model: lineDrive, outputs, estimator })).outputs
    .s;
  const exact = Array.from({ length: 50 }, (_, cell) => 0.1 + 0.9 * buckleyLeverett(0.5)((0.9 * (cell + 0.5)) / 15));
  expect(largestGap(frames[1].mean, exact)).toBeLessThan(0.38 / 96 / 2 + 1e-6);
  expect(new Set(frames[0].mean)).toEqual(new Set([0.1]));
});

test.each([
  ["held heads", { ...underHeads, viscosity: [1, 5] }],
  ["a wet start", { ...underHeads, initialSaturation: 0.4, exponents: [3, 1.5] }],
  ["a start below the residual", { ...lineDrive, initialSaturation: 0.02, residual: [0.2, 0.1] }],
  ["a fan with no front", { ...lineDrive, exponents: [1, 1] }],
  ["pore volumes", { ...underHeads, clock: "poreVolumes" }],
])("with %s, the model's flood along a line converges to ours", async (_, model) => {
  const gapOn = async (cells: number) => {
    const scenario = { ...unitSquare([cells, 1]), field: {}, model, outputs: saturation({ time: 0.3 }) };
    const ours = await solve({ ...scenario, estimator: { ...estimator, levels: 400 } });
    return meanGap(ours.outputs.s.mean, (await solve({ ...scenario, estimator: once })).outputs.s.mean);
  };
  // Upwind differences converge at an order between ½ and 1. The gap also swings with the front's place in its cell,
  // so the grids are far apart.
  expect(Math.log((await gapOn(20)) / (await gapOn(320))) / Math.log(16)).toBeGreaterThan(0.5);
});

test("P[S > 0.5] is the chance that the water's travel time is under 1.517806 times the injection time", async () => {
  const square = unitSquare(15, 1, 0.2);
  const outputs = saturation({ at: [0.5, 0.5], time: 0.3, thresholds: [0.5] });
  const { s } = (await solve({ ...square, model: lineDrive, outputs, estimator })).outputs;
  const model = { porosity: 0.1, boundaries: { west: { flux: -0.1 }, east: { head: 0 } } };
  const back = timeFrom([0.5, 0.5], { thresholds: [1.517806 * 0.3] });
  const { t } = (await solve({ ...square, model, outputs: back, estimator: { method: "mc", samples: 1000 } })).outputs;
  expect(Math.abs(1 - s.cdf[0] - t.cdf[0])).toBeLessThan(4 * Math.sqrt(0.25 / 1000));
});

test("a rock's overall K moves the front under held heads, but not on a clock of pore volumes", async () => {
  const run = async (clock: string) => {
    const outputs = saturation({ at: [0.45, 0.5], time: 0.3, thresholds: [0.5] });
    const model = { ...underHeads, exponents: [1, 1], viscosity: [1, 1], clock };
    return (await solve({ ...unitSquare([10, 2]), field: level, model, outputs, estimator })).outputs.s;
  };
  const meanFront = (0.3 * 0.81 * 0.2) / (0.1 * 0.9);
  expect((await run("time")).cdf[0]).toBeCloseTo(normalCdf(Math.log(0.45 / meanFront) / Math.sqrt(0.5)), 4);
  expect(await run("poreVolumes")).toMatchObject({ mean: expect.closeTo(0.1, 6), cdf: [1] });
});

test("the mean saturation of a quarter five-spot holds the water that was injected", async () => {
  const model = { ...fluids, wells: quarterFiveSpot, clock: "poreVolumes" };
  const result = await solve({ ...unitSquare(20, 1, 0.1), model, outputs: saturation({ time: 0.2 }), estimator });
  const { mean } = result.outputs.s;
  expect(
    Math.abs(
      meanGap(
        mean,
        mean.map(() => 0.1),
      ) /
        0.2 -
        1,
    ),
  ).toBeLessThan(0.02);
  expect(result.warnings).toEqual([]);
});

test("floods warn where their streamlines move, or pass through an injector", async () => {
  const model = { ...lineDrive, viscosity: [5, 1], wells: [{ at: [0.5, 0.5], rate: 0.002 }] };
  const { warnings } = await solve({ ...unitSquare(7, 0.1), model, outputs: saturation({ time: 0.2 }), estimator });
  expect(warnings).toEqual([expect.stringMatching(/too ragged/), expect.stringMatching(/injecting well's cell/)]);
});

const box = [
  [0, 0],
  [1, 1],
];

test.each([
  [{ model: { ...lineDrive, capillary: { curve: "power", head: 1 } } }, /model.capillary.*fixed streamlines/],
  [{ model: { ...lineDrive, compressibility: [1e-5, 1e-5], initialHead: 0 } }, /model.compressibility/],
  [{ model: { ...underHeads, wells: [{ at: [0.5, 0.5], rate: 1 }] } }, /rates or unequal heads/],
  [{ outputs: saturation({ time: 1, over: box }) }, /not its average/],
  [{ outputs: { cut: { quantity: "waterCut", time: 1 } } }, /no equation for "waterCut"/],
  [{ grid: { cells: [256, 256], size: [1, 1] } }, /use fewer cells/],
  [{ grid: { cells: [3000, 1], size: [1, 1] } }, /2,048 cells along an axis/],
  [{ model: { ...unitSquare(8).model, unconfined: {} }, outputs: timeFrom([0, 0.5]) }, /confined flow only/],
])("what has no equation is refused: %#", (change, message) => {
  const scenario = { ...unitSquare(8), model: lineDrive, outputs: saturation({ time: 1 }), estimator, ...change };
  expect(() => parseScenario(scenario)).toThrow(message);
});
