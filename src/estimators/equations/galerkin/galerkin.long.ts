import { expect, test } from "vitest";
import { solve, unitSquare } from "../../../testing/engine.ts";

function run(variance: number, modes: number, estimator, site = {}) {
  const { field, ...square } = unitSquare(12, variance, 0.3);
  return solve({ ...square, field: { ...field, generator: { method: "kl", modes } }, estimator, ...site });
}

async function diagnosticsOf(modes: number, options) {
  return (await run(1, modes, { method: "galerkin", checks: 512, ...options })).diagnostics.equations;
}

test("at equal size, the weighted basis beats the total degree, which beats the tensor", async () => {
  const figures = [];
  for (const options of [{ basis: "weighted", terms: 210 }, { degree: 6 }, { basis: "tensor", degree: 3 }])
    figures.push((await diagnosticsOf(4, options)).figures);
  console.table(figures, ["terms", "errorH1"]);
  expect(figures.map(({ terms }) => terms)).toEqual([210, 210, 256]);
  expect(figures[0].errorH1).toBeLessThan(figures[1].errorH1);
  expect(figures[1].errorH1).toBeLessThan(figures[2].errorH1);
});

test("residuals of 1e-5 and 1e-9 give the same error", async () => {
  const errorAt = async (residual) => (await diagnosticsOf(5, { degree: 4, residual })).figures.errorH1;
  expect((await errorAt(1e-5)) / (await errorAt(1e-9))).toBeCloseTo(1, 2);
});

test("of fifteen modes, one of the second pair and the fourth matter most", async () => {
  const { indicators } = await diagnosticsOf(15, { degree: 2, indicators: "sensitivity" });
  for (const name of ["errorAlone", "errorDrop", "errorRise"]) {
    const values = indicators[name];
    const [first, second] = [...values.keys()].sort((a, b) => values[b] - values[a]);
    expect([1, 2], name).toContain(first);
    expect(second, name).toBe(3);
  }
});

const sites = {
  head: { outputs: { value: { quantity: "head", at: [0.3, 0.5] } } },
  discharge: { outputs: { value: { quantity: "discharge", side: "east" } } },
  "head at a well": {
    model: { boundaries: { west: { head: 0 } }, wells: [{ at: [0.7, 0.5], rate: -1 }] },
    outputs: { value: { quantity: "head", at: [0.7, 0.5] } },
  },
};

test.each(Object.entries(sites))("a variance of the %s that is 3 per cent off has a warning", async (_name, site) => {
  const rows = [];
  for (const variance of [0.25, 1, 4]) {
    const reference = (await run(variance, 4, { method: "tensor", points: 9 }, site)).outputs.value.variance;
    for (const degree of [1, 2, 3, 4, 6]) {
      const { outputs, warnings, diagnostics } = await run(variance, 4, { method: "galerkin", degree }, site);
      const [error, isWarned] = [outputs.value.variance / reference - 1, warnings.join().includes("too small")];
      rows.push({ variance, degree, error, isWarned, iterations: diagnostics.equations.figures.iterations });
    }
  }
  console.table(rows);
  expect(rows.filter(({ error, isWarned }) => Math.abs(error) > 0.03 && !isWarned)).toEqual([]);
  expect(rows.filter(({ error, isWarned }) => Math.abs(error) < 0.001 && isWarned)).toEqual([]);
});

test("the double blocks take the fewest iterations at any variance", async () => {
  for (const variance of [0.25, 1, 4]) {
    const counts = [];
    for (const preconditioner of ["doubleBlock", "spatialBlocks", "chaosBlocks"]) {
      const { diagnostics } = await run(variance, 4, {
        method: "galerkin",
        degree: 4,
        preconditioner,
        maxIterations: 999,
      });
      counts.push(diagnostics.equations.figures.iterations);
    }
    console.log(variance, counts);
    expect(counts[0]).toBeLessThan(Math.min(counts[1], counts[2]) / 2);
  }
});
