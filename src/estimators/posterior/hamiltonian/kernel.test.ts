import { describe, expect, test } from "vitest";
import { probe } from "../../../math/eigen/basis.ts";
import { addScaled, dot, scale } from "../../../math/vectors.ts";
import { largestGap } from "../../../testing/devices.ts";
import { sweeps } from "../chains/driver.ts";
import { Series } from "../chains/series.ts";
import { Stream, streamsOf } from "../chains/stream.ts";
import { HamiltonianKernel, type Target } from "./kernel.ts";
import { fitReference } from "./reference.ts";
import { type Dynamics, type SlopedLink, Trajectory } from "./trajectory.ts";

interface Toy {
  size: number;
  /** Of the first entry plus the second, and its slope. */
  response(sum: number): [number, number];
  value: number;
  error: number;
  /** Spoils the gradients by this share. */
  roughness?: number;
}

/** The prior's entries are independent, with these variances. The sum of the first two has 1.5. */
const varianceOf = (entry: number): number => 1 / (1 + entry);

function targetOf({ size, response, value, error, roughness = 0 }: Toy): Target {
  const stream = new Stream(99);
  const slopeOf = (slope: number) => {
    const gradient = new Float64Array(size).fill(slope / error, 0, 2);
    gradient[0] *= 1 + roughness;
    return { gradient, smoothed: gradient.map((entry, k) => entry * varianceOf(k)) };
  };
  return {
    solves: 0,
    draw: async (count) =>
      Array.from({ length: count }, () => stream.normals(size).map((entry, k) => entry * Math.sqrt(varianceOf(k)))),
    evaluate: async (states) =>
      states.map((state) => {
        const [predicted, slope] = response(state[0] + state[1]);
        const residual = (predicted - value) / error;
        return {
          point: state,
          predictions: [Float64Array.of(predicted)],
          misfit: residual ** 2 / 2,
          ...slopeOf(residual * slope),
        };
      }),
    sensitivities: async (states) => ({
      rows: states.map((state) => slopeOf(response(state[0] + state[1])[1])),
      places: states.length,
    }),
  };
}

const linear: Toy = { size: 5, response: (sum) => [sum, 1], value: 2, error: 1e-3 };
const curved: Toy = { size: 5, response: (sum) => [Math.exp(sum), Math.exp(sum)], value: 1.5, error: 0.7 };

async function sample(toy: Toy, length: number, more = {}) {
  const [target, schedule] = [targetOf(toy), { chains: 8, warmUp: 100, length }];
  const settings = { ...schedule, duration: Math.PI / 2, maxSteps: 50, mass: "posterior", ...more } as const;
  const [kernel, sums] = [new HamiltonianKernel(target, settings), new Series(8)];
  let [accepted, step] = [0, 0];
  for await (const sweep of sweeps(kernel, await kernel.start(8), streamsOf(1, 8), schedule)) {
    if (sweep.isWarmUp) continue;
    sums.add(sweep.moves.map(({ state: { point } }) => point[0] + point[1]));
    accepted += sweep.moves.filter(({ isAccepted }) => isAccepted).length / (8 * length);
    step = sweep.step;
  }
  return { ...sums.mixing(), accepted, step, counts: kernel.figures() };
}

describe("a trajectory", () => {
  const target = targetOf(curved);
  const [start, velocity] = [scale(probe(0, 5), 0.3), scale(probe(1, 5), 0.4)];

  async function follow(from: Float64Array, speed: Float64Array, steps: number) {
    const [anchor, link] = await target.evaluate([scale(probe(2, 5), 0.2), from]);
    const { rows } = await target.sensitivities([anchor.point]);
    const dynamics: Dynamics = { reference: fitReference([anchor], rows, 1, 1), weight: 1 };
    const trajectory = new Trajectory(dynamics, link, speed.slice(), 1 / steps);
    for (let step = 0; step < steps; step++) trajectory.arrive((await target.evaluate([trajectory.leave()]))[0]);
    return { trajectory, link, row: rows[0].gradient };
  }

  test("runs back to its start", async () => {
    const { trajectory: out } = await follow(start, velocity, 7);
    const { trajectory: back } = await follow(out.link.point, scale(out.velocity, -1), 7);
    expect(largestGap(out.link.point, start)).toBeGreaterThan(0.1);
    expect(largestGap(back.link.point, start)).toBeLessThan(1e-12);
    expect(largestGap(scale(back.velocity, -1), velocity)).toBeLessThan(1e-12);
    expect(back.energyError).toBeCloseTo(-out.energyError, 12);
  });

  test("sums the change of the Hamiltonian itself", async () => {
    const { trajectory, link, row } = await follow(start, velocity, 3);
    const ofPrior = (vector: Float64Array) => vector.reduce((sum, entry, k) => sum + entry ** 2 / varianceOf(k), 0);
    const energy = ({ point, misfit }: SlopedLink, speed: Float64Array) =>
      misfit + (ofPrior(point) + ofPrior(speed) + dot(row, speed) ** 2) / 2;
    expect(trajectory.energyError).toBeCloseTo(
      energy(trajectory.link, trajectory.velocity) - energy(link, velocity),
      12,
    );
  });

  test("has an energy error of second order", async () => {
    const [coarse, fine] = [await follow(start, velocity, 20), await follow(start, velocity, 40)];
    expect(Math.log2(coarse.trajectory.energyError / fine.trajectory.energyError)).toBeCloseTo(2, 1);
  });
});

describe("the chains", () => {
  const exactly = (found, mean: number, variance: number) => {
    expect(Math.abs(found.mean - mean)).toBeLessThan(4 * found.standardError);
    expect(Math.abs(found.variance - variance)).toBeLessThan(4 * found.varianceError);
  };

  test("draw a sharp Gaussian posterior with a step each, and accept them all", async () => {
    const found = await sample(linear, 500);
    const variance = 1 / (1 / 1.5 + 1e6);
    exactly(found, 2e6 * variance, variance);
    expect(found.accepted).toBeGreaterThan(0.999);
    expect(found.counts.steps).toBe(4000);
    expect(found.effectiveSamples).toBeGreaterThan(3000);
  });

  test.each([
    ["the posterior's mass", {}, 0],
    ["the prior's mass", { mass: "prior" }, 0],
    ["gradients that are 40% off", {}, 0.4],
  ])("with %s, match quadrature of a skewed posterior", async (_name, settings, roughness) => {
    const sums = new Float64Array(3);
    for (let sum = -8; sum < 8; sum += 0.01)
      addScaled(
        sums,
        Math.exp(-(sum ** 2) / 3 - ((Math.exp(sum) - 1.5) / 0.7) ** 2 / 2),
        Float64Array.of(1, sum, sum ** 2),
      );
    const [, mean, square] = scale(sums, 1 / sums[0]);
    const found = await sample({ ...curved, roughness }, 2500, settings);
    exactly(found, mean, square - mean ** 2);
    expect(found.standardError).toBeLessThan(0.02);
  });

  test("keep their step as the unknowns grow a hundredfold", async () => {
    const [few, many] = [await sample(curved, 1), await sample({ ...curved, size: 500 }, 1)];
    expect(many.step / few.step).toBeGreaterThan(0.7);
  });

  test("count and reject the trajectories of a step that is far too long", async () => {
    const found = await sample({ ...linear, error: 1e-6 }, 10, { mass: "prior", step: 0.5 });
    expect(found.counts.divergences).toBe(80);
    expect(found.accepted).toBe(0);
  });
});
