import { expect, test } from "vitest";
import { parseScenario } from "../../scenario/parse.ts";
import { leadingModes } from "./modes.ts";
import { exponentialMode, separableModes } from "./separableModes.ts";

function siteOf(covariance: object, cells = [48, 40], more = {}) {
  const { grid, field } = parseScenario({
    grid: { cells, size: cells.map(() => 1) },
    field: { covariance, generator: { method: "kl", modes: 6, eigenpairs: "closedForm" }, ...more },
    outputs: { logK: { quantity: "logK" } },
  });
  if (!field.covariance) throw new Error("The field is random.");
  return [grid, field.covariance, 6] as const;
}

const layered = { model: "separableExponential", length: [0.2, 0.125] };

test("the eigenvalues of the column of Ding et al. (2008) and the square of Ganis et al. (2008)", () => {
  for (const [mode, value] of [5.146557, 2.08357, 0.911479].entries())
    expect(Math.abs(10 * exponentialMode(mode, 10, 4).share - value)).toBeLessThan(1e-6);
  const { eigenvalues, keptVariance } = separableModes(...siteOf(layered));
  for (const [mode, value] of [0.075213, 0.058552, 0.047679, 0.042041, 0.037117, 0.029635].entries())
    expect(Math.abs(eigenvalues[mode] / (48 * 40) - value)).toBeLessThan(1e-6);
  expect(keptVariance).toBeCloseTo(0.29, 3);
});

test.each([
  [[24, 20], layered.length],
  [
    [12, 10, 8],
    [0.4, 0.3, 0.5],
  ],
])(
  "from %j cells, the matrix's modes approach the closed form at second order, with the same signs",
  (counts, length) => {
    const [coarse, fine] = [counts, counts.map((count) => 2 * count)].map((cells) => {
      const [exact, discrete] = [separableModes, leadingModes].map((modes) =>
        modes(...siteOf({ ...layered, length }, cells)),
      );
      return Math.sqrt(exact.vectors.reduce((sum, value, k) => sum + (value - discrete.vectors[k]) ** 2, 0));
    });
    expect(fine).toBeLessThan(0.01);
    expect(Math.log2(coarse / fine)).toBeCloseTo(2, 0);
  },
);

test("the eigenvalues of a block are the largest products of its axes' own", () => {
  const length = [0.4, 0.1, 2];
  const [x, y, z] = length.map((scale) =>
    Array.from({ length: 30 }, (_, index) => exponentialMode(index, 1, scale).share),
  );
  const products = x.flatMap((a) => y.flatMap((b) => z.map((c) => 64 * a * b * c))).sort((a, b) => b - a);
  const [grid, covariance] = siteOf({ ...layered, length }, [4, 4, 4]);
  expect([...separableModes(grid, covariance, 30).eigenvalues]).toEqual(products.slice(0, 30));
});

test("extreme lengths give a constant field, or white noise", () => {
  expect(exponentialMode(0, 1, 1e20).share).toBeCloseTo(1, 12);
  expect(exponentialMode(0, 1, 1e20).at(0.3)).toBeCloseTo(1, 9);
  expect(exponentialMode(2, 1, 1e-20).at(1 / 6)).toBeCloseTo(Math.SQRT2, 9);
});

test("other fields are refused", () => {
  const refusal = /field.generator.eigenpairs: "closedForm" needs/;
  for (const change of [{ model: "exponential" }, { angle: 30 }, { nugget: 0.1 }])
    expect(() => siteOf({ ...layered, ...change })).toThrow(refusal);
  expect(() => siteOf(layered, [8, 8], { data: [{ at: [0.5, 0.5], value: 1 }] })).toThrow(refusal);
});
