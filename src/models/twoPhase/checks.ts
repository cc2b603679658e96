import type { Problem } from "../../definition/errors.ts";
import { under, unless } from "../../definition/rules.ts";
import { quote, rounded } from "../../definition/wording.ts";
import { type Grid, isSolid } from "../../math/grid.ts";
import { plumbingProblems } from "../groundwater/plumbingChecks.ts";
import type { Output, OutputOf } from "../outputs.ts";
import type { Experiment } from "../simulator.ts";
import { endMobilitiesOf, initialSaturationOf, movableShareOf } from "./curves.ts";
import type { TwoPhase } from "./schema.ts";

const leastMovableShare = 0.01;
const mostMobilityRatio = 1e4;

function fluidProblems(model: TwoPhase, grid: Grid): Problem[] {
  const { residual, density, compressibility, initialHead } = model;
  const [water, oil] = endMobilitiesOf(model);
  const ratio = Math.max(water / oil, oil / water);
  return [
    ...unless(
      movableShareOf(model) >= leastMovableShare - 1e-12,
      ["residual"],
      `${quote(residual)} leaves too little to move: they may add up to ${1 - leastMovableShare}`,
    ),
    ...unless(
      ratio <= mostMobilityRatio,
      ["viscosity"],
      `one phase is ${rounded(ratio, 3)} times as mobile as the other, but the limit is ${mostMobilityRatio}`,
    ),
    ...unless(
      !density || isSolid(grid),
      ["density"],
      "acts along z; for a vertical section, use the cells [nx, 1, nz]",
    ),
    ...unless(!compressibility || initialHead !== undefined, ["initialHead"], "is needed with a compressibility"),
    ...unless(
      initialHead === undefined || compressibility !== undefined,
      ["initialHead"],
      'has no effect on an incompressible flood; give "compressibility", or leave it out',
    ),
  ];
}

function clockProblems({ clock, wells, boundaries }: TwoPhase): Problem[] {
  const mayInject =
    wells.some(({ rate = 1 }) => rate > 0) ||
    Object.values(boundaries).some((side) => side && ("head" in side || side.flux > 0));
  return unless(clock === "time" || mayInject, ["clock"], 'counts pore volumes, but nothing injects; use "time"');
}

function productionProblems(model: TwoPhase, output: Output): Problem[] {
  const { well, through } = output as Partial<OutputOf<"waterCut">>;
  const rate = well === undefined ? undefined : model.wells[well]?.rate;
  const side = through && model.boundaries[through];
  return [
    ...unless(well === undefined || !through, [], 'takes "well" or "through", not both'),
    ...unless((rate ?? -1) < 0, ["well"], `well ${well} has the rate ${rate}, so it produces nothing`),
    ...unless(
      !through || (side !== undefined && ("head" in side || side.flux < 0)),
      ["through"],
      `nothing leaves through the side "${through}", which has neither a head nor a negative flux`,
    ),
    ...unless(
      output.quantity !== "oilRecovery" || initialSaturationOf(model) < 1,
      ["quantity"],
      "there is no oil to recover; lower model.initialSaturation",
    ),
  ];
}

export function twoPhaseProblems(model: TwoPhase, { grid, outputs }: Experiment): Problem[] {
  return [
    ...under(
      ["model"],
      [
        ...plumbingProblems(model, grid, model.compressibility !== undefined),
        ...fluidProblems(model, grid),
        ...clockProblems(model),
      ],
    ),
    ...Object.entries(outputs).flatMap(([name, output]) => under(["outputs", name], productionProblems(model, output))),
  ];
}
