import type { Problem } from "../definition/errors.ts";
import { limits } from "../definition/limits.ts";
import { inEach, unless } from "../definition/rules.ts";
import { count, quote, rounded } from "../definition/wording.ts";
import { cellCount, type Grid, type Point } from "../math/grid.ts";
import { dataProblems } from "./conditioning/checks.ts";
import type { Field } from "./field.ts";

function spread(values: number[]): number {
  return values.reduce((a, b) => Math.max(a, b), -Infinity) - values.reduce((a, b) => Math.min(a, b), Infinity);
}

/** Lengths and points must have the grid's axes, but a zone may be painted from above. */
function axisProblems({ covariance, data, zones }: Field, { cells }: Grid): Problem[] {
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

function modeProblems({ generator }: Field, grid: Grid): Problem[] {
  if (generator.method !== "kl") return [];
  const cells = cellCount(grid);
  const most = Math.min(cells, Math.floor(limits.modeValues / cells));
  const cause = most === cells ? "there is one mode for each cell" : `modes × cells ≤ ${count(limits.modeValues)}`;
  return unless(
    generator.modes <= most,
    ["generator", "modes"],
    `must be at most ${count(most)} on ${count(cells)} cells, not ${count(generator.modes)}, since ${cause}`,
  );
}

function closedFormProblems({ generator, covariance, data }: Field, grid: Grid): Problem[] {
  if (generator.method !== "kl" || generator.eigenpairs !== "closedForm" || !covariance) return [];
  const { model, angle, nugget } = covariance;
  const isLine = grid.cells.filter((cells) => cells > 1).length < 2;
  const isSeparable = model === "separableExponential" || (model === "exponential" && isLine);
  return unless(
    isSeparable && angle === 0 && nugget === 0 && data.length === 0,
    ["generator", "eigenpairs"],
    '"closedForm" needs the model "separableExponential" with no angle, nugget or boreholes; "matrix" takes any field',
  );
}

function sequenceProblems({ generator, data, kriging }: Field, grid: Grid): Problem[] {
  if (generator.method !== "sequential") return [];
  return [
    ...unless(
      cellCount(grid) <= limits.sequentialCells,
      ["generator", "method"],
      `"sequential" allows ${count(limits.sequentialCells)} cells, not ${count(cellCount(grid))}; "circulant" takes more`,
    ),
    ...unless(
      !generator.normalScores || (data.length > 0 && kriging === "simple"),
      ["generator", "normalScores"],
      'needs boreholes in "data", and "simple" kriging, since their histogram already fixes the mean',
    ),
  ];
}

export function fieldProblems(field: Field, grid: Grid): Problem[] {
  const ofAxes = axisProblems(field, grid);
  if (ofAxes.length) return ofAxes;
  return [
    ...meanProblems(field, grid),
    ...modeProblems(field, grid),
    ...closedFormProblems(field, grid),
    ...sequenceProblems(field, grid),
    ...dataProblems(field, grid),
  ];
}
