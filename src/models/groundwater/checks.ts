import type { Problem } from "../../definition/errors.ts";
import { inEach, type Path, under, unless } from "../../definition/rules.ts";
import { quote, rounded } from "../../definition/wording.ts";
import { type Grid, isSolid, planOf, sides } from "../../math/grid.ts";
import { highestOf } from "../../math/numbers.ts";
import { pointProblems } from "../placeChecks.ts";
import { soluteProblems } from "../solute/checks.ts";
import { baseOf, levelsIn } from "./aquiferSite.ts";
import { plumbingProblems } from "./plumbingChecks.ts";
import { areaOf, boxOf, type Scheduled } from "./recharge.ts";
import { lengthsOf, stagesOf } from "./rivers.ts";
import { type Groundwater, isTransient } from "./schema.ts";
import { heldLevels } from "./site.ts";

/** The most that ln(density) may differ from 0: the fluid is to be slightly compressible. */
const mostCompression = 10;
const transientKeys = '"storage", "unconfined.specificYield" or "compressible"';

function periodProblems({ periods = [] }: Scheduled, model: Groundwater): Problem[] {
  const fall = periods.findIndex(({ start }, index) => index > 0 && start <= periods[index - 1].start);
  return [
    ...unless(
      periods.length === 0 || isTransient(model),
      ["periods"],
      `need transient flow: give the model ${transientKeys}`,
    ),
    ...unless(
      fall < 0,
      ["periods", fall, "start"],
      `must be later than the period before, which starts at ${periods[fall - 1]?.start}`,
    ),
  ];
}

function wellProblems(model: Groundwater): Problem[] {
  return inEach("wells", model.wells, (well) => {
    const { rate = 0, head, periods = [], concentration } = well;
    const clean = concentration === undefined;
    const lack = head === undefined ? `the rate is ${rate}` : "the well is held at a head";
    return [
      ...periodProblems(well, model),
      ...unless(head === undefined || periods.length === 0, ["periods"], "give rates, but the well is held at a head"),
      ...unless(clean || model.solute !== undefined, ["concentration"], "needs model.solute"),
      ...unless(clean || rate > 0, ["concentration"], `is for injection, with a positive rate, but ${lack}`),
    ];
  });
}

function surfaceProblems(model: Groundwater, plan: Grid): Problem[] {
  return [
    ...inEach("rechargeAreas", model.rechargeAreas, (area) => {
      const [low, high] = boxOf(plan, area);
      return [
        ...inEach("over", area.over ?? [], (corner) => pointProblems(plan, corner)),
        ...unless(
          low[0] < high[0] && low[1] < high[1],
          ["over"],
          `must be the low corner then the high one, not ${quote(low)} then ${quote(high)}`,
        ),
        ...periodProblems(area, model),
      ];
    }),
    ...inEach("rivers", model.rivers, (river) => [
      ...inEach("path", river.path, (point) => pointProblems(plan, point)),
      ...unless(lengthsOf(river).some(Boolean), ["path"], "has no length: its points are all the same"),
    ]),
  ];
}

function waterTableProblems(model: Groundwater, grid: Grid): Problem[] {
  const base = baseOf(grid, model);
  const aboveBase = (level: number | undefined, ...path: Path): Problem[] =>
    unless((level ?? base) >= base, path, `${level} is below the aquifer's base at ${base}; see model.unconfined.base`);
  return [
    ...sides.flatMap((side) => {
      const boundary = model.boundaries[side];
      return boundary && "head" in boundary ? aboveBase(boundary.head, "boundaries", side, "head") : [];
    }),
    ...inEach("wells", model.wells, ({ head }) => aboveBase(head, "head")),
    ...inEach("rivers", model.rivers, (river) => aboveBase(Math.min(...stagesOf(river)), "stage")),
    ...aboveBase(model.initialHead, "initialHead"),
    ...unless(
      !model.compressible,
      ["compressible"],
      'cannot go with a water table; "storage" stands for the give of water and rock',
    ),
    ...unless(
      !isTransient(model) || model.unconfined?.specificYield !== undefined,
      ["unconfined", "specificYield"],
      "is missing; in transient flow a water table gives far more than the specific storage does",
    ),
  ];
}

function compressionProblems(model: Groundwater, grid: Grid): Problem[] {
  if (!model.compressible) return [];
  const { compressibility, referenceHead } = model.compressible;
  const elevations = isSolid(grid) ? [grid.origin[2], grid.origin[2] + grid.size[2]] : [0];
  const gaps = levelsIn(model).flatMap((level) => elevations.map((z) => Math.abs(level - z - referenceHead)));
  const widest = Math.max(0, highestOf(gaps));
  return unless(
    compressibility * widest <= mostCompression,
    ["compressible"],
    `pressure heads lie up to ${rounded(widest, 4)} from the referenceHead, which changes the density by more than e^${mostCompression}; move that, or lower the compressibility`,
  );
}

/** What is needed for there to be one solution. */
function startProblems(model: Groundwater): Problem[] {
  const { initialHead, boundaries, rivers, unconfined, solute } = model;
  if (!isTransient(model))
    return [
      ...unless(initialHead === undefined, ["initialHead"], `needs transient flow: give the model ${transientKeys}`),
      ...unless(
        !unconfined || levelsIn(model).length > 0,
        ["boundaries"],
        "nothing sets the height of the water table; fix a head on a side, or add a river",
      ),
      ...unless(
        !model.randomRecharge || levelsIn(model).length > 0,
        ["randomRecharge"],
        "does not add up to zero, so it needs a way out; fix a head on a side, or add a river",
      ),
    ];
  const isHeld = rivers.length > 0 || heldLevels({ boundaries, wells: [] }).length > 0;
  return [
    ...unless(
      initialHead !== undefined || isHeld,
      ["initialHead"],
      "is missing; without a fixed head on a side, or a river, there is no steady flow to start from",
    ),
    ...unless(!solute, ["solute"], `needs steady flow: leave out ${transientKeys}`),
  ];
}

export function groundwaterProblems(model: Groundwater, grid: Grid): Problem[] {
  const { recharge, rechargeAreas, rivers, unconfined, solute } = model;
  const inflows = [{ rate: recharge, over: undefined }, ...rechargeAreas].map(
    (area) => area.rate * areaOf(boxOf(grid, area)),
  );
  return [
    ...startProblems(model),
    ...plumbingProblems(model, grid, isTransient(model) || rivers.length > 0, inflows),
    ...wellProblems(model),
    ...surfaceProblems(model, planOf(grid)),
    ...(unconfined ? waterTableProblems(model, grid) : compressionProblems(model, grid)),
    ...(solute ? under(["solute"], soluteProblems(solute, grid)) : []),
  ];
}
