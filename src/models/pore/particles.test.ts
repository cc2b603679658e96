import { describe, expect, test } from "vitest";
import { inletSeries, systemOf } from "../../testing/pores.ts";
import { grainMap } from "./grains.ts";
import {
  type Column,
  darcy,
  fluid,
  grain,
  type Lattice,
  latticeOf,
  layParticles,
  perParticle,
  precipitate,
} from "./lattice.ts";
import { parsePores } from "./options.ts";
import type { ParticleSystem } from "./ParticleSystem.ts";
import { pairsOf } from "./pairs.ts";
import { Surfaces } from "./Surfaces.ts";
import { kernel } from "./spline.ts";

const sum = (values: Float64Array): number => values.reduce((a, b) => a + b);
const fine = (): number => 1;

describe("a closed box of fine and coarse, fluid and Darcy particles", () => {
  const options = parsePores({ length: 16, width: 4, from: 6, to: 10 });
  const box = (): Lattice => latticeOf("hybrid", options, grainMap(options));
  const initial = ({ x }: Column): number[] => (x < 7 ? [1, 0.1, 0.3] : [0.2, 1, 0]);
  const reacting = { initial, reaction: 1.5, effectiveReaction: 0.98, uptake: 20, solidVolume: 1 };

  async function totals(system: ParticleSystem): Promise<number[]> {
    const { solutes, deposit } = await system.contents();
    const volume = perParticle(system.lattice, (_, { spacing }) => spacing ** 2);
    const water = perParticle(system.lattice, (kind) => (kind === darcy ? 0.6 : 1));
    const amounts = solutes.map((values) => sum(values.map((c, p) => c * volume[p] * water[p])));
    return [...amounts, sum(deposit.map((share, p) => share * volume[p]))];
  }

  test("keeps each solute as it diffuses", async () => {
    const system = await systemOf(box(), { initial }, 20);
    const before = await totals(system);
    await system.advance();
    const after = await totals(system);
    for (const k of [0, 1, 2]) expect(Math.abs(after[k] / before[k] - 1)).toBeLessThan(1e-11);
    const beyondPores = system.lattice.columns.filter(({ x }) => x > 10)[0].first;
    expect((await system.contents()).solutes[0][beyondPores]).toBeGreaterThan(0.25);
  });

  test.each([
    ["in the pores", {}],
    ["in the continuum too, with a solubility", { effectiveUptake: 3.3, solubility: 0.05 }],
  ])("keeps A − B, and A + C + precipitate, as solid forms %s", async (_, changes) => {
    const system = await systemOf(box(), { ...reacting, ...changes }, 20);
    const [a0, b0, c0] = await totals(system);
    await system.advance();
    const [a, b, c, solid] = await totals(system);
    expect(Math.abs((a - b) / (a0 - b0) - 1)).toBeLessThan(1e-11);
    expect(Math.abs((a + c + solid) / (a0 + c0) - 1)).toBeLessThan(1e-11);
    expect(system.lattice.kinds).toContain(precipitate);
  });

  test("reacts as dA/dt = −kA² where it is well mixed", async () => {
    const system = await systemOf(box(), { initial: () => [1, 1, 0], reaction: 0.1, effectiveReaction: 0.1 }, 10);
    await system.advance();
    expect((await system.contents()).solutes[0][0]).toBeCloseTo(1 / (1 + 0.1 * 10), 2);
  });
});

test("on a uniform lattice the kernel sums to 1, and the Laplacian of x² is 2", () => {
  let total = 0;
  for (let i = -4; i <= 4; i++) for (let j = -4; j <= 4; j++) total += 0.25 ** 2 * kernel(0.25 * Math.hypot(i, j), 1);
  expect(Math.abs(total - 1)).toBeLessThan(1e-4);

  const lattice = layParticles(0.25, { cells: [12, 12], sizeAt: fine, kindAt: () => fluid });
  const { starts, neighbours, weights } = pairsOf(lattice, { diffusion: 0.5, porosity: 1, effectiveDiffusion: 0 });
  const [squares, a] = [perParticle(lattice, (_, { x }) => x * x), 6 * 12];
  let laplacian = 0;
  for (let k = starts[a]; k < starts[a + 1]; k++) laplacian += weights[k] * (squares[neighbours[k]] - squares[a]);
  expect(Math.abs(laplacian / (2 * 0.5) - 1)).toBeLessThan(0.002);
});

