// The figures of docs/methods/estimators/boundary-elements.md.
import { expect, test } from "vitest";
import { percent } from "../../../definition/shares.ts";
import { elementSites, gapsOf, inModes, relativeGap } from "../../../testing/elementSites.ts";
import { solve, unitSquare } from "../../../testing/engine.ts";

function show(title: string, gaps): void {
  console.log(
    title,
    gaps.map(({ name, mean, deviation }) => `${name} ${percent(mean)} ${percent(deviation)}`).join("; "),
  );
}

const thinnest = {
  ...elementSites["a strip of 1,000 to 1, with a well"],
  grid: { cells: [100, 3], size: [1000, 0.01] },
  model: { boundaries: { west: { head: 1 }, east: { head: 0 } }, wells: [{ at: [300, 0.005], rate: -2e-5 }] },
};

test.each(Object.entries({ ...elementSites, "the thinnest strip": thinnest }))(
  "with %s and no options, it has the finite volumes' first order to 15 in 1,000",
  async (title, site) => {
    const { gaps } = await gapsOf(site, {});
    show(title, gaps);
    for (const { name, mean, deviation } of gaps) expect.soft(Math.max(mean, deviation), name).toBeLessThan(0.015);
  },
);

test.each([0.25, 1, 4])(
  "at variance %f the deviations are within a tenth of an ensemble's, or it warns",
  async (variance) => {
    const outputs = {
      head: { quantity: "head" },
      flux: { quantity: "darcyFlux" },
      east: { quantity: "discharge", side: "east" },
    };
    const scenario = { ...unitSquare(32), field: inModes(0.3, 40, variance), outputs };
    const { gaps, warnings } = await gapsOf(scenario, {}, { method: "qmc", samples: 8192 });
    show(`variance ${variance}`, gaps);
    const isClose = gaps.every(({ deviation }) => deviation < 0.1);
    expect(isClose).toBe(!warnings.some((warning) => warning.includes("hold to about")));
  },
);

test("the error under an exponential trend of K falls with the square of the spacing", async () => {
  const places = Array.from({ length: 4000 }, (_, cell) => (cell + 0.5) / 4000);
  const heads = places.map((x) => (Math.exp(-2 * x) - Math.exp(-2)) / (1 - Math.exp(-2)));
  const runWith = async (nodes: number) => {
    const column = { grid: { cells: [4000, 1], size: [1, 0.001] }, field: { mean: places.map((x) => 2 * x) } };
    const { outputs, diagnostics } = await solve({
      ...unitSquare(1),
      ...column,
      estimator: { method: "boundaryElements", nodes },
    });
    return [relativeGap(outputs.head.mean, heads), diagnostics.equations.figures.interiorNodes];
  };
  const [[far, few], [near, many]] = [await runWith(100), await runWith(200)];
  expect(Math.log(far / near) / Math.log(many / few)).toBeGreaterThan(1.8);
});
