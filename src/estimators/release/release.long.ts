import { expect, test } from "vitest";
import { ringDeviations } from "../../testing/release.ts";
import { reconstructRelease } from "./reconstruct.ts";

const accelerations = ["cholesky", "fourier", "none"] as const;

test.each(accelerations)("%s gives the linear case's exact posterior", async (acceleration) => {
  const { release } = await reconstructRelease({ case: "linear", acceleration, chains: 10, samples: 200_000 });
  for (const [i, deviation] of ringDeviations(0.01).entries()) {
    expect(Math.abs(release.standardDeviation[i] / deviation - 1)).toBeLessThan(0.05);
    expect(Math.abs(release.mean[i] - release.mostProbable[i])).toBeLessThan(4 * release.standardError[i]);
  }
});

test("the accelerations rank as in the paper's Table 1, and only A₁ is indifferent to the smoothing", async () => {
  const table: number[][] = [];
  for (const smoothing of [0.01, 0.001]) {
    const row: number[] = [];
    for (const acceleration of accelerations) {
      const { release, chains } = await reconstructRelease({
        case: "linear",
        acceleration,
        smoothing,
        jitter: 0,
        samples: 48_000,
      });
      expect(Math.abs(chains.acceptance - 0.675)).toBeLessThan(0.025);
      row.push(chains.kept / Math.min(...release.effectiveSamples.filter((_, node) => node !== 47 && node !== 63)));
    }
    expect(row[0]).toBeLessThan(5);
    expect(row).toEqual(row.toSorted((a, b) => a - b));
    table.push(row);
  }
  for (const slow of [1, 2]) expect(table[1][slow]).toBeGreaterThan(3 * table[0][slow]);
});

test("the reactive case converges, and is least certain at the outlet", async () => {
  const { release, warnings } = await reconstructRelease({ case: "reactive" });
  expect(warnings).toEqual([]);
  expect(release.x[release.standardDeviation.indexOf(Math.max(...release.standardDeviation))]).toBeGreaterThan(0.97);
});
