import { describe, expect, test } from "vitest";
import { realizationFiles } from "../../io/export.ts";
import { normalCdf } from "../../math/normal.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { burgersCase } from "../../testing/burgers.ts";
import { solve, unitSquare } from "../../testing/engine.ts";
import { Godunov } from "./godunov.ts";

const small = burgersCase({ method: "mc", samples: 4 }, 200);

function column(cells, leftState, options = {}) {
  const { model, grid } = parseScenario({
    ...burgersCase({ method: "mc" }, cells),
    model: { type: "burgers", ...options },
  });
  return new Godunov(model, grid, leftState, 1);
}

test.each([
  [200, -0.929],
  [400, -0.463],
  [800, -0.231],
  [1600, -0.116],
])("on %i cells the energy errs by %f from 250 + 25 U", (cells, error) => {
  const godunov = column(cells, 5);
  const energy = godunov.profileAt(1).reduce((sum, u) => sum + (5 * u * u) / cells, 0);
  expect(Math.abs((energy - 375) / error - 1)).toBeLessThan(0.05);
  expect(godunov.imbalance).toBeLessThan(1e-13);
});

test("a rising jump opens into a fan through u = 0, and a shock can run west", () => {
  const gap = (profile, exact) =>
    profile.reduce((sum, u, cell) => sum + Math.abs(u - exact(-5 + (cell + 0.5) / 100)) / 100, 0);
  const fan = column(1000, -2, { west: -2, east: 3 }).profileAt(1);
  expect(gap(fan, (x) => Math.max(-2, Math.min(3, x)))).toBeLessThan(0.1);
  const shock = column(1000, 1, { west: 1, east: -3, jump: 2 }).profileAt(1);
  expect(gap(shock, (x) => (x < 1 ? 1 : -3))).toBeLessThan(0.03);
});

test("an earlier output does not change a later one", () => {
  const interrupted = column(200, 3);
  interrupted.profileAt(0.3337);
  expect(interrupted.profileAt(1)).toEqual(column(200, 3).profileAt(1));
});

describe("U has the truncated lognormal's mean", () => {
  const exact = (Math.exp(2) * normalCdf(Math.log(10) - 2.5)) / normalCdf(Math.log(10) - 1.5);
  const outputs = { U: { quantity: "profile", time: 0.1, at: [-2, 0.5] }, u: { quantity: "profile", times: [0, 0.1] } };
  test.each([
    { method: "mc", samples: 2000 },
    { method: "qmc" },
    { method: "mlmc", target: "U", tolerance: 0.1 },
    { method: "mlqmc", target: "U", tolerance: 0.02 },
    { method: "mlcdf", target: "U", tolerance: 0.03, strata: 4, levels: 2 },
    { method: "tensor", points: 12 },
    { method: "smolyak", level: 6 },
    { method: "stroud" },
    { method: "hdmr" },
    { method: "anova" },
  ])("by $method", async (estimator) => {
    const { U, u } = (await solve({ ...burgersCase(estimator, 200), outputs })).outputs;
    // Rules of two or three points are within 2%.
    const allowed = U.standardError
      ? 4 * U.standardError
      : ["tensor", "smolyak"].includes(estimator.method)
        ? 1e-3
        : 0.08;
    expect(Math.abs(U.mean - exact)).toBeLessThan(allowed);
    expect(Math.abs(u.frames[0].mean[60] - exact)).toBeLessThan(allowed + 0.02);
    expect(u.frames[0].mean[199]).toBeCloseTo(0, 3);
  });
});

test("when WebGPU is asked for, the result says that it did not run", async () => {
  const { backend, warnings, outputs } = await solve(small, { backend: "webgpu" });
  expect(backend).toBe("wasm");
  expect(warnings.join()).toContain("WebGPU was not used");
  expect(outputs).toEqual((await solve(small)).outputs);
});

test.each([
  [{ outputs: { h: { quantity: "head" } } }, 'outputs.h.quantity: the model "burgers" has no "head"; use "profile" or'],
  [{ outputs: { e: { quantity: "energy", time: 1, dataWorth: {} } } }, "outputs.e.dataWorth: the model"],
  [{ outputs: { e: { quantity: "energy", time: 1e6 } } }, "cells × time steps"],
  [{ field: unitSquare(4).field }, 'field.covariance: the model "burgers" has no aquifer'],
  [{ field: { data: [{ at: [0, 0], value: 1 }] } }, 'field.data: the model "burgers" has no aquifer'],
  [{ grid: { cells: [8, 8], size: [1, 1] } }, 'grid.cells: the model "burgers" needs a column'],
  [{ model: { type: "burgers", jump: 6 } }, "model.jump: 6 is outside the grid"],
  [{ model: { type: "burgers", largest: 0.001 } }, "model.largest: 0.001 cuts off"],
  [{ model: { type: "burgers", wells: [] } }, "model.wells: unknown key"],
  [{ model: { type: "burger" } }, 'not "burger"; did you mean "burgers"'],
  [{ model: unitSquare(4).model }, 'outputs.energy.quantity: "energy" needs the model "burgers"'],
])("%j is refused", (change, message) => {
  expect(() => parseScenario({ ...small, ...change })).toThrow(message);
});

test("there is no K to export", () => {
  expect(() => realizationFiles(parseScenario(small), 0, [])).toThrow(
    'model.type: "burgers" is along a column and has no aquifer',
  );
});