test("the series has its recomputed values", () => {
  expect(inletSeries(15.5, 500, 31, 0.5)).toBeCloseTo(0.52523, 5);
  expect(inletSeries(31, 500, 31, 0.5)).toBeCloseTo(0.33121, 5);
});

test.each([
  ["one resolution", fine, 1e-3],
  ["two resolutions", (i: number) => (i >= 32 && i < 92 ? 1 : 4), 0.025],
])("diffusion from an inlet follows the series at %s", async (_, sizeAt, tolerance) => {
  // Nothing varies in y, and a periodic box of any width gives the same sums.
  const lattice = layParticles(0.25, { cells: [124, 4], sizeAt, kindAt: () => darcy });
  const system = await systemOf(lattice, { porosity: 1, effectiveDiffusion: 0.5, ends: [[1]] }, 100);
  for (let t = 100; t <= 500; t += 100) {
    await system.advance();
    const [u] = (await system.contents()).solutes;
    const errors = lattice.columns.map(({ x, first }) => Math.abs(u[first] - inletSeries(x, t, 31, 0.5)));
    expect(Math.max(...errors)).toBeLessThan(tolerance);
  }
});

describe("a planar front", () => {
  const [spacing, length, start, diffusion] = [0.25, 8, 1, 0.5];
  const slab = (): Lattice =>
    layParticles(spacing, { cells: [32, 1], sizeAt: fine, kindAt: (i) => (i < 4 ? grain : fluid) });
  const frontOf = async (system: ParticleSystem): Promise<number> =>
    start + spacing * sum((await system.contents()).deposit);

  test.each([20, 0.1])("stays within a spacing of the quasi-steady one, at a surface rate of %d", async (uptake) => {
    const [solubility, solidVolume] = [0.5, 0.02];
    const gap = diffusion / uptake + length - start;
    const drive = 2 * diffusion * (1 - solubility) * solidVolume;
    const interval = (gap ** 2 - (gap - 4) ** 2) / drive / 4;
    const changes = { uptake, solubility, solidVolume, initial: () => [0, 0, solubility] };
    const system = await systemOf(slab(), { ...changes, ends: [[], [], [undefined, 1]] }, interval);
    for (let k = 1; k <= 4; k++) {
      await system.advance();
      const exact = start + gap - Math.sqrt(gap ** 2 - drive * k * interval);
      expect(Math.abs((await frontOf(system)) - exact)).toBeLessThan(spacing);
    }
    expect(system.lattice.kinds.lastIndexOf(precipitate)).toBeGreaterThanOrEqual(18);
  });

  test("dissolves again in fresh water, down to the grain and no further", async () => {
    const changes = { uptake: 20, solubility: 0.1, solidVolume: 1, initial: () => [0, 0, 1] };
    const system = await systemOf(slab(), { ...changes, ends: [[], [], [undefined, 0]] }, 20);
    await system.advance();
    expect(await frontOf(system)).toBeGreaterThan(start + 4 * spacing);
    for (let k = 0; k < 30; k++) await system.advance();
    expect(system.lattice.kinds).toEqual(slab().kinds);
    expect(await frontOf(system)).toBeCloseTo(start, 10);
  });
});

test("a circle's reactive length is its perimeter", () => {
  const kindAt = (i: number, j: number): number => (Math.hypot(i - 20.3, j - 19.6) < 15 ? grain : fluid);
  const surface = new Surfaces(layParticles(0.1, { cells: [40, 40], sizeAt: fine, kindAt })).specificSurface();
  expect(Math.abs((sum(surface) * 0.1 ** 2) / (2 * Math.PI * 1.5) - 1)).toBeLessThan(0.02);
});
