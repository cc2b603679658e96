import { expect, it } from "vitest";
import { findModes } from "./findModes.ts";

const scenario = {
  grid: { cells: [6, 4], size: [3, 2] },
  field: {
    covariance: { model: "gaussian", length: 2 },
    generator: { method: "kl", modes: 4, eigenpairs: "galerkin", basis: "constant", terms: 2 },
    data: [{ at: [1, 1], value: 0 }],
  },
} satisfies Parameters<typeof findModes>[0];

it("keeps the scenario's terms and basis only for its own way", () => {
  expect(findModes(scenario, { modes: 3 }).way).toEqual({
    modes: 3,
    eigenpairs: "galerkin",
    basis: "constant",
    terms: 2,
  });
  const { way, warnings } = findModes(scenario, { eigenpairs: "jointAxes" });
  expect(way).toEqual({ modes: 4, eigenpairs: "jointAxes" });
  expect(warnings.at(-1)).toMatch(/without boreholes/);
});

it.each([
  [{ modes: 0.5 }, /generator\.modes/],
  [{ modes: 25 }, /at most 24/],
  [{ eigenpairs: "matrix", terms: 3 }, /terms: needs/],
  [{ eigenpairs: "jointAxes", basis: "legendre" }, /basis: needs/],
] as const)("refuses %j", (changes, message) => {
  expect(() => findModes(scenario, changes)).toThrow(message);
});
