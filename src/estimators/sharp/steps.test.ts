import { Matrix, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { probe } from "../../math/eigen/basis.ts";
import type { Cells } from "../../math/grid.ts";
import { coordinates, dot, times } from "../../math/vectors.ts";
import { iteratesOf, linearEvidence } from "../../testing/sharpMaps.ts";
import { patchAgent } from "./agents/patches.ts";
import { variationAgent } from "./agents/variation.ts";
import { type Agent, agree, Consensus } from "./consensus.ts";
import { LinearData } from "./evidence.ts";
import { descend } from "./gaussNewton.ts";
import { Lattice } from "./lattice.ts";
import { distance, meanSquare, plus } from "./maps.ts";

const latticeOf = (cells: Cells, size = cells) => new Lattice({ cells, size, origin: cells });
const unit = (index: number, length: number) => new Float64Array(length).map((_, entry) => Number(entry === index));
const list = <Entry>(length: number, entry: (index: number) => Entry) => Array.from({ length }, (_, k) => entry(k));

describe("differences", () => {
  const lattice = latticeOf([5, 4, 3], [1, 2, 6]);
  const map = probe(0, 60);

  it("gather is the transpose of slopes", () => {
    const slopes = probe(1, 180);
    expect(dot(lattice.slopes(map), slopes)).toBeCloseTo(dot(map, lattice.gather(slopes)), 10);
  });

  it("cosines diagonalise DᵀD, on cells of unequal sides", () => {
    const byWaves = lattice.fromWaves(times(lattice.toWaves(map), lattice.roughness));
    expect(distance(byWaves, lattice.gather(lattice.slopes(map)))).toBeLessThan(1e-12);
  });
});

describe("proximal steps", () => {
  it("shrinks (3, 4) to (1.2, 1.6), and a short slope or none to 0", () => {
    const shrunk = latticeOf([2, 2]).shrink(Float64Array.of(3, 0, 0.6, -3, 4, 0, 0.7, 4), 1, 1);
    expect(distance(shrunk, Float64Array.of(1.2, 0, 0, -1.2, 1.6, 0, 0, 1.6))).toBeLessThan(1e-15);
  });

  // Each side of a straight edge moves by the strength over its width.
  const step = new Float64Array(40).map((_, cell) => (cell % 10 < 4 ? 0 : 3));
  const lowered = step.map((value) => (value ? 3 - 0.6 / 6 : 0.6 / 4));

  it("the variation agent lowers a step by the closed form", () => {
    const agent = variationAgent(latticeOf([10, 4]), 0.6);
    expect(distance(list(100, () => agent(step))[99], lowered)).toBeLessThan(1e-9);
  });

  it("so does ADMM, when every cell is observed", async () => {
    const evidence = linearEvidence(
      list(40, (cell) => unit(cell, 40)),
      step,
    );
    const search = {
      lattice: latticeOf([10, 4]),
      evidence,
      start: probe(0, 40),
      weight: 0.6,
      misfit: 1,
      tolerance: 1e-7,
    };
    const last = (await iteratesOf(descend(search, "edges"))).at(-1);
    expect(last?.converged).toBe(true);
    expect(distance(last?.map ?? step, lowered)).toBeLessThan(1e-5);
  });

  const [rows, offsets, from] = [list(5, (row) => probe(row, 12)), probe(5, 5), probe(6, 12)];

  it("the data's step solves its normal equations", () => {
    const a = new Matrix(rows.map((row) => [...row]));
    const system = a.transpose().mmul(a).mul(0.7).add(Matrix.eye(12));
    const load = Matrix.columnVector([...from]).sub(
      a
        .transpose()
        .mmul(Matrix.columnVector([...offsets]))
        .mul(0.7),
    );
    const { map } = new LinearData(rows, offsets).nearest(from, { pull: 0.7 });
    expect(distance(map, Float64Array.from(solve(system, load).to1DArray()))).toBeLessThan(1e-12);
  });

  it("the data's step finds the pull for a misfit, within its limits", () => {
    const nearest = (misfit: number, mostPull: number) =>
      new LinearData(rows, offsets).nearest(from, { misfit, mostPull });
    expect(meanSquare(plus(offsets, 1, coordinates(nearest(0.01, 1e6).map, rows)))).toBeCloseTo(0.01, 10);
    expect(nearest(0.01, 0.1).pull).toBe(0.1);
    expect(nearest(1e4, 1e6)).toEqual({ map: from, pull: 0 });
  });

  it("the patch agent is symmetric and firmly non-expansive, and quiets noise without crossing an edge", () => {
    const noisy = plus(step, 0.1, probe(2, 40));
    const [agent, a, b] = [patchAgent([10, 4], noisy, 0.5), probe(3, 40), probe(4, 40)];
    expect(dot(agent(a), b)).toBeCloseTo(dot(a, agent(b)), 12);
    expect(dot(agent(a), agent(a))).toBeLessThan(dot(agent(a), a));
    expect(distance(agent(noisy), step)).toBeLessThan(0.7 * distance(noisy, step));
    expect(distance(agent(step), step)).toBeLessThan(1e-4);
  });
});

describe("consensus equilibrium", () => {
  it.each([
    { variances: [1, 1, 1], limit: 17 / 6 },
    { variances: [4, 1, 0.25], limit: 23 / 27 },
  ])("of quadratic agents with σ² = $variances minimises Σσ²f", ({ variances, limit }) => {
    const agents = [0, 1, 5].map((centre, index): Agent => {
      const pull = (index + 1) * variances[index];
      return (map) => map.map((value) => (value + pull * centre) / (1 + pull));
    });
    const consensus = new Consensus(Float64Array.of(-7), 3);
    expect(list(100, () => consensus.step(agents))[99]).toBeLessThan(1e-9);
    expect(consensus.map[0]).toBeCloseTo(limit, 8);
  });

  it.each([2, undefined])("with proximal agents is ADMM's answer, at the weight %s", async (weight) => {
    const [lattice, rows] = [latticeOf([6, 5]), list(18, (row) => probe(row, 30))];
    const truth = new Float64Array(30).map((_, cell) => (cell % 6 > 2 && cell > 12 ? 2 : 0));
    const evidence = linearEvidence(rows, plus(coordinates(truth, rows), 1, probe(99, 18)));
    const search = { lattice, evidence, start: new Float64Array(30), weight, misfit: 1, tolerance: 1e-6 };
    const denoise = variationAgent(lattice, 0.2);
    const searches = [descend(search, "edges"), agree(search, { size: 1, strength: 0.2, agents: () => [denoise] })];
    const [byAdmm, agreed] = (await Promise.all(searches.map((one) => iteratesOf(one)))).map(
      (all) => all[all.length - 1],
    );
    expect([byAdmm.converged, agreed.converged]).toEqual([true, true]);
    expect(distance(byAdmm.map, agreed.map)).toBeLessThan(1e-4);
    expect(agreed.weight / byAdmm.weight).toBeCloseTo(1, 3);
  });
});

it("the smooth map solves Tikhonov's normal equations", async () => {
  const [lattice, rows, values] = [latticeOf([4, 3], [4, 1]), list(5, (row) => probe(row, 12)), probe(9, 5)];
  const evidence = linearEvidence(rows, values);
  const all = await iteratesOf(
    descend({ lattice, evidence, start: probe(8, 12), weight: 3, misfit: 1, tolerance: 1e-10 }, "smooth"),
  );
  const a = new Matrix(rows.map((row) => [...row]));
  const roughness = new Matrix(list(12, (cell) => [...lattice.gather(lattice.slopes(unit(cell, 12)))]));
  const exact = solve(
    a.transpose().mmul(a).add(roughness.mul(3)),
    a.transpose().mmul(Matrix.columnVector([...values])),
  );
  expect(distance(all[all.length - 1].map, Float64Array.from(exact.to1DArray()))).toBeLessThan(1e-7);
});
