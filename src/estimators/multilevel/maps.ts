import { type Cells, cellCount, cellIndex, cellNumbered, mapAxes } from "../../math/grid.ts";
import { sortedSet } from "../../math/numbers.ts";
import { resample } from "../../math/resample.ts";
import type { Distribution, MapDistribution } from "../estimate.ts";
import { mapDifference as minus } from "../statistics/mapStatistics.ts";
import { rootSumOfSquares } from "../statistics/replicates.ts";
import type { StratifiedMap } from "./stratifiedMap.ts";
import { asProbability, Telescope, type Term } from "./telescope.ts";

/** One map on a level, and on the grid before it unless the level is the base. */
interface MapLevel {
  cells: Cells;
  fine: StratifiedMap;
  coarse?: StratifiedMap;
}

type Asked = { thresholds?: number[]; quantiles?: number[] };

/** A map over the levels in use, each statistic carried from grid to grid and corrected on each. */
export class MultilevelMap implements MapDistribution {
  private readonly ordered: Partial<Record<keyof Asked, Float64Array[]>> = {};

  constructor(
    private readonly levels: MapLevel[],
    private readonly cells: Cells,
    private readonly asked: Asked = {},
  ) {}

  mean(): Float64Array {
    return this.telescope((tally) => tally.mean());
  }

  /** As summed, which noise can make negative. */
  rawVariance(): Float64Array {
    return this.telescope((tally) => tally.variance());
  }

  variance(): Float64Array {
    return this.rawVariance().map((variance) => Math.max(0, variance));
  }

  standardError(): Float64Array {
    const squares = this.climb(({ cells, fine, coarse }, below, raise) => {
      const ofCoarse = coarse?.replicateErrors().map(raise);
      const errors = fine.replicateErrors().map((map, replicate) => (ofCoarse ? minus(map, ofCoarse[replicate]) : map));
      const carried = below ? raise(below) : new Float64Array(cellCount({ cells }));
      return rootSumOfSquares(errors).map((error, cell) => error ** 2 + Math.max(0, carried[cell]));
    });
    return squares.map((square) => Math.sqrt(Math.max(0, square)));
  }

  cdf(threshold: number): Float64Array {
    return this.rising("thresholds", threshold, (at) => this.telescope((tally) => tally.cdf(at)).map(asProbability));
  }

  quantile(probability: number): Float64Array {
    return this.rising("quantiles", probability, (at) => this.telescope((tally) => tally.quantile(at)));
  }

  cell(index: number): Distribution {
    const place = cellNumbered({ cells: this.cells }, index);
    const on = (cells: Cells): number =>
      cellIndex(
        { cells },
        mapAxes(place, (position, axis) => Math.floor(((position + 0.5) * cells[axis]) / this.cells[axis])),
      );
    const termsOf = (map: StratifiedMap, sign: number, cells: Cells): Term[] =>
      map.strata.map(([weight, tally]) => [sign * weight, tally.cell(on(cells))]);
    const terms = this.levels.flatMap(({ cells, fine, coarse }, level) => [
      ...termsOf(fine, 1, cells),
      ...(coarse ? termsOf(coarse, -1, this.levels[level - 1].cells) : []),
    ]);
    const nearest = new Telescope(terms, this.asked.thresholds, this.levels[0].fine.strata.length);
    return {
      ...{ count: nearest.count, never: 0, min: nearest.min, max: nearest.max },
      ...{ mean: this.mean()[index], variance: this.variance()[index], standardError: this.standardError()[index] },
      cdf: (threshold) => nearest.cdf(threshold),
      quantile: (probability) => nearest.quantile(probability),
    };
  }

  /** A sum of corrections can dip, so each cell's values at what the output asks for are put in rising order. */
  private rising(key: keyof Asked, at: number, summed: (at: number) => Float64Array): Float64Array {
    const points = sortedSet(this.asked[key] ?? []);
    if (!points.includes(at)) return summed(at);
    this.ordered[key] ??= inOrder(points.map(summed));
    return this.ordered[key][points.indexOf(at)].slice();
  }

  private telescope(statistic: (tally: StratifiedMap) => Float64Array): Float64Array {
    return this.climb(({ fine, coarse }, below, raise) =>
      below && coarse ? minus(statistic(fine), raise(minus(statistic(coarse), below))) : statistic(fine),
    );
  }

  /** Makes each level's map from the one below, which `raise` puts on its cells; then puts the last on the scenario's. */
  private climb(
    step: (
      level: MapLevel,
      below: Float64Array | undefined,
      raise: (map: Float64Array) => Float64Array,
    ) => Float64Array,
  ): Float64Array {
    let [map, cells]: [Float64Array | undefined, Cells] = [undefined, this.levels[0].cells];
    for (const level of this.levels) {
      const from = cells;
      map = step(level, map, (lower) => resample(lower, from, level.cells));
      cells = level.cells;
    }
    return resample(map as Float64Array, cells, this.cells);
  }
}

function inOrder(maps: Float64Array[]): Float64Array[] {
  const column = new Float64Array(maps.length);
  for (let cell = 0; cell < maps[0].length; cell++) {
    for (const [index, map] of maps.entries()) column[index] = map[cell];
    column.sort();
    for (const [index, map] of maps.entries()) map[cell] = column[index];
  }
  return maps;
}
