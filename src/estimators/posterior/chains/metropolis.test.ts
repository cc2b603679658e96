import { describe, expect, it } from "vitest";
import { normalCdf } from "../../../math/normal.ts";
import { byQuadrature, formulas, runChains } from "../../../testing/chains.ts";
import { Ball, withNoise } from "./ball.ts";
import { Annealed, Flattened } from "./bands.ts";
import { InformedProposal } from "./informed.ts";
import { Likelihood } from "./likelihood.ts";
import type { Link } from "./metropolis.ts";
import { type Proposal, proposals } from "./proposals.ts";
import type { Mixing } from "./series.ts";

function expectLaw(ours: Mixing, exact: { mean: number; variance: number }): void {
  expect(ours.effectiveSamples).toBeGreaterThan(300);
  expect(Math.abs(ours.mean - exact.mean)).toBeLessThan(3.5 * ours.standardError);
  expect(Math.abs(ours.variance - exact.variance)).toBeLessThan(3.5 * ours.varianceError);
}

const datum = [{ value: 1, error: 0.5 }];
const identity = ([weight]: Float64Array): number => weight;
/** Wrong in slope and offset, and without a value over much of the posterior. */
const poor = ([weight]: Float64Array): number => (weight > 1 ? Number.POSITIVE_INFINITY : 1.5 * weight + 0.4);
const rough = ([weight]: Float64Array): number => weight + 0.3 * Math.sin(5 * weight);

describe("Metropolis chains", () => {
  it.each([
    ["pcn", [identity], undefined],
    ["randomWalk", [identity], undefined],
    ["pcn", [poor, identity], undefined],
    ["randomWalk", [poor, rough, identity], 1],
  ] as const)("sample a Gaussian posterior by %s, whatever the coarser levels (%#)", async (name, levels, widened) => {
    const likelihood = new Likelihood(datum, levels.length, widened);
    const chains = await runChains(formulas([...levels]), likelihood, { proposal: proposals[name] });
    expectLaw(chains, { mean: 0.8, variance: 0.2 });
  });

  it("reach the finer law of Tan's three states, which a state for each level would miss", async () => {
    const laws = [
      [0.5, 0.3, 0.2],
      [0.2, 0.3, 0.5],
    ];
    const stateOf = (point: Float64Array): number => Math.abs(Math.round(point[0])) % 3;
    const other: Proposal = {
      keepsPrior: true,
      move: (point, [fresh]) => Float64Array.of(stateOf(point) + (fresh > 0 ? 1 : 2)),
    };
    const visits = [0, 0, 0];
    await runChains(
      formulas([stateOf, stateOf]),
      { energy: ({ predictions }, level) => -Math.log(laws[level][predictions[level][0]]) },
      { proposal: other, step: 1, chains: 100, length: 2000, watch: ({ point }) => visits[stateOf(point)]++ },
    );
    for (const [state, share] of laws[1].entries()) expect(Math.abs(visits[state] / 2e5 - share)).toBeLessThan(0.005);
  });

  it("keep their law and mix far faster with informed steps", async () => {
    const sharp = [{ value: 1, error: 0.05 }];
    const inversion = formulas([([first, second]) => first + second], 3);
    const proposal = new InformedProposal(sharp, 3);
    await proposal.learn(await inversion.draw(0, 2), inversion.levels[0]);
    const run = (trial: { proposal?: Proposal }) =>
      runChains(inversion, new Likelihood(sharp, 1), { ...trial, length: 300 });
    const informed = await run({ proposal });
    expectLaw(informed, { mean: 1 / 2.0025, variance: 1 - 1 / 2.0025 });
    expect(informed.effectiveSamples).toBeGreaterThan(10 * (await run({})).effectiveSamples);
  });

  it("keep their law under a screen that is far off, if its say is bounded", async () => {
    const inversion = { ...formulas([([weight]) => 10 * weight, identity]), screenLimit: 1 };
    expectLaw(await runChains(inversion, new Likelihood(datum, 2, 1), { length: 500 }), { mean: 0.8, variance: 0.2 });
  });

  it("accept every survivor of a coarse level that is exact", async () => {
    const { kernel } = await runChains(formulas([rough, rough]), new Likelihood(datum, 2), { length: 100 });
    expect(kernel.survivors[1]).toBe(kernel.survivors[0]);
    expect(kernel.solves[1]).toBeLessThan(kernel.solves[0] / 2);
  });

  it("learn a coarse level's offset", async () => {
    const passed = async (coarseError?: number): Promise<number> => {
      const inversion = formulas([([weight]) => weight + 1, identity]);
      const { kernel } = await runChains(inversion, new Likelihood(datum, 2, coarseError), { length: 100, step: 0.7 });
      return kernel.survivors[1] / kernel.survivors[0];
    };
    expect(await passed()).toBeGreaterThan(0.99);
    expect(await passed(1)).toBeLessThan(0.7);
  });

  it("leave the aquifers that give an observation no value", async () => {
    const partial = ([weight]: Float64Array): number => (weight < 0.5 ? Number.POSITIVE_INFINITY : weight);
    const exact = byQuadrature((x) => (x < 0.5 ? 0 : Math.exp(-2 * (x - 1) ** 2)));
    expectLaw(await runChains(formulas([partial]), new Likelihood(datum, 1), { length: 400 }), exact);
  });
});

