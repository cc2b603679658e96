import { Matrix, solve } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { openWasmDevice } from "../../../backend/wasm/device.ts";
import { largest, largestGap } from "../../../testing/devices.ts";
import { meanGap, quarterFiveSpot, roughField, runFlood } from "../../../testing/floods.ts";
import { flowBy, relativeGap, stressedCases } from "../../../testing/multiscale.ts";
import { CoarseGrid } from "../coarseGrid.ts";
import { Mesh } from "../mesh.ts";
import { openMsfem } from "./msfem.ts";

const multigrid = { method: "multigrid" };
const local = { method: "msfem", coarse: 3 };
const global = { ...local, boundaryData: "global" };
const spectral = (basis: number, rest = {}) => ({ method: "gmsfem", form: "mixed", coarse: 3, basis, ...rest });

const { held, floating } = stressedCases([20, 14]);
const { grid, field } = held;
const cases = Object.entries({ held, floating });

describe("with a uniform K, MsFEM is Raviart and Thomas's lowest order", () => {
  test("a basis function falls linearly to the far edges, and has no flux across its axis", async () => {
    const fine = new Mesh(12, 6);
    const setting = { coarse: new CoarseGrid(fine, [3, 2]), aspect: 1, isFloating: true };
    const solver = openMsfem(
      { method: "msfem", coarse: [3, 2], boundaryData: "local" },
      { ...setting, samples: async () => [], breathe: async () => {} },
    );
    const [conductances, sideHeads] = [1, 0].map((value) =>
      new Float64Array(fine.faces).map((_, face) => (fine.isOuter(face) ? 0 : value)),
    );
    const [anchors, sources] = [0, 0].map(() => new Float64Array(fine.cells));
    const space = await solver.spaceFor({ conductances, sideHeads, anchors, sources });
    const { at, fluxes = [] } = space.basisFunction(0);
    const tent = new Float64Array(fine.faces);
    for (let j = 0; j < 3; j++) for (let i = 0; i <= 8; i++) tent[fine.west(i, j)] = (1 - Math.abs(i - 4) / 4) / 3;
    expect([space.size, at]).toEqual([7, [4, 1.5]]);
    expect(largestGap(fluxes, tent)).toBeLessThan(1e-12);
  });

  test("its fluxes solve that method's saddle system, integrated by the fine grid's trapezoids", async () => {
    const [blocks, width] = [3, 4];
    const [coarse, n] = [new Mesh(blocks, blocks), blocks * width];
    const saddle = Matrix.zeros(coarse.faces + coarse.cells, coarse.faces + coarse.cells);
    const add = (i: number, j: number, value: number) => saddle.set(i, j, saddle.get(i, j) + value);
    const right = Matrix.zeros(saddle.rows, 1);
    for (let block = 0; block < coarse.cells; block++) {
      const [i, j, row] = [block % blocks, Math.floor(block / blocks), coarse.faces + block];
      for (const pair of [
        [coarse.west(i, j), coarse.west(i + 1, j)],
        [coarse.south(i, j), coarse.south(i, j + 1)],
      ]) {
        for (const a of pair) {
          for (const b of pair) add(a, b, a === b ? 1 / 3 + 1 / (6 * width ** 2) : 1 / 6 - 1 / (6 * width ** 2));
          add(a, row, a === pair[0] ? 1 : -1);
          add(row, a, a === pair[0] ? 1 : -1);
        }
      }
      right.set(row, 0, -0.5 / coarse.cells);
    }
    for (let j = 0; j < blocks; j++) right.set(coarse.west(0, j), 0, 1);
    const expected = solve(saddle, right).getColumn(0).slice(0, coarse.faces);

    const sides = { west: { head: 1 }, east: { head: 0 }, south: { head: 0 }, north: { head: 0 } };
    const square = { grid: { cells: [n, n], size: [1, 1] }, model: { boundaries: sides, recharge: 0.5 } };
    const [{ fluxes }, fine] = [await flowBy(local, square), new Mesh(n, n)];
    const found = new Float64Array(coarse.faces);
    for (let line = 0; line <= blocks; line++) {
      for (let k = 0; k < n; k++) {
        found[coarse.west(line, Math.floor(k / width))] += fluxes[fine.west(line * width, k)];
        found[coarse.south(Math.floor(k / width), line)] += fluxes[fine.south(k, line * width)];
      }
    }
    expect(relativeGap(found, expected)).toBeLessThan(1e-9);
  });
});

