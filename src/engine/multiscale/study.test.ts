import { expect, test } from "vitest";
import type { Groundwater } from "../../models/groundwater/schema.ts";
import { parseScenario } from "../../scenario/parse.ts";
import type { ScenarioInput } from "../../scenario/schema.ts";
import { solve } from "../../testing/engine.ts";
import { plainFlow } from "../../testing/plainFlow.ts";
import { studyMultiscale } from "../node/multiscale.ts";
import { solverOfKind, viewSolver } from "./study.ts";

const boundaries = { west: { head: 12 }, east: { head: 10 } };

function site(model: object = {}, rest: object = {}): ScenarioInput {
  return {
    precision: "double",
    grid: { cells: [16, 12], size: [8, 3] },
    field: { mean: 1, covariance: { model: "exponential", variance: 2, length: 1 } },
    model: { boundaries, ...model },
    outputs: { head: { quantity: "head" } },
    estimator: { method: "mc", samples: 1 },
    ...rest,
  };
}

test.each(["gmsfem", "mixedGmsfem", "msfem", "ensemble"] as const)(
  "the view of %s has a run's heads, and their error against elimination",
  async (kind) => {
    const model = { recharge: 0.2, wells: [{ at: [5.2, 1.1], rate: -3 }] };
    const scenario = parseScenario(site(model));
    const { solver, logK, heads, figures } = await viewSolver(
      scenario,
      solverOfKind(scenario, { kind, basis: 2, coarse: 3 }),
      0,
    );
    const { head } = (await solve(site({ ...model, solver }))).outputs;
    expect(head).toMatchObject({ mean: Array.from(heads, (value) => expect.closeTo(value, 7)) });

    const direct = plainFlow(scenario.grid, scenario.model as Groundwater, logK).heads;
    const mean = direct.reduce((sum, value) => sum + value) / direct.length;
    const missed = Math.hypot(...direct.map((value, cell) => value - heads[cell]));
    expect(figures.error.head).toBeCloseTo(missed / Math.hypot(...direct.map((value) => value - mean)), 8);
  },
);

test("the energy error falls as the basis grows, and a complete mixed space is exact", async () => {
  const { rows } = await studyMultiscale(site(), {
    coarse: 2,
    snapshots: 0,
    solvers: ["gmsfem", "mixedGmsfem"],
    basis: [8, 1, 4, 2],
  });
  const errors = rows.map(({ figures }) => figures?.error.flux ?? Number.NaN);
  for (const row of [1, 2, 3, 5, 6, 7]) expect(errors[row]).toBeLessThan(errors[row - 1]);
  expect(errors[7]).toBeLessThan(1e-8);
});

test("the scenario's solver lends its options to solvers of the same method", () => {
  const scenario = parseScenario(site({ solver: { method: "gmsfem", coarse: [4, 2], snapshots: 3, offline: 5 } }));
  const mixed = (basis: number) => solverOfKind(scenario, { kind: "mixedGmsfem", basis });
  expect(mixed(5)).toMatchObject({ form: "mixed", coarse: [4, 2], snapshots: 3, offline: 5 });
  expect(mixed(6)).not.toHaveProperty("offline", 5);
});

test("solvers without a basis size grow by their coarse grid, down to blocks of two cells", async () => {
  const { rows } = await studyMultiscale(site(), { solvers: ["globalMsfem", "twoLevel"], coarse: 3 });
  expect(rows.map(({ kind, coarse }) => `${kind} ${coarse}`)).toEqual([
    "globalMsfem 3,3",
    "globalMsfem 6,6",
    "twoLevel 3,3",
  ]);
  for (const { figures } of rows) expect(figures?.error.flux).toBeLessThan(1e-6);
});

test("a place has its own functions, cropped to the blocks that touch it", async () => {
  const scenario = parseScenario(site());
  const near = async (kind: "gmsfem" | "mixedGmsfem", place: [number, number]) =>
    (await viewSolver(scenario, solverOfKind(scenario, { kind, basis: 3, coarse: 4 }), 0)).basis.near(place);
  const [node, edge] = [await near("gmsfem", [8.6, 5.5]), await near("mixedGmsfem", [8.2, 4.4])];
  // A coarse node is a fine cell.
  expect(node).toMatchObject({ at: [8.5, 6.5] });
  expect(edge).toMatchObject({ at: [8, 4.5], corner: [4, 3], cells: [8, 3] });
  expect([node?.functions.length, edge?.functions.length]).toEqual([3, 3]);
  expect(Math.max(...(edge?.functions[0].values ?? []))).toBe(1);
});

test("what cannot be solved is refused, row by row or as a whole", async () => {
  const flood = site({ type: "twoPhase" }, { outputs: { oil: { quantity: "oilRecovery", time: 1 } } });
  const { rows } = await studyMultiscale(flood, { solvers: ["gmsfem", "globalMsfem"], basis: [2], refine: [1] });
  expect(rows[0].refusal).toContain('"mixed"');
  expect(rows[1].figures?.error.flux).toBeLessThan(1e-8);
  await expect(studyMultiscale(site(), { coarse: 13 })).rejects.toThrow("does not fit");
  await expect(studyMultiscale(site({ unconfined: {} }))).rejects.toThrow("steady and confined");
  await expect(studyMultiscale(site({}, { grid: { cells: [4, 4, 4], size: [1, 1, 1] } }))).rejects.toThrow("two axes");
});
