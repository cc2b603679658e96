// The cases of Roy and Grilli (1997), on [−1, 1]².
import { expect, test } from "vitest";
import { exponentialMode } from "../../../fields/generators/separableModes.ts";
import { Lu } from "../../../math/lu.ts";
import { dot } from "../../../math/vectors.ts";
import { parseScenario } from "../../../scenario/parse.ts";
import { largest } from "../../../testing/devices.ts";
import { solve } from "../../../testing/engine.ts";
import { addInfluences, elementsAround, nodesOf } from "./elements.ts";
import { meshOf } from "./mesh.ts";
import { perturb } from "./perturbation.ts";
import { siteOf } from "./site.ts";

const cells = 84;
const square = {
  grid: { cells: [cells, cells], size: [2, 2], origin: [-1, -1] },
  model: { boundaries: { west: { head: 0 }, east: { head: 1 } } },
  outputs: { head: { quantity: "head" } },
};

function finish(work) {
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}

/** The paper keeps every product of so many modes an axis, where the generator keeps the largest. */
function tensorTerms(length: number, count: number): Float64Array[] {
  const lines = Array.from({ length: count }, (_, index) => {
    const { share, at } = exponentialMode(index, 2, length);
    return Array.from({ length: cells }, (_, cell) => Math.sqrt(share) * at((2 * cell + 1) / cells));
  });
  const plane = new Float64Array(cells * cells);
  return lines.flatMap((x) => lines.map((y) => plane.map((_, cell) => x[cell % cells] * y[Math.floor(cell / cells)])));
}

test("the first two eigenpairs for a length of 1", () => {
  const eigenvalues = [0, 1].map((index) => 2 * exponentialMode(index, 2, 1).share);
  const frequencies = eigenvalues.map((value) => Math.sqrt(2 / value - 1));
  for (const [index, wanted] of [1.14931, 0.390941, 0.860334, 2.028758].entries())
    expect(Math.abs([...eigenvalues, ...frequencies][index] - wanted)).toBeLessThan(1e-6);
});

test.each([
  { length: 0.1, count: 15, deviations: [0.0516, 0.0454] },
  { length: 0.2, count: 9, deviations: [0.0875, 0.0729] },
  { length: 1, count: 6, deviations: [0.16, 0.1216] },
])(
  "case 1 with length $length and 441 nodes inside has the Fourier series' deviations",
  ({ length, count, deviations }) => {
    const experiment = parseScenario(square);
    const site = { ...siteOf({ experiment }, experiment.model), terms: tensorTerms(length, count) };
    const mesh = meshOf(site, [21, 21]);
    const { basis, heads } = finish(perturb(site, mesh));
    const momentsIn = (row: Float64Array) => {
      const [mean, ...changes] = heads.map((head) => dot(row, head));
      return { mean, deviation: Math.hypot(...changes) };
    };
    for (const [index, x] of [0, 0.5].entries()) {
      const { mean, deviation } = momentsIn(basis.inside([(x + 1) / site.unit, 1 / site.unit], { value: 1 }));
      expect(mean).toBeCloseTo((x + 1) / 2, 9);
      expect(Math.abs(deviation / deviations[index] - 1)).toBeLessThan(0.03);
    }
    const fixed = mesh.boundary.flatMap(({ side }, node) => (side === "west" || side === "east" ? [node] : []));
    expect(largest(fixed.map((node) => momentsIn(basis.onBoundary(node, 1, 0)).deviation))).toBeLessThan(1e-10);
  },
);

test("case 2, with heads on short pieces at opposite corners, is antisymmetric about the centre", () => {
  const side = 0.5;
  const elements = elementsAround([side, side], [20, 20], []);
  const nodes = elements.flatMap(nodesOf);
  const n = nodes.length;
  const heads = nodes.map(({ at: [x, y] }) => (x + y < side / 20 ? 0 : x + y > side * 1.95 ? 1 : undefined));
  const influencesAt = (at) => {
    const [ofValues, ofSlopes] = [new Float64Array(n), new Float64Array(n)];
    addInfluences(elements, at, { value: 1 }, ofValues, ofSlopes);
    return { ofValues, ofSlopes };
  };
  // The unknown is the slope where the head is fixed, and elsewhere the head.
  const split = ({ ofValues, ofSlopes }) => ({
    row: ofValues.map((weight, node) => (heads[node] === undefined ? weight : ofSlopes[node])),
    known: ofValues.reduce((sum, weight, node) => sum + weight * (heads[node] ?? 0), 0),
  });
  const equations = nodes.map(({ at }, node) => {
    const influences = influencesAt(at);
    influences.ofValues[node]--;
    return split(influences);
  });
  const factors = new Lu(Float64Array.from(equations.flatMap(({ row }) => [...row])), n);
  finish(factors.factor());
  const unknowns = factors.solve(equations.map(({ known }) => -known));
  const headAt = (x: number, y: number) => {
    const { row, known } = split(influencesAt([((x + 1) * side) / 2, ((y + 1) * side) / 2]));
    return dot(row, unknowns) + known;
  };
  for (const x of [-0.95, -0.3, 0.6]) expect(Math.abs(headAt(x, -0.8) + headAt(-x, 0.8) - 1)).toBeLessThan(1e-6);
  expect(headAt(-0.99, -0.99)).toBeLessThan(0.01);
});

test("the truncated field of case 3 has its boreholes' values, and no variance there", async () => {
  const values = [0, 0.5, -1, 1, 0];
  const places = [0, 0, -0.5, 0.5, 0.5, 0.5, -0.5, -0.5, 0.5, -0.5];
  const data = values.map((value, index) => ({ at: places.slice(2 * index, 2 * index + 2), value }));
  const { outputs } = await solve({
    ...square,
    grid: { cells: [21, 21], size: [2.1, 2.1], origin: [-1.05, -1.05] },
    field: {
      covariance: { model: "separableExponential", length: 0.5 },
      generator: { method: "kl", modes: 25, conditioning: "projection" },
      data,
    },
    outputs: Object.fromEntries(data.map(({ at }, index) => [`borehole${index}`, { quantity: "logK", at }])),
    estimator: { method: "boundaryElements", nodes: 200 },
  });
  for (const [index, value] of values.entries()) {
    expect(outputs[`borehole${index}`].mean).toBeCloseTo(value, 10);
    expect(outputs[`borehole${index}`].variance).toBeLessThan(1e-10);
  }
});
