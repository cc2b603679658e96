import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { beforeAll, describe, expect, it } from "vitest";
import { openWasmDevice } from "../backend/wasm/device.ts";
import { flowEvidence } from "../estimators/sharp/evidence.ts";
import { descend, penaltyOf } from "../estimators/sharp/gaussNewton.ts";
import { Lattice } from "../estimators/sharp/lattice.ts";
import { distance, plus } from "../estimators/sharp/maps.ts";
import type { SharpInput } from "../estimators/sharp/options.ts";
import { probe } from "../math/eigen/basis.ts";
import { coordinates, dot, scale } from "../math/vectors.ts";
import { FlowAdjoint, type Measured } from "../models/adjoint/flowAdjoint.ts";
import type { Groundwater } from "../models/groundwater/schema.ts";
import { parseScenario } from "../scenario/parse.ts";
import type { ScenarioInput } from "../scenario/schema.ts";
import { withEngine } from "../testing/engine.ts";
import { iteratesOf, lensSite, spread } from "../testing/sharpMaps.ts";
import { sharpMap } from "./node/sharpMap.ts";
import { drawTwin, type Twin } from "./twin.ts";

const scenario = parseScenario(lensSite);
let twin: Twin;
beforeAll(async () => {
  twin = await withEngine((engine) => drawTwin(engine, scenario, 3));
});

const find = (changes: object, request?: SharpInput) =>
  sharpMap({ ...lensSite, observations: twin.observations, ...changes } as ScenarioInput, request);

async function evidenceOf(observations: unknown[]) {
  const device = await openWasmDevice("double");
  const adjoint = new FlowAdjoint(device, scenario.grid, scenario.model as Groundwater, observations as Measured[]);
  return flowEvidence(adjoint, device.lanes, new Float64Array(144).fill(0.3));
}

describe("the flow's Jacobian", () => {
  it("matches central differences", async () => {
    const [evidence, map, way] = [await evidenceOf(twin.observations), probe(0, 144), probe(1, 144)];
    const above = (await evidence.residuals(plus(map, 1e-4, way))) as Float64Array;
    const below = (await evidence.residuals(plus(map, -1e-4, way))) as Float64Array;
    const [slopes, rows] = [scale(plus(above, -1, below), 1 / 2e-4), (await evidence.jacobian(map)) ?? []];
    expect(distance(coordinates(way, rows), slopes)).toBeLessThan(1e-4 * distance(slopes, new Float64Array(29)));
  });

  it("has rank 25 for 25 steady heads, however often they are read", async () => {
    const heads = twin.observations.slice(0, 25);
    const rows = (await (await evidenceOf([...heads, ...heads])).jacobian(probe(0, 144))) ?? [];
    const { diagonal } = new SingularValueDecomposition(new Matrix(rows.map((row) => [...row])).transpose());
    expect(diagonal.filter((value) => value > 1e-6 * diagonal[0])).toHaveLength(25);
  });
});

it("the objective falls at every accepted step", async () => {
  const [lattice, evidence] = [new Lattice(scenario.grid), await evidenceOf(twin.observations)];
  const search = { lattice, evidence, start: new Float64Array(144), weight: 0.5, misfit: 1, tolerance: 1e-3 };
  const all = await iteratesOf(descend(search, "edges"), 80);
  const costs = all.map(({ map, residuals }) => dot(residuals, residuals) / 2 + 0.5 * penaltyOf(lattice, "edges", map));
  expect(all.pop()?.converged).toBe(true);
  expect(all.length).toBeGreaterThan(5);
  for (let step = 1; step < all.length; step++) expect(costs[step]).toBeLessThan(costs[step - 1]);
});

it.each<SharpInput>([
  {},
  { method: "consensus" },
  { method: "consensus", denoiser: "patches" },
  { method: "consensus", geology: true },
])("%j meets a twin's data to their errors, and comes nearer to its truth than the start", async (request) => {
  const { sharp, smooth, truth, warnings } = await sharpMap(scenario, { ...request, twin: 3 });
  expect(truth?.logK).toEqual(twin.truth.logK);
  expect(warnings).toEqual([]);
  for (const { misfit, error } of [sharp, smooth]) {
    expect(Math.abs(misfit - 1)).toBeLessThan(0.02);
    expect(error?.rms).toBeLessThan(0.8 * (truth?.startError.rms ?? 0));
  }
});