test.each(cases)("the fine solve is reproduced by a space that holds it, with %s heads", async (_, flow) => {
  const fine = await flowBy(multigrid, flow);
  for (const solver of [global, spectral(7, { snapshots: 0 }), spectral(7), { ...local, coarse: grid.cells }]) {
    const { heads, fluxes } = await flowBy(solver, flow);
    expect(relativeGap(fluxes, fine.fluxes)).toBeLessThan(1e-8);
    expect(relativeGap(heads, fine.heads)).toBeLessThan(1e-8);
  }
});

test("global data survive edges that nothing crosses, and edges whose net flux is 0", async () => {
  const sides = { west: { head: 1 }, east: { head: 0 } };
  const dipole = [0.4, 0.6].map((y, k) => ({ at: [0.3, y], rate: k ? 1 : -1 }));
  for (const model of [{ boundaries: sides }, { wells: dipole }]) {
    const flow = { grid: { cells: [12, 12], size: [1, 1] }, model };
    expect(relativeGap((await flowBy(global, flow)).fluxes, (await flowBy(multigrid, flow)).fluxes)).toBeLessThan(1e-8);
  }
});

test("a column, and a single sealed block, are solved exactly", async () => {
  const column = { ...held, grid: { cells: [23, 1], size: [2, 1] } };
  for (const [flow, coarse] of [
    [column, 4],
    [floating, 1],
  ] as const) {
    const [found, fine] = [await flowBy({ ...local, coarse }, flow), await flowBy(multigrid, flow)];
    expect(relativeGap(found.heads, fine.heads)).toBeLessThan(1e-8);
  }
});

test.each([
  ["a rough field", field],
  ["a contrast of 10⁹", { mean: Array.from({ length: 280 }, (_, cell) => ((cell * 7) % 11 < 4 ? Math.log(1e9) : 0)) }],
])("every fine cell balances in %s", async (_, aquifer) => {
  const sources = new Array(280).fill((0.3 * 2) / 280);
  sources[4 * 20 + 5] += 0.7;
  sources[11 * 20 + 14] -= 1.1;
  for (const solver of [local, spectral(1), spectral(3, { offline: 4 })]) {
    const { outflows, fluxes } = await flowBy(solver, { ...held, field: aquifer });
    expect(largestGap(outflows, sources) / largest(fluxes)).toBeLessThan(1e-10);
  }
});

test.each([0, 4])("GMsFEM's error falls with each function, from %i sample fields", async (snapshots) => {
  const errors: number[] = [];
  for (const basis of [1, 2, 3, 5]) {
    const { samples } = await flowBy(spectral(basis, { snapshots, offline: 5 }), held);
    errors.push(Number(samples[0].flow?.error?.flux));
  }
  for (let k = 1; k < errors.length; k++) expect(errors[k]).toBeLessThan(0.9 * errors[k - 1]);
});

test("between two heads, the discharge falls short by the square of the flux error", async () => {
  // Thomson's principle: the true flow has the least energy, and the error is orthogonal to the coarse space.
  const model = { boundaries: { west: { head: 1 }, east: { head: 0 } } };
  const flow = { grid, field, model, outputs: { discharge: { quantity: "discharge", side: "east" } } };
  const [fine] = (await flowBy(multigrid, flow)).samples[0].readings.discharge.values;
  for (const solver of [local, spectral(2)]) {
    const [{ readings, flow: report }] = (await flowBy(solver, flow)).samples;
    expect(1 - readings.discharge.values[0] / fine).toBeCloseTo(Number(report?.error?.flux) ** 2, 8);
  }
});

