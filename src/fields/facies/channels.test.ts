import { describe, expect, test } from "vitest";
import { normalCdf } from "../../math/normal.ts";
import { largestGap } from "../../testing/devices.ts";
import { solve } from "../../testing/engine.ts";
import { aquifers, average, errorsOff, fieldScenario } from "../../testing/facies.ts";
import { channels, grid } from "../../testing/geometries.ts";

describe("level-set channels", () => {
  test.each([
    ["modes", 0.4],
    ["linear", 0.4 * Math.hypot(0.5, 0.5)],
  ])("on the basis %s fill a cell as often as Gaussian banks would", async (basis, deviation) => {
    // The middle column lies half way between two knots.
    const fine = { cells: [9, 160], size: [12, 8] };
    const drawn = await aquifers(fine, { facies: { ...channels, basis } }, 1000);
    for (const row of [45, 50, 56, 104, 112]) {
      const y = (row + 0.5) / 20;
      const chance = normalCdf((y - 2.5) / deviation) * normalCdf((5.5 - y) / deviation);
      expect(
        errorsOff(
          drawn.map(({ shares }) => shares[1][4 + 9 * row]),
          chance,
        ),
        `${y}`,
      ).toBeLessThan(4);
    }
  });

  test("keep their area between parallel banks", async () => {
    for (const { shares } of await aquifers(grid, { facies: { ...channels, banks: "parallel" } }, 8))
      expect(average(shares[1])).toBeCloseTo(3 / 8, 5);
  });

  test("are pinched off where their banks cross, with a warning", async () => {
    const facies = { ...channels, courses: [{ centre: [4], width: 0.5 }] };
    const drawn = await aquifers(grid, { facies }, 400);
    const isShut = (map: Float64Array) => map.every((share, cell) => cell % 24 !== 12 || share === 0);
    expect(Math.min(...drawn.map(({ shares }) => Math.min(...shares[1])))).toBe(0);
    expect(
      errorsOff(
        drawn.map(({ shares }) => Number(isShut(shares[1]))),
        normalCdf(-0.5 / (0.4 * Math.SQRT2)),
      ),
    ).toBeLessThan(4);
    expect((await solve(fieldScenario(grid, { facies }))).warnings.join()).toContain("would cross along about 18.8%");
  });

  // Wei's nodes are 0, l, 2l, … up to 1, each of weight l: the centres of cells of that width.
  const nodes = (lengths: number[]) => {
    const cells = lengths.map((length) => Math.floor(1 / length + 1e-9) + 1);
    return { cells, size: cells.map((count, axis) => count * lengths[axis]) };
  };

  test.each([
    [
      [0.1, 0.4],
      [1.111681, 0.750662, 0.517555, 0.337901, 0.189272, 0.071924],
    ],
    [
      [0.2, 0.2],
      [1.176697, 0.820661, 0.566938, 0.378454, 0.248267, 0.123347],
    ],
  ])("have the published tails for lengths %j", async (lengths, tails) => {
    const own = { model: "gaussian", variance: 2, length: lengths.map((length) => Math.SQRT2 * length) };
    const materials = tails.map((_, index) => ({ modes: 5 * (index + 1) }));
    const facies = { ...channels, courses: [{ centre: [0.5], width: 0.2 }], modes: 2, materials };
    const { diagnostics } = await solve(
      fieldScenario(nodes(lengths), { covariance: own, generator: { method: "kl" }, facies }),
    );
    expect(
      largestGap(diagnostics.field?.materials?.map((material) => Number(material?.tail)) ?? [], tails),
    ).toBeLessThan(1e-6);
  });

  test.each([
    [5, 0.853727],
    [10, 0.477141],
    [15, 0.210844],
  ])("have the published tail after %d modes of a bank", async (modes, tail) => {
    const facies = {
      ...channels,
      courses: [{ centre: [0.5], width: 0.2 }],
      deviation: Math.sqrt(1.5),
      length: Math.SQRT2 * 0.05,
      modes,
    };
    const { diagnostics } = await solve(fieldScenario(nodes([0.05, 0.5]), { facies }));
    expect(Math.abs(Number(diagnostics.field?.banks?.tail) - tail)).toBeLessThan(1e-6);
  });
});
