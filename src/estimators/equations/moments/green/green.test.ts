import { describe, expect, test } from "vitest";
import { parseScenario } from "../../../../scenario/parse.ts";
import { largest, largestGap } from "../../../../testing/devices.ts";
import { solve, unitSquare } from "../../../../testing/engine.ts";
import { momentSites } from "../../../../testing/momentSites.ts";

const boundaries = { west: { head: 0 }, east: { head: 0 }, south: { head: 0 }, north: { head: 0 } };
const green = (more = {}) => ({ method: "moments", equations: "green", ...more });
const square = (cells, model, at, field = {}) => ({
  grid: { cells: typeof cells === "number" ? [cells, cells] : cells, size: [1, 1] },
  field,
  model: { boundaries, ...model },
  outputs: { head: { quantity: "head", at } },
  estimator: green(),
});
const headOf = async (scenario, more = {}) => (await solve({ ...scenario, estimator: green(more) })).outputs.head;

describe("the Green's function", () => {
  /** Lumped less subtracted, for a unit well. The second material fills the eastern fifth. */
  async function gap(cells, contrast, well, at) {
    const mean = Array.from({ length: cells ** 2 }, (_, cell) =>
      cell % cells >= 0.8 * cells ? Math.log(contrast) : 0,
    );
    const scenario = { ...square(cells, { wells: [{ at: well, rate: 1 }] }, at, { mean }), precision: "double" };
    return (await headOf(scenario, { singularity: "lumped" })).mean - (await headOf(scenario)).mean;
  }

  test.each([10, 0.1])("parts from the lumped one as published, at a contrast of %d", async (contrast) => {
    for (const cells of [40, 50]) {
      const beside = await gap(cells, contrast, [0.405, 0.505], [0.405 + 1 / cells, 0.505]);
      expect(Math.abs(beside - 7.3e-3)).toBeLessThan(2e-4);
    }
    const [coarse, fine] = [
      await gap(15, contrast, [0.3, 0.5], [0.5, 0.5]),
      await gap(45, contrast, [0.3, 0.5], [0.5, 0.5]),
    ];
    expect(Math.abs(Math.log(coarse / fine) / Math.log(3) - 2)).toBeLessThan(0.3);
  });

  test.each([11, 17])(
    "tends to a square's series at order 2 even beside the source, from 11 by %d cells",
    async (rows) => {
      async function errorOn(times) {
        const [low, high] = [0.5, 0.5 + 1 / (11 * times)];
        let exact = 0;
        for (let k = Math.PI; k < 600; k += 2 * Math.PI)
          exact += (2 * Math.sinh(k * low) * Math.sinh(k * (1 - high))) / (k * Math.sinh(k));
        const model = { thickness: 2, wells: [{ at: [low, 0.5], rate: 6 }] };
        return (
          (await headOf(square([11 * times, rows * times], model, [high, 0.5], { mean: Math.log(3) }))).mean - exact
        );
      }
      expect(Math.abs(Math.log((await errorOn(1)) / (await errorOn(3))) / Math.log(3) - 2)).toBeLessThan(0.3);
    },
  );

  test("is that of a K which grows smoothly", async () => {
    // With K = (1 + x)², √K·h is harmonic, so G is the uniform square's over the roots of K at its two points.
    const mean = Array.from({ length: 441 }, (_, cell) => 2 * Math.log(1 + ((cell % 21) + 0.5) / 21));
    const [model, at] = [{ wells: [{ at: [0.5, 0.5], rate: 1 }] }, [0.5 + 1 / 21, 0.5]];
    const [uniform, growing] = [await headOf(square(21, model, at)), await headOf(square(21, model, at, { mean }))];
    expect(Math.abs(growing.mean * 1.5 * (1 + at[0]) - uniform.mean)).toBeLessThan(5e-4);
  });
});

