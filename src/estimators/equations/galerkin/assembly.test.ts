import { expect, test } from "vitest";
import { Cholesky } from "../../../math/cholesky.ts";
import { entriesOf, keyOf } from "../../../math/quadrature/keys.ts";
import { orthonormal } from "../../../math/quadrature/polynomials.ts";
import { outside } from "../../../models/network/network.ts";
import { largest, largestGap } from "../../../testing/devices.ts";
import { exactAssembly, tensorAssembly } from "./assembly.ts";
import { Basis } from "./basis.ts";
import { randomConductances } from "./conductances.ts";
import { degreeOf, lowered, tensorSet, totalDegreeSet, weightedSet } from "./indexSets.ts";
import { width } from "./steps.ts";

const side = { kind: "west", from: 0, to: outside, level: 0, near: 1, far: 0, fixed: 0, given: 0 };
const links = {
  "a face": { ...side, kind: "face", to: 1, near: 0.5, far: 0.5 },
  "a held side": side,
  "a leaky side": { ...side, fixed: 0.4 },
  "a river": { ...side, kind: "river", near: 0, fixed: 3 },
};
const logK = { mean: Float64Array.of(0.3, -1), modes: [Float64Array.of(0.9, -0.4), Float64Array.of(0.2, 0.7)] };

/** One link's E[conductance Ψa Ψb], by rows. */
function matrixOf(basis: Basis, assembly, link, field = logK): Float64Array {
  const conduct = assembly.bind(randomConductances([link], field, assembly.highestOrder));
  return Float64Array.from(
    basis.terms.flatMap((_, a) => {
      const rows = new Float64Array(basis.size * width).fill(1, a * width, (a + 1) * width);
      conduct(rows);
      return basis.terms.map((_, b) => rows[b * width]);
    }),
  );
}

test("a lognormal conductance has the tabled moments", () => {
  const basis = new Basis(totalDegreeSet(1, 3));
  const matrix = matrixOf(basis, exactAssembly(basis), side, {
    mean: Float64Array.of(0),
    modes: [Float64Array.of(0.7)],
  });
  const tabled = [1.2776213132, 0.8943349192, 1.9036557567, 2.3700471015];
  expect(largestGap([matrix[0], matrix[1], matrix[5], matrix[11]], tabled)).toBeLessThan(1e-9);
});

test.each(Object.entries(links))("the block of %s is the integral of the model's conductance", (_name, link) => {
  const basis = new Basis(totalDegreeSet(2, 4));
  const entries = basis.terms.map(entriesOf);
  const [integral, step] = [new Float64Array(basis.size ** 2), 0.3];
  for (let x = -12; x < 12; x += step) {
    for (let y = -12; y < 12; y += step) {
      const [near, far] = logK.mean.map((mean, cell) =>
        Math.exp(-mean - x * logK.modes[0][cell] - y * logK.modes[1][cell]),
      );
      const chance = (step ** 2 * Math.exp(-(x * x + y * y) / 2)) / (2 * Math.PI);
      const weight = chance / (link.near * near + link.far * far + link.fixed);
      const along = [x, y].map((value) => orthonormal("gaussian", 4, value));
      const values = entries.map((term) => term.reduce((all, [mode, k]) => all * along[mode][k], 1));
      for (let a = 0; a < basis.size; a++)
        for (let b = 0; b < basis.size; b++) integral[a * basis.size + b] += weight * values[a] * values[b];
    }
  }
  expect(largestGap(matrixOf(basis, exactAssembly(basis), link), integral)).toBeLessThan(1e-11 * largest(integral));
});

test.each([
  ["total", totalDegreeSet(2, 4)],
  ["tensor", tensorSet(2, 3)],
  ["weighted", weightedSet([1, 0.3], 14)],
])("on a %s basis, tensor assembly to twice the degree is exact, symmetric and positive definite", (_name, terms) => {
  const basis = new Basis(terms);
  for (const link of Object.values(links)) {
    const exact = matrixOf(basis, exactAssembly(basis), link);
    const transposed = exact.map((_, k) => exact[(k % basis.size) * basis.size + Math.floor(k / basis.size)]);
    const tensor = matrixOf(basis, tensorAssembly(basis, 2 * basis.degree), link);
    expect(largestGap(tensor, exact)).toBeLessThan(1e-11 * largest(exact));
    expect(largestGap(transposed, exact)).toBeLessThan(1e-13 * largest(exact));
    expect(() => new Cholesky(exact, basis.size)).not.toThrow();
  }
});

test("a chaos of the conductance that is cut short need not be positive definite", () => {
  const basis = new Basis(totalDegreeSet(2, 4));
  expect(() => new Cholesky(matrixOf(basis, tensorAssembly(basis, 1), side), basis.size)).toThrow("not positive");
});

test("the sets have their sizes, and a weighted one the heaviest terms", () => {
  expect([totalDegreeSet(5, 10).length, tensorSet(3, 4).length, totalDegreeSet(0, 3).length]).toEqual([3003, 125, 1]);
  // The weights are 0.2 and 0.5.
  const [a, b] = [(k: number) => keyOf(0, k), (k: number) => keyOf(1, k)];
  expect(weightedSet([2, 5], 6)).toEqual(["", b(1), b(2), a(1), b(3), a(1) + b(1)]);
  expect(new Set(weightedSet([1, 1, 1], 20))).toEqual(new Set(totalDegreeSet(3, 3)));
  expect(weightedSet([0, 1], 231)).toHaveLength(231);
});

test("a mode that loses a degree keeps the lower terms, and leaves the other modes theirs", () => {
  const terms = totalDegreeSet(3, 4);
  const expected = terms.filter((term) => degreeOf(term) <= 3 || entriesOf(term).every(([mode]) => mode !== 1));
  expect(lowered(terms, 1)).toEqual(expected);
});
