import { Matrix, solve } from "ml-matrix";
import { expect, test } from "vitest";
import { largestGap } from "../../../testing/devices.ts";
import { flowBy, relativeGap, stressedCases } from "../../../testing/multiscale.ts";
import { CoarseGrid, patchOf } from "../coarseGrid.ts";
import { Mesh } from "../mesh.ts";
import { enrichmentOf } from "./enrichment.ts";
import { openContinuousGmsfem } from "./gmsfem.ts";
import { addAt, Medium } from "./medium.ts";
import { Nodes } from "./nodes.ts";
import { partitions } from "./partitions.ts";
import { LocalSpectrum } from "./spectrum.ts";

const breathe = async () => {};
const spectral = (basis: number, rest = {}) => ({ method: "gmsfem", coarse: 3, basis, snapshots: 3, ...rest });
const multigrid = { method: "multigrid" };

const { held, floating } = stressedCases([17, 13]);
const { grid, field } = held;
const cases = Object.entries({ held, floating });

const mesh = new Mesh(10, 10);
const nodes = new Nodes(new CoarseGrid(mesh, [2, 2]));
const rough = new Medium(
  mesh,
  new Float64Array(mesh.faces).map((_, face) => Math.exp(3 * Math.sin(face ** 2))),
);

function matrixOf(medium: Medium): Matrix {
  const unit = (cell: number) => new Float64Array(medium.mesh.cells).fill(1, cell, cell + 1);
  return new Matrix(Array.from({ length: medium.mesh.cells }, (_, cell) => medium.outflows(unit(cell))));
}

test("after the constant, a uniform square's eigenvalues are those of its cosines, with their repeats", () => {
  const uniform = new Medium(mesh, new Float64Array(mesh.faces).fill(1));
  const spectrum = new LocalSpectrum(patchOf(mesh, 1, 9, 1, 9), uniform, new Float64Array(mesh.cells).fill(1));
  const [first, second] = [1, 2].map((waves) => 4 * Math.sin((waves * Math.PI) / 16) ** 2);
  const values = spectrum.lowest(5).map(({ value }) => value);
  expect(largestGap(values, [first, first, 2 * first, second, second])).toBeLessThan(1e-9);
});

test("a sealed neighbourhood's first pair is (0, constant), and the others are orthogonal to it", async () => {
  const [{ patch }, enrichment] = [nodes.all[4], await enrichmentOf(nodes, rough.afloat(), breathe)];
  const sealed = rough.afloat().sealedOn(patch);
  expect(sealed.outflows(new Float64Array(mesh.cells).fill(1)).some(Boolean)).toBe(false);
  for (const { value, vector } of enrichment.spectrumAt(4).lowest(4)) {
    const weighted = vector.map((entry, cell) => value * enrichment.masses[cell] * entry);
    expect(relativeGap(sealed.outflows(vector), weighted)).toBeLessThan(1e-8);
    expect(Math.abs(weighted.reduce((sum, entry) => sum + entry))).toBeLessThan(1e-9);
  }
});

test("one function a node is ordinary MsFEM, built here by dense algebra", async () => {
  const [lines, sources] = [[0, 5, 9], new Float64Array(mesh.cells).fill(1)];
  const placeOf = (cell: number) => [cell % 10, Math.floor(cell / 10)];
  const isOnLine = (cell: number) => placeOf(cell).some((place) => lines.includes(place));
  const tents = [(x: number) => Math.max(0, 1 - x / 5), (x: number) => Math.min(x / 5, (9 - x) / 4)];
  tents.push((x) => Math.max(0, (x - 5) / 4));
  const [matrix, local, data] = [matrixOf(rough), matrixOf(rough), Matrix.zeros(mesh.cells, 9)];
  for (const cell of [...sources.keys()].filter(isOnLine)) {
    const [x, y] = placeOf(cell);
    local.setRow(cell, Matrix.eye(mesh.cells).getRow(cell));
    data.setRow(
      cell,
      tents.flatMap((alongY) => tents.map((alongX) => alongX(x) * alongY(y))),
    );
  }
  const basis = solve(local, data);
  const transposed = basis.transpose();
  const expected = basis.mmul(
    solve(transposed.mmul(matrix).mmul(basis), transposed.mmul(Matrix.columnVector(sources))),
  );

  const solver = await openContinuousGmsfem(
    { method: "gmsfem", form: "continuous", levels: "basis", coarse: 2, basis: 1, snapshots: 0 },
    { coarse: new CoarseGrid(mesh, [2, 2]), aspect: 1, isFloating: false, samples: async () => [], breathe },
  );
  const problem = { ...rough, sources, sideHeads: new Float64Array(mesh.faces) };
  const { heads } = await (await solver.spaceFor(problem)).solve(problem);
  expect(relativeGap(heads, expected.getColumn(0))).toBeLessThan(1e-9);
});

