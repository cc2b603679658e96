import { expect, test } from "vitest";
import { largest, largestGap } from "../../testing/devices.ts";
import { covariancesWith } from "../generators/rejection/chain.ts";
import { ensembleOf, errorsOf } from "./ensemble.ts";
import { evidenceOf } from "./evidence.ts";
import { ScatteredField } from "./scatter.ts";
import { meshPoints, testRegion, testScatter } from "./subjects.ts";
import { chainOf, lawsWithin, matrixOf } from "./windows.ts";
import { determinantMoments, expectedDifference, expectedVarianceError } from "./wishart.ts";

const mesh = (side) => meshPoints(testRegion(side), side);

function fieldOf(name, points, options = {}) {
  return new ScatteredField(testScatter(name, points), {
    bound: 5,
    window: 40,
    method: "inverse",
    seed: 1,
    ...options,
  });
}

function rasterOf(name) {
  const { covariance } = testScatter(name, []);
  return { covariance, nodes: mesh(11).map((at) => covariance.siteAt(at)) };
}

function samplesOf(field, length) {
  return Array.from({ length }, (_, sample) => field.draw(sample));
}

test("the loop accepts a quarter of its proposals for white noise", () => {
  const field = fieldOf("whiteNoise", mesh(11), { method: "loop" });
  for (let sample = 0; field.sampler.counts.proposals < 1e6; sample++) field.draw(sample);
  expect(Math.abs(field.sampler.acceptanceRate - 0.2507)).toBeLessThan(0.002);
  expect(field.warnings).toEqual([]);
});

test.each(["inverse", "loop"])("by %s, white noise cut at 2 keeps 77.4% of its variance", (method) => {
  const field = fieldOf("whiteNoise", mesh(5), { method, bound: 2 });
  expect(largest(samplesOf(field, 1000).map(largest))).toBeLessThan(2);
  const { measured, standardError, stated } = evidenceOf(field, 2000, 0).lostVariance;
  expect(Math.abs(measured - 0.226259)).toBeLessThan(4 * standardError);
  expect(stated).toBeCloseTo(0.226259, 2);
});

test("on a smooth field the loop stalls, and says so", () => {
  const field = fieldOf("shinozuka", mesh(11), { method: "loop" });
  const { variograms } = evidenceOf(field, 200, 0);
  expect(field.warnings.join()).toMatch(/0.0001% of the variance is drawn as a nugget.*loop stalls in/);
  const [{ empirical, target, standardError }] = variograms;
  expect(largest(empirical.map((value, lag) => (value - target[lag]) / standardError[lag]))).toBeLessThan(4);
});

test("in raster order a Wiener sheet adds unit steps to three neighbours, and Brown's determinant is as known", () => {
  const variancesOf = (name) => {
    const { nodes, covariance } = rasterOf(name);
    const laws = lawsWithin(nodes, covariance);
    return { nodes, laws, variances: laws.map(({ deviation }, node) => deviation ** 2 * nodes[node].variance) };
  };
  const { nodes, laws, variances } = variancesOf("wiener");
  expect(largest(variances.map((variance) => variance - 1))).toBeLessThan(1e-9);
  laws.forEach(({ offsets, weights }, node) => {
    const expected = node % 11 ? { "-1": 1, "-11": 1, "-12": -1 } : { "-11": 1 };
    const unscaled = weights.map((weight, k) => (weight * nodes[node].deviation) / nodes[k].deviation);
    expect(
      largestGap(
        unscaled,
        offsets.map((offset) => expected[offset] ?? 0),
      ),
    ).toBeLessThan(1e-9);
  });
  expect(variancesOf("brown").variances.reduce((sum, variance) => sum + Math.log(variance), 0)).toBeCloseTo(
    -59.0743,
    4,
  );
});

test.each([
  ["whiteNoise", 11, 0.247],
  ["wiener", 2926, 0.0401],
  ["brown", 811.769, 0.0376],
  ["shinozuka", 47.3146, 0.0614],
])("%s has its known norm, and expected error at 2,000 samples", (name, norm, error) => {
  const { nodes, covariance } = rasterOf(name);
  expect(Math.hypot(...matrixOf(nodes, (a, b) => covariance.between(a, b))) / norm).toBeCloseTo(1, 5);
  const trace = nodes.reduce((sum, { variance }) => sum + variance, 0);
  expect(expectedDifference(trace, norm, 1999) / error).toBeCloseTo(1, 2);
});

test("the errors of a small matrix, and Wishart's moments, are as worked by hand", () => {
  const errors = errorsOf(Float64Array.of(2, 1, 1, 4), Float64Array.of(1, 0, 0, 4), 2);
  expect(errors).toEqual({
    difference: Math.sqrt(3) / Math.sqrt(17),
    global: 1 - Math.sqrt(22) / Math.sqrt(17),
    variance: 0.5,
    local: 1,
  });
  expect(determinantMoments(121, 1999).mean).toBeCloseTo(0.02455, 5);
  expect(determinantMoments(1, 8).deviation).toBeCloseTo(0.5, 12);
  expect(expectedVarianceError(2)).toBeCloseTo(2 / Math.E, 12);
});

test("an ensemble follows Wishart's law", () => {
  const trials = 1500;
  const { stages, variances } = ensembleOf(fieldOf("wiener", mesh(2)), { samples: 30, trials });
  for (const { difference, variance, determinant, theory } of stages.slice(-3)) {
    expect(Math.abs(determinant.mean - theory.determinant.mean)).toBeLessThan(
      (4 * theory.determinant.deviation) / Math.sqrt(trials),
    );
    expect(Math.abs(variance.mean - theory.variance)).toBeLessThan((4 * variance.deviation) / Math.sqrt(trials));
    expect(Math.abs(Math.hypot(difference.mean, difference.deviation) - theory.difference)).toBeLessThan(
      (6 * difference.deviation) / Math.sqrt(trials),
    );
  }
  const width = variances.edges[1] - variances.edges[0];
  expect(largestGap(variances.density, variances.theory)).toBeLessThan(
    4 * Math.sqrt(largest(variances.theory) / width / trials),
  );
});

test("a 16 × 16 window moved along 308 lines is exact inside, and 3% off at a lag of 24", () => {
  const { covariance } = testScatter("shinozuka", []);
  const sites = covariance.whitened(1e-6);
  const siteOf = (node) => sites.siteAt([Math.floor(node / 16), node % 16]);
  const base = lawsWithin(
    Array.from({ length: 256 }, (_, node) => siteOf(node)),
    sites,
  );
  const chain = chainOf(Array.from({ length: 16 * 308 }, (_, node) => base[node < 256 ? node : 240 + (node % 16)]));
  const worstAtLag = new Array(308).fill(0);
  for (let reference = 16 * 307; reference < 16 * 308; reference++) {
    covariancesWith(reference, chain).forEach((drawn, node) => {
      const lag = 307 - Math.floor(node / 16);
      worstAtLag[lag] = Math.max(worstAtLag[lag], Math.abs(drawn - sites.between(siteOf(node), siteOf(reference))));
    });
  }
  expect(largest(worstAtLag.slice(0, 16))).toBeLessThan(1e-8);
  expect(Math.abs(largest(worstAtLag) - 0.03)).toBeLessThan(0.002);
  expect(worstAtLag.indexOf(largest(worstAtLag))).toBe(24);
});
