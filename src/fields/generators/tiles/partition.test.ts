import { cross, range, sum } from "d3-array";
import { describe, expect, it } from "vitest";
import type { Cells, Grid } from "../../../math/grid.ts";
import { allCells, cellCount, cellIndex, cellNumbered, forEachCell, mapAxes } from "../../../math/grid.ts";
import { type Covariance, covarianceSchema } from "../../covariance/covariance.ts";
import { latticeOf } from "../../covariance/lattice.ts";
import { correlationError } from "./error.ts";
import { defaultOverlap, tilesOf } from "./layout.ts";
import { type Cut, cutOf, leastKept, weightsOf } from "./partition.ts";
import { planForEnsemble, planTiles } from "./plan.ts";

function gridOf(cells: Cells, width = 1): Grid {
  return { cells, size: mapAxes(cells, (count) => count * width), origin: mapAxes(cells, () => 0) };
}

function covarianceOf(model: string, length: unknown, more = {}): Covariance {
  return covarianceSchema.parse({ model, length, ...more });
}

/** Each tile's √φ over the whole grid. */
function weightMaps(cuts: Cut[]): Float64Array[] {
  const cells = cuts.map((cut) => cut.cells) as Cells;
  return tilesOf(cuts).map((index) => {
    const [map, weights] = [
      new Float64Array(cellCount({ cells })),
      cuts.map((cut, axis) => weightsOf(cut, index[axis])),
    ];
    forEachCell(allCells(weights.map(({ length }) => length) as Cells), (cell) => {
      const place = mapAxes(cell, (entry, axis) => entry + index[axis] * cuts[axis].stride);
      map[cellIndex({ cells }, place)] = cell.reduce((product, entry, axis) => product * weights[axis][entry], 1);
    });
    return map;
  });
}

describe.each(["sine", "linear"] as const)("the %s blend", (blend) => {
  const [long, full, abutting, single] = [
    [23, 4, 3],
    [11, 3, 3],
    [7, 2, 0],
    [1, 4, 2],
  ].map(([cells, stride, overlap]) => cutOf(cells, stride, overlap, blend));

  it.each([[[long, single]], [[long, full]], [[full, abutting, long]]])(
    "is a partition of unity, corners included",
    (cuts) => {
      const maps = weightMaps(cuts);
      expect(maps.length).toBeGreaterThan(4);
      const gaps = maps[0].map((_, cell) => Math.abs(maps.reduce((sum, map) => sum + map[cell] ** 2, -1)));
      expect(Math.max(...gaps)).toBeLessThan(1e-14);
    },
  );

  it.each([[[long, full]], [[full, cutOf(5, 2, 2, blend), cutOf(4, 2, 1, blend)]]])(
    "states the error that all pairs of cells have",
    (cuts) => {
      const cells = cuts.map((cut) => cut.cells) as Cells;
      const covariance = covarianceOf("exponential", [3, 0.6, 1].slice(0, cells.length), { angle: -40 });
      const [lattice, maps] = [latticeOf(gridOf(cells), covariance), weightMaps(cuts)];
      let worst = 0;
      forEachCell(allCells(cells), (from) => {
        for (let cell = 0; cell < maps[0].length; cell++) {
          const [i, j, k] = mapAxes(cellNumbered({ cells }, cell), (entry, axis) => entry - from[axis]);
          const kept = maps.reduce((sum, map) => sum + map[cell] * map[cellIndex({ cells }, from)], 0);
          worst = Math.max(worst, lattice.kernel.at(i, j, k) * (1 - kept));
        }
      });
      expect(worst).toBeGreaterThan(0.1);
      expect(correlationError(lattice, cuts)).toBeCloseTo(worst, 12);
    },
  );
});