it("the chosen weight, given back, gives the same map; each map has the least of its own penalty", async () => {
  const { sharp, smooth } = await find({});
  expect(distance((await find({}, { weight: sharp.weight })).sharp.logK, sharp.logK)).toBeLessThan(0.05);
  const lattice = new Lattice(scenario.grid);
  expect(penaltyOf(lattice, "edges", sharp.logK)).toBeLessThan(penaltyOf(lattice, "edges", smooth.logK));
  expect(penaltyOf(lattice, "smooth", sharp.logK)).toBeGreaterThan(penaltyOf(lattice, "smooth", smooth.logK));
});

it("finds the contact of two layers in a block, from its boreholes and one discharge", async () => {
  const data = [0.5, 1.5, 2.5, 3.5].flatMap((z) =>
    spread(2, 4).map((at) => ({ at: [...at, z], value: z > 2 ? 2 : 0 })),
  );
  const { grid, sharp, observations } = await find({
    grid: { cells: [4, 4, 4], size: [4, 4, 4] },
    field: { covariance: { model: "exponential", length: 2 }, data },
    model: { boundaries: { west: { head: 1 }, east: { head: 0 } } },
    observations: [{ quantity: "discharge", side: "east", value: 2 + 2 * Math.exp(2), error: 0.05 }],
  });
  expect(observations).toHaveLength(17);
  expect([...sharp.logK].map((value) => value > 1)).toEqual([...sharp.logK].map((_, cell) => cell >= 32));
  // The flat contact meets the data, so the best map has no more variation than its 16 jumps of 2.
  expect(penaltyOf(new Lattice(grid), "edges", sharp.logK)).toBeLessThan(32);
});

describe("says plainly", () => {
  it.each(["admm", "consensus"] as const)("which observations %s cannot explain", async (method) => {
    const clash = { ...twin.observations[7], value: twin.observations[7].value + 1, name: "P9" };
    const { warnings } = await find({ observations: [...twin.observations, clash] }, { method, iterations: 30 });
    expect(warnings[0]).toMatch(/does not explain 2 of 30 observations: .*"P9"/);
  });

  it("that it has not converged", async () => {
    const { sharp, warnings } = await find({}, { iterations: 2 });
    expect(sharp.converged).toBe(false);
    expect(warnings.join()).toMatch(/sharp map has not converged in 2 iterations.*smooth map has not/);
  });

  it("that heads between held sides tell no level, and that even ones need no edges", async () => {
    const observations = spread(2, 12).map((at) => ({
      quantity: "head",
      at,
      value: 20 - (at[0] + 0.5) / 1.2,
      error: 0.1,
    }));
    const { warnings } = await find({ model: { boundaries: lensSite.model.boundaries }, observations });
    expect(warnings).toEqual([expect.stringMatching(/do not shape/), expect.stringMatching(/only the ratios of K/)]);
  });

  it.each<[object, SharpInput, RegExp]>([
    [{ observations: [] }, {}, /observations: a sharp map needs at least one/],
    [
      {
        model: { ...lensSite.model, storage: 1e-3, initialHead: 15 },
        outputs: { k: { quantity: "logK" } },
        observations: lensSite.observations.slice(25),
      },
      {},
      /no adjoint for transient flow/,
    ],
    [{ grid: { cells: [256, 256], size: [12, 12] } }, {}, /grid.cells: .*32,768/],
    [{ field: {} }, { method: "consensus", geology: true }, /two materials/],
    [{}, { geology: true }, /geology: .*"consensus" only/],
    [{}, { weight: 0 }, /weight/],
  ])("what it refuses: %#", (changes, request, message) => expect(find(changes, request)).rejects.toThrow(message));
});