describe("ABC", () => {
  const exact = byQuadrature((x) => normalCdf((1.5 - x) / 0.5) - normalCdf((0.5 - x) / 0.5));

  it.each([[[identity]], [[poor, identity]]])(
    "samples the prior times the chance of a near miss (%#)",
    async (levels) => {
      expect(exact.mean).toBeCloseTo(0.7486, 3);
      expect(exact.variance).toBeCloseTo(0.2504, 3);
      const ball = new Ball(new Likelihood(datum, levels.length), 200, 1);
      const chains = await runChains(withNoise(formulas(levels), 1, 1), ball, { length: 2000 });
      expectLaw(chains, exact);
      expect(ball.outside).toBe(0);
    },
  );

  it("takes the lower quartile of a pilot's distances", async () => {
    const ball = new Ball(new Likelihood([{ value: 0, error: 1 }], 1), 400);
    await runChains(withNoise(formulas([identity]), 1, 1), ball, { warmUp: 400, length: 1 });
    // The distance is |N(0, 1/2 + 1)|, and 3,200 draws fix a quartile's probability to about 0.01.
    expect(Math.abs(2 * normalCdf(Number(ball.tolerance) / Math.sqrt(1.5)) - 1 - 0.25)).toBeLessThan(0.035);
  });
});

describe("SAMC", () => {
  it("flattens a normal law cut at 1 and 2, and its weights are the bands' probabilities", async () => {
    // √2 × the weight is standard normal under this posterior, and the misfit is a quarter of its square.
    const options = { bands: 3, lowestEdge: 0.25, bandWidth: 0.75, steadyGain: 100 };
    const target = new Flattened(new Likelihood([{ value: 0, error: 1 }], 1), options, 0);
    const trial = { proposal: proposals.randomWalk, step: Math.SQRT1_2, chains: 50, warmUp: 3000, length: 2000 };
    expectLaw(await runChains(formulas([identity]), target, trial), { mean: 0, variance: 0.5 });
    const weights = Array.from(target.bands?.penalties ?? [], Math.exp);
    const total = weights.reduce((sum, weight) => sum + weight);
    for (const [band, probability] of [0.683, 0.272, 0.046].entries()) {
      expect(Math.abs(weights[band] / total - probability)).toBeLessThan(0.02);
      expect(Math.abs(Number(target.bands?.figures()[band].visits) - 1 / 3)).toBeLessThan(0.02);
    }
  });

  // Two modes, near ±1.4, with a barrier of 12 between them.
  const folded = ([weight]: Float64Array): number => Math.abs(weight - 0.3);
  const far = [{ value: 1.4, error: 0.28 }];
  const short = { proposal: proposals.randomWalk, step: 0.25, warmUp: 1500, length: 3000, chains: 16 };

  it.each([[[folded]], [[(point: Float64Array) => 1.1 * folded(point), folded]]])(
    "weighs two modes that plain chains do not cross between (%#)",
    async (levels) => {
      const exact = byQuadrature((x) => Math.exp(-((Math.abs(x - 0.3) - 1.4) ** 2) / (2 * 0.28 ** 2)));
      const likelihood = new Likelihood(far, levels.length);
      const target = new Flattened(likelihood, { bands: 10, steadyGain: 30 }, short.warmUp);
      const chains = await runChains(formulas(levels), target, short);
      expect(chains.rHat).toBeLessThan(1.1);
      expect(Math.abs(chains.mean - exact.mean)).toBeLessThan(3.5 * chains.standardError);
      expect(
        (await runChains(formulas(levels), likelihood, { ...short, warmUp: 100, length: 300 })).rHat,
      ).toBeGreaterThan(2);
    },
  );

  it.each(["pcn", "randomWalk"] as const)("anneals by %s to the more probable mode", async (name) => {
    const schedule = { chains: 8, warmUp: 100, length: 400 };
    const options = { bands: 6, steadyGain: 30, hottest: 10, coldest: 1e-6, margin: 10 };
    const target = new Annealed(new Likelihood(far, 2), options, schedule);
    const levels = [(point: Float64Array): number => 1.1 * folded(point), folded];
    await runChains(formulas(levels, 2), target, { ...schedule, proposal: proposals[name] });
    const { point }: Link = target.bests.reduce((best, next) => (next.energy < best.energy ? next : best)).link;
    expect(point[0]).toBeCloseTo(-1.1 / (1 + 0.28 ** 2), 2);
    expect(point[1]).toBeCloseTo(0, 2);
  });
});
