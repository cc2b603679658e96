import { expect, test } from "vitest";
import { BandedCholesky } from "../../../math/banded.ts";
import { addScaled, dot } from "../../../math/vectors.ts";
import { Mesh } from "../mesh.ts";
import { type FineProblem, fluxesOf } from "../problem.ts";
import { Greedy } from "./greedy.ts";

const mesh = new Mesh(14, 11);
const mus = [0.1, 0.3, 0.5, 0.7, 0.9];
const weights = Float64Array.of(0.1, 0.2, 0.3, 0.25, 0.15);

/** By elimination, so that no tolerance of an iteration enters the identities. */
async function solve({ conductances, sideHeads, sources }: FineProblem): Promise<Float64Array> {
  const [matrix, loads] = [new BandedCholesky(mesh.cells, mesh.nx), sources.slice()];
  for (const [face, conductance] of conductances.entries()) {
    const cells = [mesh.low[face], mesh.high[face]].filter((cell) => cell >= 0);
    for (const cell of cells) matrix.add(cell, cell, conductance);
    if (cells.length === 2) matrix.add(cells[0], cells[1], -conductance);
    else loads[cells[0]] += conductance * sideHeads[face];
  }
  return matrix.factor().solve(loads);
}

const byFace = (value: (face: number) => number) => Float64Array.from({ length: mesh.faces }, (_, face) => value(face));
const rough = (face: number) => Math.exp(3 * Math.sin(face * face));

function problemsOf(conductance: (face: number, mu: number) => number, sideHead: (face: number) => number) {
  const [anchors, sources] = [0, 1].map((value) => new Float64Array(mesh.cells).fill(value));
  return mus.map((mu) => ({
    conductances: byFace((face) => conductance(face, mu)),
    sideHeads: byFace(sideHead),
    anchors,
    sources,
  }));
}

test.each([
  ["0", () => 0],
  ["uneven", (face: number) => 20 * Math.cos(face)],
])("one term is exact for K = g(μ)·K₀, with a ∝ 1/g, where the sides' heads are %s", async (_, sideHead) => {
  const g = (mu: number) => 1 + 30 * mu ** 2;
  const problems = problemsOf((face, mu) => g(mu) * rough(face), sideHead);
  const greedy = await Greedy.begin(mesh, problems, weights, solve);
  const term = await greedy.next();
  if (!term) throw new Error("no term");
  for (const [node, mu] of mus.entries()) {
    expect((term.factors[node] * g(mu)) / (term.factors[0] * g(mus[0]))).toBeCloseTo(1, 10);
    const direct = await solve(problems[node]);
    const missed = direct.map((head, cell) => head - greedy.lift[cell] - term.factors[node] * term.heads[cell]);
    expect(Math.sqrt(dot(missed, missed) / dot(direct, direct))).toBeLessThan(1e-10);
  }
  expect(await greedy.next()).toBeUndefined();
});

test("every term lowers the mean energy, towards that of the direct solves", async () => {
  const problems = problemsOf((face, mu) => mu * rough(face) + (1 - mu) * rough(face + 5), Math.cos);
  function energyOf(sums: Float64Array[]): number {
    const each = weights.map((_, node) => {
      const problem = problems[node];
      const fluxes = fluxesOf(mesh, problem, sums[node]);
      return (
        dot(
          fluxes,
          fluxes.map((flux, face) => flux / problem.conductances[face]),
        ) /
          2 -
        dot(problem.sources, sums[node])
      );
    });
    return dot(weights, each);
  }
  const direct: Float64Array[] = [];
  for (const problem of problems) direct.push(await solve(problem));
  const greedy = await Greedy.begin(mesh, problems, weights, solve);
  const sums = mus.map(() => greedy.lift.slice());
  const excesses = [energyOf(sums) - energyOf(direct)];
  for (let count = 1; count <= 6; count++) {
    const term = await greedy.next();
    for (const [node, sum] of sums.entries()) if (term) addScaled(sum, term.factors[node], term.heads);
    excesses.push(energyOf(sums) - energyOf(direct));
    expect(excesses[count]).toBeLessThan(excesses[count - 1]);
  }
  expect(excesses[6]).toBeGreaterThan(0);
  expect(excesses[6]).toBeLessThan(1e-4 * excesses[0]);
});
