import { expect, test } from "vitest";
import { largestGap } from "../testing/devices.ts";
import { probe } from "./eigen/basis.ts";
import { Lu } from "./lu.ts";
import { dot } from "./vectors.ts";

function factored(rows: ArrayLike<number>[]): Lu {
  const factors = new Lu(Float64Array.from(rows.flatMap((row) => Array.from(row))), rows.length);
  expect([...factors.factor()].at(-1)).toBe(1);
  return factors;
}

test.each([2, 4, 7, 33])("%i unknowns come back, with a zero diagonal and rows of any size", (n) => {
  const rows = Array.from({ length: n }, (_, i) =>
    probe(i, n).map((entry, j) => (i === j ? 0 : entry * 1e5 ** (i % 5))),
  );
  const wanted = probe(n, n);
  expect(largestGap(factored(rows).solve(rows.map((row) => dot(row, wanted))), wanted)).toBeLessThan(1e-11);
});

test("a singular matrix is refused", () => {
  expect(() => factored([Float64Array.of(1, 2), Float64Array.of(2, 4)])).toThrow(/singular at column 1/);
});