test("each partition sums to 1, and the energy falls from bilinear to multiscale to least", async () => {
  const energies: number[] = [];
  for (const partition of Object.values(partitions)) {
    const sums = new Float64Array(mesh.cells);
    let energy = 0;
    for (const [node, share] of (await partition(nodes, rough, breathe)).entries()) {
      const { patch } = nodes.all[node];
      addAt(sums, patch.cells, share);
      const outflows = rough.afloat().heldOn(patch).outflows(share);
      energy += share.reduce((sum, value, cell) => sum + value * outflows[cell], 0);
    }
    expect(largestGap(sums, new Float64Array(mesh.cells).fill(1))).toBeLessThan(1e-12);
    energies.push(energy);
  }
  expect(energies[1]).toBeLessThan(0.99 * energies[0]);
  expect(energies[2]).toBeLessThan(0.99 * energies[1]);
});

test.each(cases)("%s: within one offline space, the energy error falls as the basis grows", async (_, flow) => {
  const errors: number[][] = [];
  for (const basis of [1, 4, 8, 16]) {
    const { samples } = await flowBy(spectral(basis, { offline: 20 }), flow);
    errors.push(samples.map((sample) => Number(sample.flow?.error?.flux)));
  }
  for (const [lane, first] of errors[0].entries()) {
    for (let level = 1; level < 4; level++) expect(errors[level][lane]).toBeLessThan(errors[level - 1][lane]);
    expect(errors[3][lane]).toBeLessThan(first / 4);
  }
});

test.each(cases)("%s: with every local mode, it is the fine solve", async (_, flow) => {
  const small = { ...flow, grid: { ...grid, cells: [8, 7] } };
  const [found, fine] = [await flowBy(spectral(64, { snapshots: 0 }), small), await flowBy(multigrid, small)];
  expect(relativeGap(found.heads, fine.heads)).toBeLessThan(1e-7);
  expect(relativeGap(found.fluxes, fine.fluxes)).toBeLessThan(1e-6);
});

test("where K is certain, the offline space holds the field's own modes", async () => {
  const mean = Array.from({ length: 17 * 13 }, (_, cell) => Math.sin(cell ** 2));
  const certain = { ...held, field: { mean } };
  const own = await flowBy(spectral(5, { snapshots: 0 }), certain);
  expect(relativeGap((await flowBy(spectral(5, { offline: 5 }), certain)).heads, own.heads)).toBeLessThan(1e-8);
});

test("an offline space that is kept serves only its own sample fields", async () => {
  const small = { ...held, grid: { ...grid, cells: [8, 7] } };
  const other = { ...small, field: { covariance: { ...field.covariance, length: 0.5 } } };
  const first = await flowBy(spectral(3), small);
  const afterIt = await flowBy(spectral(3), other);
  await flowBy(spectral(2, { coarse: 2 }), other);
  expect((await flowBy(spectral(3), other)).heads).toEqual(afterIt.heads);
  expect((await flowBy(spectral(3), small)).heads).toEqual(first.heads);
});

test.each([[[12, 1]], [[1, 12]], [[2, 2]], [[1, 1]]])("a grid of %j cells is solved exactly", async (cells) => {
  const line = { grid: { cells, size: [1, 1] }, field, model: { boundaries: { west: { head: 1 } }, recharge: 1 } };
  const coarse = Math.min(2, Math.max(...cells));
  const fine = await flowBy(multigrid, line);
  for (const solver of [spectral(12, { coarse }), { method: "ensemble", coarse }])
    expect(relativeGap((await flowBy(solver, line)).heads, fine.heads)).toBeLessThan(1e-7);
});
