import type { Problem } from "../definition/errors.ts";
import { limits } from "../definition/limits.ts";
import { inEach, unless } from "../definition/rules.ts";
import { count, quote, rounded } from "../definition/wording.ts";
import { cellCount, type Grid, type Point } from "../math/grid.ts";
import { highestOf, lowestOf } from "../math/numbers.ts";
import { dataProblems } from "./conditioning/checks.ts";
import { isStationary } from "./covariance/covariance.ts";
import type { Field } from "./field.ts";
import { generatorOf } from "./plans.ts";

function spread(values: number[]): number {
  return highestOf(values) - lowestOf(values);
}

/** Lengths and points must have the grid's axes, but a zone may be painted from above. */
function dimensionProblems({ covariance, data, zones }: Field, { cells }: Grid): Problem[] {
  const fits = (entries: Point, axes = cells.length): boolean =>
    entries.length === axes && entries.at(-1) !== undefined;
  const perAxis = `${cells.length} entries, one for each axis of the grid`;
  const length = covariance?.length ?? 1;
  return [
    ...unless(
      typeof length === "number" || fits(length),
      ["covariance", "length"],
      `must be one number or have ${perAxis}, not ${quote(length)}`,
    ),
    ...inEach("data", data, ({ at }) => unless(fits(at), ["at"], `must have ${perAxis}, not ${quote(at)}`)),
    ...inEach("zones", zones, ({ path }) =>
      unless(
        [2, cells.length].some((axes) => path.every((point) => fits(point, axes))),
        ["path"],
        `every point must have ${perAxis}${cells.length > 2 ? "; or every point 2, to paint through all layers" : ""}`,
      ),
    ),
  ];
}

function meanProblems({ mean, zones }: Field, grid: Grid): Problem[] {
  if (Array.isArray(mean) && mean.length !== cellCount(grid)) {
    const message = `has ${count(mean.length)} values, but the grid has ${count(cellCount(grid))} cells`;
    return [{ path: ["mean"], message }];
  }
  const span = (Array.isArray(mean) ? spread(mean) : 0) + spread([0, ...zones.map(({ shift }) => shift)]);
  return unless(
    span <= limits.meanSpread,
    ["mean"],
    `${zones.length ? "with the zones' shifts, " : ""}spans ${rounded(span, 6)} from lowest to highest, ` +
      `but the limit is ${limits.meanSpread}; the values are ln K, not K`,
  );
}

function stationarityProblems({ covariance, generator: { method } }: Field): Problem[] {
  return unless(
    !covariance || isStationary(covariance) || method === "kl" || method === "rejection",
    ["generator", "method"],
    `"${method}" needs a stationary covariance, and "${covariance?.model}" is not one; "kl" and "rejection" take it`,
  );
}

export function fieldProblems(field: Field, grid: Grid): Problem[] {
  const basic = [...dimensionProblems(field, grid), ...stationarityProblems(field)];
  if (basic.length) return basic;
  return [
    ...meanProblems(field, grid),
    ...(generatorOf(field).problems?.(field.generator, field, grid) ?? []),
    ...dataProblems(field, grid),
  ];
}