describe("the error of the sine blend", () => {
  it("is a factor of cos(πz/4α) inside a band of width 2α", () => {
    const lags = [0, 1, 7, 20, 39];
    for (const [at, kept] of leastKept(cutOf(400, 60, 40, "sine"), lags).entries())
      expect(kept).toBeCloseTo(Math.cos((Math.PI * lags[at]) / 80), 12);
  });

  // The two models of de Carvalho Paludo et al. (2019), exp(−πz²) and exp(−2z).
  it.each([
    ["gaussian", 1 / Math.sqrt(Math.PI), 2.5, 0.005764],
    ["exponential", 0.5, 2.5, 0.006624],
    ["gaussian", 1 / Math.sqrt(Math.PI), 5, 0.001444],
    ["exponential", 0.5, 5, 0.001666],
  ])("for the %s model of length %d and α = %d is %d", (model, length, alpha, error) => {
    const options = { overlap: (2 * alpha) / length, tileCells: 1500, blend: "sine" } as const;
    const { diagnostics } = planTiles(gridOf([8000, 1], 0.01), covarianceOf(model, length), options);
    expect(diagnostics.overlapCells).toEqual([200 * alpha, 0]);
    expect(Math.abs(Number(diagnostics.covarianceError) - error)).toBeLessThan(1e-5);
  });

  it("sizes the default overlap", () => {
    // For small errors, ε = (π²/8w²) · max z²ρ(z), and that maximum is 4/e².
    const expected = Math.PI / Math.E / Math.sqrt(2 * 0.01);
    const overlap = defaultOverlap(latticeOf(gridOf([99, 99]), covarianceOf("exponential", 500)), "sine");
    expect(Math.abs(overlap / expected - 1)).toBeLessThan(0.03);
  });
});

describe("the default layout", () => {
  it.each([
    [[70, 50], covarianceOf("exponential", [4, 2.4]), [2, 2]],
    [[48, 32], covarianceOf("exponential", [4, 2.4]), [1, 1]],
    [[1e6, 1], covarianceOf("spherical", 30), [3, 1]],
    [[1e5, 1e5], covarianceOf("exponential", [6, 1], { angle: 45 }), [3, 3]],
    [[5000, 5000, 3], covarianceOf("gaussian", 1.5), [3, 3, 1]],
  ])("on %j cells meets its aim", (cells, covariance, tilesUpToThree) => {
    const { diagnostics, warnings } = planTiles(gridOf(cells as Cells), covariance, { blend: "sine" });
    expect(diagnostics.tiles.map((count) => Math.min(count, 3))).toEqual(tilesUpToThree);
    expect(diagnostics.covarianceError).toBeLessThan(0.0101);
    expect(warnings).toEqual([]);
  });

  it.each([
    [[68, 42], covarianceOf("exponential", [4, 2.4])],
    [[60, 60], covarianceOf("gaussian", [4, 1], { angle: 45 })],
    [[52, 52], covarianceOf("separableExponential", 3)],
  ])("on %j cells, half of them in bands, keeps the variance of their average within 6%", (cells, covariance) => {
    const grid = gridOf(cells as Cells);
    const { cuts } = planTiles(grid, covariance, { blend: "sine" }).data;
    const { kernel } = latticeOf(grid, covariance);
    const [keptX, keptY] = cuts.map((cut) => {
      const maps = weightMaps([cut, cutOf(1, 1, 0, "sine")]);
      const pairsAt = (lag: number): number =>
        sum(maps, (map) => sum(map, (weight, x) => weight * (map[x + lag] ?? 0)));
      return range(cut.cells).map(pairsAt);
    });
    const lags = cross(range(1 - cells[0], cells[0]), range(1 - cells[1], cells[1]));
    const exact = sum(lags, ([i, j]) => kernel.at(i, j) * (cells[0] - Math.abs(i)) * (cells[1] - Math.abs(j)));
    const tiled = sum(lags, ([i, j]) => kernel.at(i, j) * keptX[Math.abs(i)] * keptY[Math.abs(j)]);
    expect(cuts.map(({ count }) => count)).toEqual([2, 2]);
    expect(1 - tiled / exact).toBeLessThan(0.06);
  });

  it("warns of narrow bands, with the key that widens them", () => {
    const warningOf = (options: object): string =>
      planTiles(gridOf([64, 64]), covarianceOf("exponential", 4), { blend: "sine", ...options }).warnings.join();
    expect(warningOf({ overlap: 0 })).toMatch(/off by up to 77.9% .* wider "overlap"/);
    expect(warningOf({ tileCells: 8 })).toMatch(/raise "tileCells"/);
  });

  it("refuses tiles that are too large or too many", () => {
    const plan = (cells: number, tileCells: number) => () =>
      planForEnsemble(gridOf([cells, cells]), covarianceOf("exponential", 1), { blend: "sine", tileCells });
    expect(plan(9000, 4000)).toThrow(/tileCells.*too many for one FFT/);
    expect(plan(1024, 4)).toThrow(/tileCells.*65,025 tiles/);
  });
});
