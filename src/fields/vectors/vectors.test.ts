import { describe, expect, test } from "vitest";
import type { Grid } from "../../math/grid.ts";
import { covarianceSchema } from "../covariance/covariance.ts";
import { verdictOf } from "../evidence/verdict.ts";
import { dot, type Vector } from "./directions.ts";
import { Drift } from "./drift.ts";
import { randomWaves, vectorGenerator } from "./generators.ts";
import { componentCorrelations, vectorLawOf } from "./law.ts";
import { derivativesOf, resolvedDerivatives, vectorEvidence } from "./measure.ts";
import { kinds, vectorOptionsSchema } from "./options.ts";
import { sceneOf } from "./scene.ts";

function lawOf(dimensions: number, covariance: object = {}) {
  const ones = new Array(dimensions).fill(1);
  const own = covarianceSchema.parse({ model: "gaussian", length: 5, variance: 2, ...covariance });
  return vectorLawOf({ cells: ones, size: ones, origin: ones } as Grid, own, "scenario");
}

test("the targets are the closed forms", () => {
  const expectPair = (actual: number[], expected: number[]) =>
    expect(actual).toEqual(expected.map((value) => expect.closeTo(value, 9)));
  const [h, decay] = [0.8, Math.exp(-0.8)];
  const inPlane = (1 - Math.exp(-h * h)) / h ** 2;
  expectPair(componentCorrelations(lawOf(2), "incompressible", 5 * h), [inPlane, 2 * Math.exp(-h * h) - inPlane]);
  expectPair(componentCorrelations(lawOf(2), "potential", 5 * h), [2 * Math.exp(-h * h) - inPlane, inPlane]);
  const [law, inSpace] = [lawOf(3, { model: "exponential" }), (3 * (2 - decay * (h * h + 2 * h + 2))) / h ** 3];
  expectPair(componentCorrelations(law, "incompressible", 5 * h), [inSpace, 1.5 * decay - inSpace / 2]);
  expectPair(componentCorrelations(law, "potential", 5 * h), [3 * decay - 2 * inSpace, inSpace]);
});

test("Kolmogorov's spectrum has the two-thirds law, and the ratio 4/3 across to along", () => {
  const law = vectorLawOf({ cells: [1, 1, 1], size: [9, 9, 9], origin: [0, 0, 0] }, undefined, "kolmogorov");
  const [near, far] = [1e-5, 8e-5].map((lag) =>
    componentCorrelations(law, "incompressible", lag).map((one) => 1 - one),
  );
  expect(near[1] / near[0]).toBeCloseTo(4 / 3, 3);
  expect(far[0] / near[0]).toBeCloseTo(4, 2);
});

describe.each([2, 3].flatMap((dimensions) => kinds.map((kind) => ({ dimensions, kind }))))(
  "$kind in $dimensions dimensions",
  ({ dimensions, kind }) => {
    const [lacks, has] = kind === "potential" ? (["curl", "divergence"] as const) : (["divergence", "curl"] as const);
    const rough = lawOf(dimensions, { model: "exponential" });

    test("each wave moves across or along its direction", () => {
      for (const { wavevector: k, cosine, sine } of randomWaves(rough, kind)(1)) {
        for (const a of [cosine, sine]) {
          const cross: Vector = [k[1] * a[2] - k[2] * a[1], k[2] * a[0] - k[0] * a[2], k[0] * a[1] - k[1] * a[0]];
          const unwanted = kind === "potential" ? Math.hypot(...cross) : Math.abs(dot(k, a));
          if (!(unwanted < 1e-12 * Math.hypot(...k) * Math.hypot(...a))) expect.fail(`${k} and ${a}`);
        }
      }
    });

    test(`the ${lacks} by central differences falls as the square of their step`, () => {
      const field = vectorGenerator(rough, { kind, method: "randomization" }).draw(1, 4);
      const [coarse, fine] = [0.02, 0.01].map((step) => derivativesOf(field, dimensions, 100, step));
      expect(coarse[lacks] / fine[lacks]).toBeCloseTo(4, 2);
      expect(fine[has]).toBeCloseTo(1, 0);
    });

    test(`wavelets have no ${lacks} either`, () => {
      const { draw } = vectorGenerator(rough, { kind, method: "wavelet" });
      const derivatives = resolvedDerivatives(rough, (shortest) => draw(1, shortest));
      expect(derivatives[lacks]).toBeLessThan(0.01);
      expect(derivatives[has]).toBeCloseTo(1, 0);
    });
  },
);

test.each([
  ["randomization", "incompressible", 3, 150],
  ["wavelet", "potential", 2, 30],
])("%s has the variance and correlations: %s, %i dimensions", (method, kind, dimensions, samples) => {
  const options = vectorOptionsSchema.parse({ kind, method, samples });
  const evidence = [...vectorEvidence(lawOf(dimensions), options, 1)].at(-1);
  expect(evidence && verdictOf(evidence).finding).toBe("agrees");
});

test("particles stay even in one kind and gather in the other", () => {
  const [even, gathered] = kinds.map((kind) => {
    const scene = sceneOf(lawOf(2), vectorOptionsSchema.parse({ kind }), 1);
    const [drift, counts] = [new Drift(scene, 1600), new Array(400).fill(0)];
    for (let step = 0; step < 60; step++) drift.advance(0.3);
    for (const place of drift.particles) {
      const [column, row] = [0, 1].map((axis) => Math.floor((20 * place[axis]) / (scene.cells[axis] - 1)));
      counts[column + 20 * row]++;
    }
    // Variance over mean, which is 1 for an even scatter.
    return counts.reduce((sum, count) => sum + (count - 4) ** 2, 0) / 1600;
  });
  expect(Math.abs(even - 1)).toBeLessThan(3 * Math.sqrt(2 / 399));
  expect(gathered).toBeGreaterThan(3);
});

test("what has no isotropic spectrum is refused, and what is left out is said", () => {
  expect(() => lawOf(2, { model: "separableExponential" })).toThrow('or the spectrum "kolmogorov"');
  expect(lawOf(2, { length: [1, 2], nugget: 1 }).notes).toHaveLength(2);
});
