import type { Problem } from "../../definition/errors.ts";
import { limits } from "../../definition/limits.ts";
import { inEach, under, unless } from "../../definition/rules.ts";
import { rounded } from "../../definition/wording.ts";
import { type Grid, outwardNormal, sides } from "../../math/grid.ts";
import { areaProblems, pointProblems } from "../placeChecks.ts";
import type { Solute } from "../solute/schema.ts";
import type { Groundwater } from "./schema.ts";

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function balanceProblems({ boundaries, thickness, recharge, wells }: Groundwater, { size }: Grid): Problem[] {
  const sideInflows: number[] = [];
  for (const side of sides) {
    const boundary = boundaries[side];
    if (!boundary) continue;
    if ("head" in boundary) return [];
    sideInflows.push(
      boundary.flux * ((size[0] * size[1] * (size[2] ?? thickness)) / (size[outwardNormal(side).axis] ?? 1)),
    );
  }
  const inflows = {
    wells: wells.map(({ rate = 0 }) => rate),
    recharge: [recharge * size[0] * size[1]],
    sides: sideInflows,
  };
  const all = Object.values(inflows).flat();
  const figures = Object.entries(inflows).map(([name, rates]) => `${name} ${rounded(sum(rates), 8)}`);
  return unless(
    Math.abs(sum(all)) <= limits.imbalance * sum(all.map(Math.abs)),
    ["boundaries"],
    `no side has a fixed head, so the inflows must balance, but they add up to ${rounded(sum(all), 8)} ` +
      `(${figures.join(", ")}); fix a head on one side, or change the rates`,
  );
}

function wellProblems({ wells, solute }: Groundwater, grid: Grid): Problem[] {
  return inEach("wells", wells, ({ at, rate = 0, concentration }) => {
    const clean = concentration === undefined;
    return [
      ...pointProblems(grid, at, "at"),
      ...unless(clean || solute !== undefined, ["concentration"], "needs model.solute"),
      ...unless(
        clean || rate > 0,
        ["concentration"],
        `is for injection, with a positive rate, but the rate is ${rate}`,
      ),
    ];
  });
}

function soluteProblems({ releases, sources }: Solute, grid: Grid): Problem[] {
  return [
    ...inEach("releases", releases, ({ at }) => pointProblems(grid, at, "at")),
    ...inEach("sources", sources, ({ over, start, stop = Infinity }) => [
      ...areaProblems(grid, over),
      ...unless(stop > start, ["stop"], `must be later than the start at ${start}, not ${stop}`),
    ]),
  ];
}

export function groundwaterProblems(model: Groundwater, grid: Grid): Problem[] {
  return [
    ...wellProblems(model, grid),
    ...balanceProblems(model, grid),
    ...(model.solute ? under(["solute"], soluteProblems(model.solute, grid)) : []),
  ];
}
