import { expect, test } from "vitest";
import { verdictOf } from "../../fields/evidence/verdict.ts";
import { inspectAll, inspectToEnd } from "../../testing/inspection.ts";

const circulant = { method: "circulant" };
const covariance = { model: "exponential", variance: 2, length: [6, 2], angle: 30, nugget: 0.5 };
const plane = { grid: { cells: [12, 8], size: [24, 8], origin: [500, 70] }, field: { mean: 3, covariance } };

test.each([
  ["a column", { cells: [1, 40], size: [1, 40] }, [6, 2], ["y"]],
  ["a plane", plane.grid, [6, 2], ["x", "y", "diagonal"]],
  ["a block", { cells: [8, 6, 4], size: [16, 6, 2] }, [6, 2, 1], ["x", "y", "z", "diagonal"]],
])("an exact generator passes in %s, about a painted mean", async (_, grid, length, directions) => {
  const zones = [{ path: [[0.5, 3]], radius: 2, shift: 5 }];
  const [evidence] = await inspectAll(
    { grid, field: { zones, covariance: { ...covariance, length } } },
    [circulant],
    402,
  );
  expect(evidence.samples).toBe(402);
  expect(evidence.variograms.map(({ direction }) => direction)).toEqual(directions);
  expect(verdictOf(evidence).finding).toBe("agrees");
});

test("the target is the covariance's formula, with the nugget", async () => {
  const [{ variograms }] = await inspectAll(plane, [circulant], 1);
  const [cos, sin] = [Math.sqrt(3) / 2, 0.5];
  const { lags, target } = variograms[2];
  expect(lags[1]).toBeCloseTo(Math.hypot(4, 2), 12);
  expect(target[1]).toBeCloseTo(2.5 - 2 * Math.exp(-Math.hypot((4 * cos + 2 * sin) / 6, (2 * cos - 4 * sin) / 2)), 12);
});

test("a truncated expansion is caught, and loses the variance that its eigenvalues say", async () => {
  // For exp(−|h|/λ) on a unit line, the eigenvalues are 2λ/(1 + λ²w²), where w + 2·atan(λw) = nπ.
  const length = 0.3;
  const kept = [1, 2, 3].reduce((sum, n) => {
    let w = n * Math.PI;
    for (let step = 0; step < 100; step++) w = n * Math.PI - 2 * Math.atan(length * w);
    return sum + (2 * length) / (1 + (length * w) ** 2);
  }, 0);
  const line = { grid: { cells: [100, 1], size: [1, 1] }, field: { covariance: { model: "exponential", length } } };
  const [evidence] = await inspectAll(line, [{ method: "kl", modes: 3 }], 4000);
  const { measured, standardError, stated } = evidence.lostVariance;
  expect(stated).toBeCloseTo(1 - kept, 3);
  expect(Math.abs(measured - (1 - kept))).toBeLessThan(3 * standardError);
  expect(verdictOf(evidence)).toMatchObject({
    finding: "differs",
    text: expect.stringMatching(/the variance is 2\d% too low, and the variogram \(x\) at lag 0.01 is 9\d% too low/),
  });
});

test("a generator that refuses says why, and the others go on", async () => {
  const modes = [
    { method: "kl", modes: 200 },
    { method: "kl", modes: 5 },
  ];
  const [refused, accepted] = (await inspectToEnd(plane, modes, 4)).generators;
  expect(refused.refusal).toContain("field.generator.modes: must be at most 96");
  expect(accepted.evidence?.title).toBe("Karhunen–Loève, modes 5");
});

test.each([
  ["boreholes", { data: [{ at: [510, 73], value: 9 }] }],
  ["boreholes", { data: [{ at: [510, 73], value: 9 }], kriging: "ordinary" }],
  ["facies", { facies: { geometry: "zinnHarvey", connected: "high" } }],
])("%s are left out, and that is said", async (word, addition) => {
  const [{ grid }, field] = [plane, { covariance: { model: "gaussian", length: 3 } }];
  const { notes, generators } = await inspectToEnd({ grid, field: { ...field, ...addition } }, [circulant], 8);
  const [plain] = await inspectAll({ grid, field }, [circulant], 8);
  expect(notes).toEqual([expect.stringContaining(`The ${word} are left out`)]);
  expect(generators[0].evidence?.variograms).toEqual(plain.variograms);
});

test("normal scores are left out with their boreholes", async () => {
  const generator = { method: "sequential", normalScores: true };
  const data = [1, 2, 9].map((value) => ({ at: [500 + value, 73], value }));
  const [evidence] = await inspectAll({ ...plane, field: { covariance, data, generator } }, [generator], 100);
  expect(verdictOf(evidence).finding).toBe("agrees");
});

test("a field without a covariance is refused", async () => {
  await expect(inspectToEnd({ grid: plane.grid }, [circulant], 4)).rejects.toThrow("field.covariance: is needed");
});

test("WebGPU gives the same evidence as WASM", async () => {
  const onGpu = await inspectToEnd(plane, [circulant], 70, "webgpu");
  const [onWasm] = await inspectAll(plane, [circulant], 70);
  expect(onGpu.backend).toBe("webgpu");
  expect(onGpu.generators[0].evidence?.lostVariance.measured).toBeCloseTo(onWasm.lostVariance.measured, 4);
});