test("two functions carry two channels of a high contrast across each edge, where one cannot", async () => {
  // The second channel is cut, and only a space that tells the two apart can leave it idle.
  const isChannel = (i: number, j: number) => j === 1 || (j === 5 && i !== 12);
  const mean = Array.from({ length: 24 * 8 }, (_, cell) => (isChannel(cell % 24, Math.floor(cell / 24)) ? 14 : 0));
  const model = { boundaries: { west: { head: 1 }, east: { head: 0 } } };
  const errorBy = async (basis: number) => {
    const flow = { grid: { cells: [24, 8], size: [3, 1] }, field: { mean }, model };
    return (await flowBy(spectral(basis, { coarse: [3, 1] }), flow)).samples[0].flow?.error?.flux;
  };
  expect(await errorBy(1)).toBeGreaterThan(0.9);
  expect(await errorBy(2)).toBeLessThan(0.01);
});

test("particles and a solute move as in the fine flow, in single precision", async () => {
  const open = () => openWasmDevice("single");
  const flow = {
    ...held,
    model: { ...held.model, solute: { dispersivity: [0.05, 0.01], releases: [{ at: [0.3, 0.5], mass: 1 }] } },
    outputs: { arrival: { quantity: "travelTime", from: [0.3, 0.5] }, plume: { quantity: "concentration", time: 0.1 } },
  };
  const [found, fine] = [await flowBy(spectral(7), flow, await open()), await flowBy(multigrid, flow, await open())];
  for (const [lane, { readings }] of found.samples.entries()) {
    expect(relativeGap(readings.arrival.values, fine.samples[lane].readings.arrival.values)).toBeLessThan(1e-4);
    expect(relativeGap(found.maps.plume[0][lane], fine.maps.plume[0][lane])).toBeLessThan(1e-4);
  }
});

describe("a flood", () => {
  const outputs = { saturation: { quantity: "saturation", time: 0.4 } };
  const flood = (solver: object, model: object, precision: "single" | "double" = "double") =>
    runFlood({ cells: [12, 12], field: roughField, precision }, { clock: "poreVolumes", ...model, solver }, outputs);
  const rated = { wells: quarterFiveSpot, viscosity: [0.2, 1], timeTolerance: 0.05 };
  const bore = { at: [0.7, 0.6], head: -1, radius: 0.002 };
  const bored = { ...rated, wells: [bore], boundaries: { west: { head: 1 }, south: { flux: 0.1 } } };

  test.each(Object.entries({ rated, bored }))(
    "with %s wells conserves both phases, and nears the fine one",
    async (_, model) => {
      const fine = (await flood(multigrid, model)).map("saturation");
      const gaps: number[] = [];
      for (const solver of [local, global, spectral(4)]) {
        const { map, imbalance } = await flood(solver, model);
        expect(imbalance).toBeLessThan(1e-9);
        gaps.push(meanGap(map("saturation"), fine));
      }
      expect(gaps[1]).toBeLessThan(gaps[0] / 2);
      // The bases are of the first mobility, so even all of them are not exact later.
      expect(gaps[2]).toBeLessThan(gaps[0] / 5);
      expect(gaps[2]).toBeGreaterThan(1e-6);
      expect((await flood(local, model, "single")).imbalance).toBeLessThan(1e-5);
    },
  );

  test("of constant mobility is exact with global data", async () => {
    const linear = { ...bored, viscosity: [1, 1], exponents: [1, 1] };
    const [found, fine] = [await flood(global, linear), await flood(multigrid, linear)];
    expect(largestGap(found.map("saturation"), fine.map("saturation"))).toBeLessThan(1e-8);
  });
});
