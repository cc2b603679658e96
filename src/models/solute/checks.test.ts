import { expect, it } from "vitest";
import { soluteProblems } from "./checks.ts";
import { soluteSchema } from "./schema.ts";

const plane = { cells: [2, 2], size: [1, 1], origin: [0, 0] };
const block = { cells: [2, 2, 2], size: [1, 1, 1], origin: [0, 0, 0] };

it.each([
  [{ dispersivity: [1, 0.1, 0.01] }, ["dispersivity"]],
  [{ inflow: { top: 1 } }, ["inflow", "top"]],
  [{ releases: [{ at: [0, 0, 0], mass: 1 }] }, ["releases", 0, "at"]],
])("takes %j in a block, but not in a plane", (input, path) => {
  const solute = soluteSchema.parse(input);
  expect(soluteProblems(solute, block)).toEqual([]);
  expect(soluteProblems(solute, plane)).toMatchObject([{ path }]);
});
