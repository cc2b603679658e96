import { expect, test } from "vitest";
import { openWasmDevice } from "../../backend/wasm/device.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { solve, unitSquare } from "../../testing/engine.ts";
import { flowBy } from "../../testing/multiscale.ts";
import { cutsOf } from "./coarseGrid.ts";

const square = unitSquare(16);
const msfem = { method: "msfem", coarse: 2 };

function scenarioWith(solver: object, model: object = {}, rest: object = {}) {
  return { ...square, model: { ...square.model, ...model, solver }, ...rest };
}

test("blocks that do not divide the grid differ by one cell", () => {
  expect(cutsOf(50, 8)).toEqual([0, 6, 13, 19, 25, 31, 38, 44, 50]);
});

test("a run reports the worst error of its first four realizations, and warns of a large one", async () => {
  const errors: number[] = [];
  for (let first = 0; first < 4; first++) {
    const [found, fine] = await Promise.all(
      [msfem, { method: "multigrid" }].map((solver) => flowBy(solver, square, undefined, first)),
    );
    const mean = fine.heads.reduce((sum, head) => sum + head) / fine.heads.length;
    const missed = Math.hypot(...found.heads.map((head, cell) => head - fine.heads[cell]));
    errors.push(missed / Math.hypot(...fine.heads.map((head) => head - mean)));
  }
  const estimator = { method: "mc", samples: 12 };
  const { diagnostics, warnings } = await solve(scenarioWith(msfem, {}, { estimator }));
  expect(diagnostics.flow?.multiscaleError?.checked).toBe(4);
  expect(diagnostics.flow?.multiscaleError?.head).toBeCloseTo(Math.max(...errors), 4);
  expect(warnings.join()).toMatch(/multiscale solver is off by up to/);
  expect((await solve(scenarioWith({ ...msfem, coarse: 16 }, {}, { estimator }))).warnings).toEqual([]);
});

test("still water has no error to speak of", async () => {
  const still = scenarioWith(msfem, { boundaries: { west: { head: 5 }, east: { head: 5 } } });
  expect((await solve(still)).warnings).toEqual([]);
});

test("a realization does not depend on its batch, nor on whether it is checked", async () => {
  const solver = { method: "gmsfem", form: "mixed", coarse: 2, basis: 2, offline: 3, snapshots: 5 };
  const [early, late] = await Promise.all(
    [2, 5].map(async (first) => flowBy(solver, square, await openWasmDevice("single"), first)),
  );
  expect(early.maps.head[0][3]).toEqual(late.maps.head[0][0]);
});

test.each<[string, object, RegExp]>([
  ["a finer coarse grid", scenarioWith({ ...msfem, coarse: [4, 17] }), /solver\.coarse.*\[4, ?17\] does not fit/],
  ["three dimensions", scenarioWith(msfem, {}, { grid: { cells: [8, 8, 8], size: [1, 1, 1] } }), /3-D grid/],
  ["transient flow", scenarioWith(msfem, { storage: 1e-4 }), /transient flow/],
  ["a water table", scenarioWith(msfem, { unconfined: { base: -5 } }), /water table/],
  ["random recharge", scenarioWith(msfem, { randomRecharge: { deviation: 1, length: 0.3 } }), /with random recharge/],
  ["capillarity", scenarioWith(msfem, { type: "twoPhase", capillary: { curve: "power", head: 1 } }), /capillarity/],
  ["an equation-based estimator", scenarioWith(msfem, {}, { estimator: { method: "moments" } }), /equation-based/],
  ["too few offline functions", scenarioWith({ method: "gmsfem", offline: 2 }), /solver\.offline.*at least/],
  ["a continuous flood", scenarioWith({ method: "gmsfem" }, { type: "twoPhase" }), /solver\.form.*"mixed"/],
  [
    "particles in the continuous form",
    scenarioWith({ method: "gmsfem" }, {}, { outputs: { arrival: { quantity: "travelTime", from: [0.1, 0.5] } } }),
    /solver\.form.*"mixed"/,
  ],
  ["huge blocks", scenarioWith(msfem, {}, { grid: { cells: [1024, 1024], size: [1, 1] } }), /too much time or memory/],
])("%s is refused, with the reason", (_, scenario, message) => {
  expect(() => parseScenario(scenario)).toThrow(message);
});
