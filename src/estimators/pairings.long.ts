import { describe, expect, it } from "vitest";
import { solve } from "../testing/engine.ts";

const covariance = { model: "gaussian", variance: 0.2, length: 0.6 };
const field = { covariance, generator: { method: "kl", modes: 3 } };
const square = { grid: { cells: [16, 16], size: [1, 1] }, field };
const column = { grid: { cells: [64, 1], size: [1, 1] } };
const across = { west: { head: 2 }, east: { head: 1 } };

/** Each with a target that depends little on the grid, since the multilevel methods may stop short of the finest. */
const physics = {
  "flow in 3-D": {
    grid: { cells: [8, 8, 8], size: [1, 1, 1] },
    field,
    model: { boundaries: across, verticalRatio: 0.2 },
    target: { quantity: "travelTime", from: [0, 0.4, 0.6] },
  },
  "transient flow": {
    ...square,
    model: { boundaries: across, storage: 1, initialHead: 1 },
    target: { quantity: "discharge", side: "east", time: 0.3 },
  },
  "a water table with a river": {
    ...square,
    model: {
      boundaries: across,
      unconfined: {},
      rivers: [
        {
          path: [
            [0.3, 0],
            [0.7, 1],
          ],
          stage: 1.2,
          conductance: 1,
        },
      ],
    },
    target: { quantity: "discharge", side: "west" },
  },
  "a compressible fluid": {
    ...square,
    model: { boundaries: across, compressible: { compressibility: 0.2 }, initialHead: 1 },
    target: { quantity: "discharge", side: "east", time: 0.1 },
  },
  "a water flood": {
    ...square,
    model: { type: "twoPhase", boundaries: across },
    target: {
      quantity: "saturation",
      over: [
        [0, 0],
        [1, 1],
      ],
      time: 0.3,
    },
  },
  "unsaturated flow": {
    ...column,
    field: { covariance, generator: { method: "kl", modes: 2 } },
    model: {
      type: "richards",
      alpha: 3,
      randomAlpha: { variance: 0.1, length: 1, modes: 1 },
      top: { condition: "flux", flux: 0.1 },
    },
    target: { quantity: "endPressureHead" },
  },
  "a flood along a column": {
    ...column,
    model: { type: "columnFlood", randomPorosity: { law: "arctangent", variance: 0.1, length: 0.5, modes: 3 } },
    target: {
      quantity: "saturation",
      over: [
        [0, 0],
        [1, 1],
      ],
      time: 0.2,
    },
  },
  "an uncertain contact": {
    grid: square.grid,
    field: {
      generator: { method: "kl" },
      facies: {
        geometry: "contact",
        position: 0.5,
        deviation: 0.05,
        materials: [0, 1].map((mean) => ({ mean, covariance, modes: 1 })),
      },
    },
    model: { boundaries: across },
    target: { quantity: "discharge", side: "east" },
  },
};

describe.each(Object.entries(physics))("%s", (_name, { target, ...parts }) => {
  const estimate = async (estimator) => (await solve({ ...parts, outputs: { target }, estimator })).outputs.target;
  let known: ReturnType<typeof estimate> | undefined;
  const reference = () => (known ??= estimate({ method: "tensor", points: 5 }));

  it.each(["mc", "qmc"])("has the tensor rule's mean by %s", async (method) => {
    const [{ mean, variance }, ours] = [await reference(), await estimate({ method, samples: 256 })];
    expect(variance).toBeGreaterThan(0);
    // No tighter than plain sampling's error: the rule has one of its own.
    expect(Math.abs(ours.mean - mean)).toBeLessThan(4 * Math.sqrt(variance / 256));
  });

  it.each(["smolyak", "hdmr", "anova"])("has its mean and spread by %s", async (method) => {
    const [{ mean, variance }, ours] = [await reference(), await estimate({ method })];
    expect(Math.abs(ours.mean - mean)).toBeLessThan(0.05 * Math.sqrt(variance));
    expect(Math.abs(Math.sqrt(ours.variance / variance) - 1)).toBeLessThan(0.1);
  });

  // A formula of degree 2 is exact for the mean of a quadratic, but not for its variance.
  it("has its mean by stroud", async () => {
    const { mean, variance } = await reference();
    expect(Math.abs((await estimate({ method: "stroud" })).mean - mean)).toBeLessThan(0.05 * Math.sqrt(variance));
  });

  it.each(["mlmc", "mlqmc"])("has its mean by %s", async (method) => {
    const { mean, variance } = await reference();
    const tolerance = 0.1 * Math.sqrt(variance);
    expect(Math.abs((await estimate({ method, target: "target", tolerance })).mean - mean)).toBeLessThan(3 * tolerance);
  });

  it("has its mean by mlcdf", async () => {
    const { mean, variance } = await reference();
    const ours = await estimate({ method: "mlcdf", target: "target", tolerance: 0.05 });
    expect(Math.abs(ours.mean - mean)).toBeLessThan(0.3 * Math.sqrt(variance));
  });
});
