import { expect, test } from "vitest";
import { exportable } from "../testing/exportable.ts";
import { summary } from "./summary.ts";

function linesOf(result) {
  const diagnostics = {
    field: { keptVariance: 0.875 },
    flow: { meanIterations: 8, worstImbalance: 1e-7, unconverged: 2 },
    water: { massBalance: { entered: 9, left: 2.5, stored: 6.5 }, worstImbalance: 2e-6, meanSteps: 40.4 },
    oil: { massBalance: { entered: 0, left: 6.5, stored: -6.5 }, worstImbalance: 0 },
  };
  const text = summary({ ...result, backend: "wasm", seconds: 1.5, diagnostics }, "2 threads");
  return text.split("\n").map((line) => line.trim().replace(/ +/g, " "));
}

test("gives intervals, fates, ranges and diagnostics", () => {
  expect(linesOf(exportable())).toEqual(
    expect.arrayContaining([
      "arrival: Travel time (d)",
      "mean -5 (95% interval -6.96 to -3.04)",
      "P[≤ -3] 50% (95% interval 15% to 85%)",
      "90% quantile never",
      "never arrived 25%, left out of the mean and variance",
      "particles 3 left the grid, 1 stagnant",
      "mean 0 to 2, highest at time 4",
      "plume: Concentration, range over the map at time 0.5",
      "variance kept 87.5%",
      "water 9 entered, 2.5 left, 6.5 stored",
      "water balance off by 2e-6 at worst",
      "oil 0 entered, 6.5 left, -6.5 stored",
      "time steps 40 a realization",
      "flow solver 8 iterations a solve, 2 not converged",
    ]),
  );
});

test("keeps the digits that an interval needs", () => {
  const result = exportable();
  Object.assign(result.outputs.arrival, { mean: 1002.43216, standardError: 0.005 });
  expect(linesOf(result)).toContain("mean 1002.432 (95% interval 1002.422 to 1002.442)");
});

test("says where to drill next, unless that could be noise", () => {
  const result = exportable();
  Object.assign(result.outputs.arrival, {
    dataWorth: { shares: [0, 0.1, 0.25, 0, 0, 0], best: [512025.25, 4103002.5] },
  });
  expect(linesOf({ ...result, solves: 400 })).toContain(
    "drill next at 512025.25, 4103002.5, to remove about 25% of the variance",
  );
  expect(linesOf({ ...result, solves: 60 }).join()).toContain("drill next no cell stands out from the sampling noise");
});

test("a name cannot steer the terminal or start a line", () => {
  expect(linesOf(exportable({ numberName: "a\u001b[2J\nb\u202e\u009b" }))).toContain("a [2J b : Travel time (d)");
});
