import { expect, test, vi } from "vitest";
import { presets } from "../../gallery/presets.ts";
import { parseExperiment } from "../../gallery/view.ts";
import { isSolid } from "../../math/grid.ts";
import { isAlongColumn, modelSchema } from "../../models/models.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { solve } from "../../testing/engine.ts";
import { open, undo, useWorkbench } from "../state/workbench.ts";
import { apply } from "./change.ts";
import { madePlanar, madeSolid } from "./dimensions.ts";
import { withFiveSpot } from "./floods.ts";
import { withCompressibility, withTransience, withWaterTable } from "./groundwater.ts";
import { withModel } from "./models.ts";

// What the page's state asks of a browser when it is imported.
vi.hoisted(() => {
  vi.stubGlobal("Worker", EventTarget);
  vi.stubGlobal("matchMedia", () => ({}));
  vi.stubGlobal("location", {});
});

const site = {
  grid: { cells: [8, 4], size: [800, 400] },
  field: { covariance: { model: "exponential", length: 100 }, data: [{ at: [10, 20], value: 1 }] },
  model: {
    thickness: 20,
    porosity: 0.25,
    boundaries: { west: { head: 60 }, east: { head: 50 } },
    wells: [{ at: [650, 250], rate: -10 }],
    solute: {
      sources: [
        {
          over: [
            [100, 100],
            [200, 200],
          ],
          rate: 1,
        },
      ],
    },
  },
  outputs: { head: { quantity: "head" }, q: { quantity: "discharge", side: "east" } },
  estimator: { method: "mc", samples: 1 },
};

function after(scenario, ...changes) {
  open(parseExperiment({ scenario }));
  for (const change of changes) apply(change);
  return useWorkbench.getState();
}

async function outputsOf({ scenario, problems }) {
  expect(problems).toEqual([]);
  const { outputs, warnings } = await solve({ ...scenario, estimator: site.estimator });
  expect(warnings.filter((warning) => /balance|converge/.test(warning))).toEqual([]);
  return outputs;
}

test("layers that are all alike carry the flow of the plane that they were made from", async () => {
  const mean = Array.from({ length: 32 }, (_, cell) => Math.sin(cell));
  const layered = { ...site, field: { mean }, model: { ...site.model, wells: [] } };
  const [planar, solid] = [await outputsOf(after(layered)), await outputsOf(after(layered, madeSolid))];
  expect(solid.head.mean).toHaveLength(8 * 32);
  expect(solid.q.mean / planar.q.mean).toBeCloseTo(1, 3);
});

test("a scenario comes back from 3-D as it was, and each way is one step of undo", () => {
  const solid = after(site, madeSolid).scenario;
  expect([solid.field.data[0].at, solid.model.solute.sources[0].over]).toEqual([
    [10, 20, 51.3],
    [
      [100, 100, 40],
      [200, 200, 60],
    ],
  ]);
  expect(after(site, madeSolid, madePlanar).scenario).toEqual(parseScenario(site));
  undo();
  expect(useWorkbench.getState().scenario).toEqual(solid);
});

test("says what a plane cannot hold", () => {
  const solid = after(site, madeSolid).scenario;
  const model = { ...solid.model, boundaries: { ...solid.model.boundaries, top: { flux: 1e-4 } } };
  const outputs = { ...solid.outputs, up: { quantity: "darcyFlux", axis: "z" } };
  const { notice, problems } = after({ ...solid, model, outputs }, madePlanar);
  expect([notice, problems]).toEqual([expect.stringMatching(/the top side went.*went: up\./), []]);
});

test("every preset that has maps can be made 3-D or planar, with no point left behind", () => {
  for (const preset of presets) {
    const scenario = parseScenario(preset.scenario);
    if (isAlongColumn(scenario)) continue;
    const changed = after(scenario, isSolid(scenario.grid) ? madePlanar : madeSolid);
    expect(isSolid(changed.scenario.grid), `${preset.name}: ${changed.notice}`).toBe(!isSolid(scenario.grid));
    expect(
      changed.problems.filter(({ message }) => /entries|outside/.test(message)),
      preset.name,
    ).toEqual([]);
  }
});

const on = (change) => (scenario) => change(scenario, true);
const off = (change) => (scenario) => change(scenario, false);

test.each([
  ["confined", [on(withTransience)]],
  ["compressible", [on(withTransience), on(withCompressibility)]],
  ["unconfined", [on(withWaterTable), on(withTransience)]],
  ["unconfined afterwards", [on(withTransience), on(withWaterTable)]],
  ["confined again", [on(withWaterTable), on(withTransience), off(withWaterTable)]],
  ["3-D", [on(withWaterTable), madeSolid, on(withTransience)]],
])("the times of %s flow catch the drawdown on its way", async (_, changes) => {
  const { head } = await outputsOf(after(site, ...changes));
  const totals = head.frames.map(({ mean }) => mean.reduce((sum, value) => sum + value) / mean.length);
  const [early, late] = [totals[0] - totals[1], totals[3] - totals[4]];
  expect(late / early).toBeGreaterThan(0.02);
  expect(late / early).toBeLessThan(0.95);
});

test("steady flow comes back without times", async () => {
  const steady = after(site, on(withTransience), off(withTransience));
  expect(steady.scenario.outputs).toEqual(site.outputs);
  expect(after(site, on(withTransience)).notice).toContain("The solute needs steady flow");
});

test("a sealed site starts its transient flow from a level head", () => {
  const wells = [100, 700].map((x) => ({ at: [x, 200], rate: 400 - x }));
  const { scenario, problems } = after({ ...site, model: { wells } }, on(withTransience));
  expect([scenario.model.initialHead, problems]).toEqual([0, []]);
});

const types = modelSchema.options.map(({ shape }) => shape.type.parse(shape.type.value));

test.each(types)("the model %s runs as it is chosen, and leads on to every other", async (type) => {
  const chosen = after(site, (scenario) => withModel(scenario, type));
  expect(chosen.scenario.model.type).toBe(type);
  const number = Object.values(await outputsOf(chosen)).find(({ mean }) => typeof mean === "number");
  expect(number.mean).toBeGreaterThan(0);
  for (const next of types) {
    const { scenario, problems } = after(chosen.scenario, (scenario) => withModel(scenario, next));
    expect([scenario.model.type, problems]).toEqual([next, []]);
  }
});

test("a five-spot floods a uniform site alike from its four corners", async () => {
  const square = { ...site, grid: { cells: [9, 9], size: [900, 900] }, field: {} };
  const { saturation } = await outputsOf(after(square, (scenario) => withModel(scenario, "twoPhase"), withFiveSpot));
  const { mean } = saturation.frames[1];
  expect([8, 72, 80].map((cell) => mean[cell])).toEqual(Array(3).fill(expect.closeTo(mean[0], 3)));
  expect(mean[0]).toBeGreaterThan(mean[40] + 0.3);
});