describe("the moments", () => {
  /** At the centre of the unit square, under a unit recharge. */
  const mound = 0.0736713533;

  test("of a recharge that is random as a whole converge at order 2", async () => {
    const model = { recharge: 2, randomRecharge: { deviation: 3, model: "gaussian", length: 1e4 } };
    const errors = [];
    for (const cells of [9, 27]) {
      const { mean, variance } = await headOf(square(cells, model, [0.5, 0.5]));
      errors.push([mean / (2 * mound) - 1, variance / (3 * mound) ** 2 - 1]);
    }
    for (const moment of [0, 1]) {
      expect(Math.abs(errors[1][moment])).toBeLessThan(1e-3);
      expect(Math.log(errors[0][moment] / errors[1][moment]) / Math.log(3)).toBeCloseTo(2, 1);
    }
  });

  test("of a K that is random as a whole are those of 1 / K", async () => {
    const field = { covariance: { model: "gaussian", variance: 0.1, length: 1e4 } };
    const scenario = square(15, { recharge: 1 }, [0.5, 0.5], field);
    const [first, second] = [await headOf(scenario, { order: 1 }), await headOf(scenario)];
    expect(first.mean / mound).toBeCloseTo(1, 2);
    expect((second.mean - first.mean) / mound).toBeCloseTo(0.05, 3);
    expect(second.variance / mound ** 2).toBeCloseTo(0.1, 2);
  });

  const site = momentSites["a confined plane"];
  const stressed = { ...site, model: { ...site.model, rivers: [{ ...site.model.rivers[0], depth: undefined }] } };
  const covariance = { model: "exponential", variance: 0.2, length: 6 };
  const zones = [{ path: [[12, 4]], radius: 3, shift: 2 }];

  test.each([
    ["boreholes", stressed, { covariance, zones, data: [{ at: [5, 5], value: 1 }] }],
    ["facies", stressed, { covariance, facies: { geometry: "contact", position: 8, deviation: 0 } }],
    ["nothing to hold a head", momentSites["a sealed box"], { covariance }],
  ])("with lumped sources are those of the covariance equations, with %s", async (_name, site, field) => {
    const outputs = { ...site.outputs, logK: { quantity: "logK" } };
    const scenario = { ...site, outputs, field, precision: "double" };
    const ours = await solve({ ...scenario, estimator: green({ singularity: "lumped" }) });
    const theirs = await solve({ ...scenario, estimator: { method: "moments", equations: "covariance" } });
    for (const name of Object.keys(outputs)) {
      for (const moment of ["mean", "variance"]) {
        const [one, other] = [ours, theirs].map(({ outputs }) =>
          [outputs[name][moment]].flatMap((v) => (v.length ? [...v] : v)),
        );
        expect(largestGap(one, other)).toBeLessThanOrEqual(1e-8 * largest(other));
      }
    }
  });

  const randomRecharge = { deviation: 0.02, length: [6, 2], angle: 30 };
  const { east, held, river, meanFlux } = site.outputs;
  const inPlane = {
    east,
    held,
    river,
    meanFlux,
    point: { quantity: "head", at: [5, 2] },
    box: { ...meanFlux, quantity: "head" },
  };
  const block = {
    grid: { cells: [5, 4, 3], size: [18, 9, 9] },
    model: { verticalRatio: 0.01, boundaries: { east: { head: 7 } } },
    outputs: { east, top: { quantity: "head", at: [4, 4, 8] }, bottom: { quantity: "head", at: [4, 4, 1] } },
  };

  test.each([
    ["a plane", { ...stressed, outputs: inPlane }],
    ["a block", block],
  ])("of random recharge on %s are those of an ensemble", async (_name, site) => {
    const samples = 2000;
    const scenario = { ...site, field: { zones }, model: { ...site.model, randomRecharge } };
    const exact = await solve({ ...scenario, estimator: { method: "moments", singularity: "lumped" } });
    const drawn = await solve({ ...scenario, estimator: { method: "mc", samples } });
    expect([...exact.warnings, ...drawn.warnings]).toEqual([]);
    for (const name of Object.keys(site.outputs)) {
      const [ours, theirs] = [exact.outputs[name], drawn.outputs[name]];
      expect(Math.abs(ours.mean - theirs.mean)).toBeLessThan(4 * theirs.standardError);
      expect(Math.abs(theirs.variance / ours.variance - 1)).toBeLessThan(4 * Math.sqrt(2 / samples));
    }
  });

  test("warn as under any given inflow, though the mean recharge is 0", async () => {
    const warningsAt = async (variance) => {
      const { field, grid } = unitSquare(6, variance);
      const model = { randomRecharge: { deviation: 1, length: 0.3 } };
      return (await solve(square(grid.cells, model, [0.5, 0.5], field))).warnings;
    };
    expect(await warningsAt(0.25)).toEqual([]);
    expect(await warningsAt(0.5)).toEqual([expect.stringMatching(/under given inflows/)]);
  });
});

test.each([
  [{ estimator: green({ order: 3 }) }, /estimator.order/],
  [{ grid: { cells: [30, 4], size: [1, 1] }, estimator: green({ singularity: "subtracted" }) }, /use "lumped"/],
  [{ model: { boundaries, unconfined: {} } }, /confined flow only/],
  [{ grid: { cells: [400, 400], size: [1, 1] }, outputs: { head: { quantity: "head" } } }, /fewer cells/],
])("refuses %j", (change, message) => {
  expect(() => parseScenario({ ...square(8, {}, [0.5, 0.5]), ...change })).toThrow(message);
});
