import { expect, test } from "vitest";
import { inspectAll } from "../../testing/inspection.ts";
import { verdictOf } from "../evidence/verdict.ts";

const plane = { cells: [8, 6], size: [16, 6], origin: [300, -40] };
const block = { cells: [4, 4, 3], size: [8, 4, 3], origin: [300, -40, 7] };
const covariances = [
  { model: "wiener", variance: 0.5, length: 4 },
  { model: "brown", length: 3, nugget: 0.2 },
  { model: "formula", formula: "exp(-h) * tanh(x1) * tanh(x2)", length: 5, angle: 20 },
];
const cases = [plane, block].flatMap((grid) => covariances.map((covariance) => ({ grid, covariance })));

test.each(cases)("every generator that takes $covariance.model on $grid.cells draws it", async (input) => {
  const [{ grid, covariance }, kl] = [input, { method: "kl", modes: 48 }];
  const [modes, rejection, ...approximate] = await inspectAll(
    { grid, field: { covariance, generator: kl } },
    [
      kl,
      { method: "rejection" },
      ...["galerkin", "jointAxes", "axisByAxis"].map((eigenpairs) => ({ ...kl, eigenpairs })),
    ],
    4000,
  );
  for (const exact of [modes, rejection]) expect(verdictOf(exact, 0.01 / 12).finding, exact.title).toBe("agrees");
  for (const { title, lostVariance } of approximate) {
    const { measured, standardError, stated } = lostVariance;
    expect(Math.abs(measured - Number(stated)), title).toBeLessThan(4 * standardError);
    expect(stated, title).toBeLessThan(0.5);
  }
});
