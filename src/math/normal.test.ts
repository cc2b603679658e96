import { expect, test } from "vitest";
import { normalCdf } from "./normal.ts";

// The values are those of the C library's erfc.
test.each([
  [-2.9, 1.86581330038404e-3],
  [-3, 1.3498980316301e-3],
  [-8, 6.22096057427182e-16],
  [-20, 2.75362411860633e-89],
])("Φ(%f) keeps its relative accuracy", (x, exact) => {
  expect(normalCdf(x) / exact).toBeCloseTo(1, 11);
});

test("Φ never falls, and goes from 0 to 1", () => {
  const values = Array.from({ length: 10_001 }, (_, k) => normalCdf(k / 100 - 50));
  expect(values).toEqual(values.toSorted((a, b) => a - b));
  expect([values[0], values.at(-1)]).toEqual([0, 1]);
});
