import type { Problem } from "../../definition/errors.ts";
import { inEach, unless } from "../../definition/rules.ts";
import { type Grid, isSolid, sides } from "../../math/grid.ts";
import { areaProblems, pointProblems, sideProblems } from "../placeChecks.ts";
import type { Solute } from "./schema.ts";

export function soluteProblems({ dispersivity, releases, sources, inflow }: Solute, grid: Grid): Problem[] {
  return [
    ...unless(
      dispersivity[2] === undefined || isSolid(grid),
      ["dispersivity"],
      "only a 3-D grid takes a third, vertical entry; give two, along the flow and across it",
    ),
    ...inEach("releases", releases, ({ at }) => pointProblems(grid, at, "at")),
    ...inEach("sources", sources, ({ over, start, stop = Infinity }) => [
      ...areaProblems(grid, over),
      ...unless(stop > start, ["stop"], `must be later than the start at ${start}, not ${stop}`),
    ]),
    ...sides.flatMap((side) => (inflow[side] === undefined ? [] : sideProblems(grid, side, "inflow", side))),
  ];
}
