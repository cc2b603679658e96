import type { Problem } from "../../definition/errors.ts";
import { limits } from "../../definition/limits.ts";
import { inEach, unless } from "../../definition/rules.ts";
import { rounded } from "../../definition/wording.ts";
import { cellAt, type Grid, isSolid, outwardNormal, sides, sidesOf } from "../../math/grid.ts";
import { sumOf } from "../../math/numbers.ts";
import { pointProblems, sideProblems } from "../placeChecks.ts";
import type { Plumbing, Well } from "./plumbing.ts";
import { equivalentRadius, holdsAHead } from "./site.ts";

function balanceProblems({ boundaries, thickness, wells }: Plumbing, grid: Grid, recharge: number[]): Problem[] {
  const extent = [...grid.size, thickness].slice(0, 3);
  const inflows = {
    wells: wells.map(({ rate = 0 }) => rate),
    recharge,
    sides: sidesOf(grid).map((side) => {
      const boundary = boundaries[side];
      const area = (extent[0] * extent[1] * extent[2]) / extent[outwardNormal(side).axis];
      return boundary && "flux" in boundary ? boundary.flux * area : 0;
    }),
  };
  const all = Object.values(inflows).flat();
  const figures = Object.entries(inflows).map(([name, rates]) => `${name} ${rounded(sumOf(rates), 8)}`);
  return unless(
    Math.abs(sumOf(all)) <= limits.imbalance * sumOf(all.map(Math.abs)),
    ["boundaries"],
    `no side has a fixed head, so the inflows must balance, but they add up to ${rounded(sumOf(all), 8)} ` +
      `(${figures.join(", ")}); fix a head on one side, or change the rates`,
  );
}

function boreProblems({ rate, head, radius }: Well, grid: Grid): Problem[] {
  if (head === undefined)
    return [
      ...unless(rate !== undefined, ["rate"], 'is missing; a well needs a "rate", or a "head" and a "radius"'),
      ...unless(radius === undefined, ["radius"], 'is for a well that is held at a "head"'),
    ];
  const widest = equivalentRadius(grid);
  return [
    ...unless(rate === undefined, [], 'takes "rate" or "head", not both'),
    ...unless(radius !== undefined, ["radius"], "is missing; a well that is held at a head needs it"),
    ...unless(
      (radius ?? 0) < widest,
      ["radius"],
      `must be less than ${rounded(widest, 4)}, about a fifth of a cell, for Peaceman's formula; use larger cells`,
    ),
  ];
}

function crowdingProblems(wells: Well[], grid: Grid): Problem[] {
  const firstIn = new Map<string, number>();
  return wells.flatMap(({ at, head }, index) => {
    if (head === undefined) return [];
    const cell = String(cellAt(grid, at));
    const first = firstIn.get(cell) ?? index;
    firstIn.set(cell, first);
    return unless(
      first === index,
      ["wells", index],
      `shares its cell with well ${first}, and both are held at a head; keep one`,
    );
  });
}

/** `canStore` says that something besides sides and wells takes up a surplus. `recharge` lists volumes per time. */
export function plumbingProblems(model: Plumbing, grid: Grid, canStore: boolean, recharge: number[] = []): Problem[] {
  const { boundaries, wells, thickness, verticalRatio } = model;
  return [
    ...sides.flatMap((side) => (boundaries[side] ? sideProblems(grid, side, "boundaries", side) : [])),
    ...unless(!isSolid(grid) || thickness === 1, ["thickness"], "is for 2-D; a 3-D grid has its own, in grid.size"),
    ...unless(isSolid(grid) || verticalRatio === 1, ["verticalRatio"], "needs a 3-D grid"),
    ...inEach("wells", wells, (well) => [...pointProblems(grid, well.at, "at"), ...boreProblems(well, grid)]),
    ...crowdingProblems(wells, grid),
    ...(canStore || holdsAHead(model) ? [] : balanceProblems(model, grid, recharge)),
  ];
}
