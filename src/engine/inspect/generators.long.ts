import { expect, test } from "vitest";
import { verdictOf } from "../../fields/evidence/verdict.ts";
import { generators } from "../../fields/generators/generators.ts";
import { inspectAll } from "../../testing/inspection.ts";

const grids = [
  { cells: [120, 1], size: [120, 1] },
  { cells: [12, 10], size: [24, 10] },
  { cells: [6, 5, 4], size: [12, 5, 4] },
];
const cases = generators.flatMap(({ name }) => grids.map((grid) => ({ method: name, grid })));

test.each(cases)("$method draws an anisotropic field on $grid.cells", async ({ method, grid }) => {
  const covariance = {
    model: "matern",
    variance: 2,
    nugget: 0.1,
    length: [3, 1.5, 1].slice(0, grid.cells.length),
    angle: 30,
  };
  const generator = method === "kl" ? { method, modes: 120 } : { method };
  const [evidence] = await inspectAll({ grid, field: { mean: 3, covariance } }, [generator], 1000);
  const { finding, text } = verdictOf(evidence, 0.01 / cases.length);
  expect(finding, text).toMatch(/agrees|close/);
});
