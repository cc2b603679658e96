import type { Problem } from "../../definition/errors.ts";
import { limits } from "../../definition/limits.ts";
import { inEach, type Path, under, unless } from "../../definition/rules.ts";
import { rounded } from "../../definition/wording.ts";
import type { Grid } from "../../math/grid.ts";
import { highestOf, lowestOf } from "../../math/numbers.ts";
import { fieldProblems } from "../checks.ts";
import { isStationary } from "../covariance/covariance.ts";
import type { Field } from "../field.ts";
import { meanMap } from "../mean.ts";
import { deviationOf, generatorOf } from "../plans.ts";
import { type Facies, geometryOf, materialsOf } from "./facies.ts";
import { partsOf } from "./parts.ts";

/** Each part is checked as a field, and the fault is laid at the key that it took its value from. */
function partProblems(field: Field, facies: Facies, grid: Grid): Problem[] {
  const materials = materialsOf(facies);
  const keyOf = (path: Path, part: number): Path => {
    const [material, own] = [materials[part], ["facies", "materials", part]];
    if (path[0] === "covariance" && !material && materials.length) return ["facies", ...path.slice(1)];
    if (path[0] === "covariance" && material?.covariance) return [...own, ...path];
    return path[1] === "modes" && material?.modes ? [...own, "modes"] : path;
  };
  return partsOf(field).flatMap((part, index) => {
    const drawn: Field = part.covariance ? part : { ...part, generator: { method: "circulant" } };
    return fieldProblems(drawn, grid).map(({ path, message }) => ({ path: keyOf(path, index), message }));
  });
}

function spreadProblems(field: Field, facies: Facies, grid: Grid): Problem[] {
  const [map, means] = [meanMap(grid, field), materialsOf(facies).map(({ mean }) => mean)];
  const ofMap = highestOf(map) - lowestOf(map);
  const span = ofMap + Math.max(...means) - Math.min(...means);
  return unless(
    span <= limits.meanSpread,
    ["facies", "materials"],
    `with the aquifer's mean and zones, their means span ${rounded(span, 6)}, but the limit is ${limits.meanSpread}; the values are ln K, not K`,
  );
}

function rearrangementProblems(field: Field): Problem[] {
  return [
    ...unless(deviationOf(field) > 0, ["covariance"], '"zinnHarvey" rearranges a random field, so it needs a variance'),
    ...unless(
      !field.covariance || isStationary(field.covariance),
      ["covariance", "model"],
      'must be stationary for "zinnHarvey", which needs the same variance everywhere',
    ),
    ...unless(
      !field.covariance?.nugget,
      ["covariance", "nugget"],
      'must be 0 for "zinnHarvey", since noise from cell to cell breaks the connections',
    ),
  ];
}

/** In place of `fieldProblems`, for a field with facies. */
export function faciesProblems(field: Field, facies: Facies, grid: Grid): Problem[] {
  if (field.data.length) {
    const message =
      'boreholes cannot be honoured with "facies", since each would tell of the geometry too; leave one of the two out';
    return [{ path: ["data"], message }];
  }
  const [geometry, ofParts] = [geometryOf(facies), partProblems(field, facies, grid)];
  if (ofParts.length) return ofParts;
  return [
    ...under(["facies"], geometry.problems?.(facies, grid) ?? []),
    ...(facies.geometry === "zinnHarvey" ? rearrangementProblems(field) : spreadProblems(field, facies, grid)),
    ...under(
      ["facies"],
      inEach("materials", materialsOf(facies), ({ modes }) =>
        unless(!modes || field.generator.method === "kl", ["modes"], 'needs the generator "kl"; leave it out'),
      ),
    ),
    ...unless(
      geometry.response !== "abrupt" || generatorOf(field).inputs(grid, field.generator).law === "gaussian",
      ["generator", "inputs"],
      `must be "gaussian", since "${facies.geometry}" transforms a Gaussian field`,
    ),
  ];
}
