import type { Problem } from "../definition/errors.ts";
import { limits } from "../definition/limits.ts";
import { under, unless } from "../definition/rules.ts";
import { count, either, quote } from "../definition/wording.ts";
import { cellCount, type Grid, isSolid } from "../math/grid.ts";
import type { Well } from "./groundwater/plumbing.ts";
import { isSteady, type Model, meets, plumbingOf } from "./models.ts";
import { kindOf, type Need, type Output, type OutputOf, quantities, quantityOf, timesOf } from "./outputs.ts";
import { areaProblems, pointProblems, sideProblems } from "./placeChecks.ts";

/** The keys that the rules below read, of whichever quantity. */
type Keys = Partial<
  Pick<OutputOf<"capture">, "at" | "over" | "time" | "times" | "well"> &
    Pick<OutputOf<"travelTime">, "from"> &
    Pick<OutputOf<"discharge">, "side"> &
    Pick<OutputOf<"darcyFlux">, "axis">
>;

const providers: Record<Need, string> = {
  field: "an aquifer",
  flow: 'the model "groundwater" or "twoPhase"',
  groundwater: 'the model "groundwater"',
  waterTable: "model.unconfined",
  particles: 'the model "groundwater", with steady flow',
  solute: "model.solute",
  saturation: 'the model "twoPhase", "columnFlood" or "richards"',
  twoPhase: 'the model "twoPhase"',
  richards: 'the model "richards"',
  columnFlood: 'the model "columnFlood"',
  burgers: 'the model "burgers"',
};

function needProblems(output: Output, model?: Model): Problem[] {
  const { needs } = quantityOf(output);
  if (!model || meets({ model }, "field"))
    return unless(meets({ model }, needs), ["quantity"], `"${output.quantity}" needs ${providers[needs]}`);
  const offered = quantities.filter((quantity) => meets({ model }, quantity.needs)).map(({ name }) => quote(name));
  const lacking = `the model "${model.type}" has no`;
  return [
    ...unless(meets({ model }, needs), ["quantity"], `${lacking} "${output.quantity}"; use ${either(offered)}`),
    ...unless(!output.dataWorth, ["dataWorth"], `${lacking} aquifer to drill in`),
  ];
}

function placeProblems({ at, over, from, side, axis }: Keys, grid: Grid): Problem[] {
  return [
    ...(side ? sideProblems(grid, side, "side") : []),
    ...unless(axis !== "z" || isSolid(grid), ["axis"], 'only a 3-D grid has the axis "z"'),
    ...unless(!(at && over), [], 'takes "at" or "over", not both'),
    ...(at ? pointProblems(grid, at, "at") : []),
    ...(from ? pointProblems(grid, from, "from") : []),
    ...(over ? areaProblems(grid, over) : []),
  ];
}

/** A quantity that offers both keys takes exactly one. */
function choiceProblems(output: Output, ...choice: [keyof Keys, keyof Keys]): Problem[] {
  if (!choice.every((key) => key in quantityOf(output).options)) return [];
  const given = choice.filter((key) => (output as Keys)[key] !== undefined).length;
  return unless(given === 1, [], `needs "${choice[0]}" or "${choice[1]}"${given ? ", not both" : ""}`);
}

/** A quantity of a steady model takes no time, and any other that can be read at a time must say when. */
function momentProblems(output: Output, model?: Model): Problem[] {
  if (!model || !meets({ model }, quantityOf(output).needs)) return [];
  if (!isSteady(output, model)) return choiceProblems(output, "time", "times");
  return (["time", "times"] as const).flatMap((key) =>
    unless(
      (output as Keys)[key] === undefined,
      [key],
      "the flow is steady: leave the time out, or make the model transient",
    ),
  );
}

function timeProblems({ times = [] }: Keys): Problem[] {
  const fall = times.findIndex((time, index) => index > 0 && time <= times[index - 1]);
  return unless(fall < 0, ["times", fall], `times must rise, but ${times[fall]} follows ${times[fall - 1]}`);
}

function wellProblems(output: Output, wells: Well[]): Problem[] {
  const { well } = output as Keys;
  if (well === undefined) return [];
  if (well >= wells.length) {
    const known = wells.length ? `they are numbered from 0 to ${wells.length - 1}` : "model.wells is empty";
    return [{ path: ["well"], message: `there is no well ${well}: ${known}` }];
  }
  return unless(
    output.quantity !== "capture" || (wells[well].rate ?? -1) < 0,
    ["well"],
    `only a pumped well, with a negative rate, has a capture zone, but well ${well} has the rate ${wells[well].rate}`,
  );
}

function mapProblems(output: Output, cells: number): Problem[] {
  if (kindOf(output) !== "map") return [];
  const { thresholds = [], quantiles = [] } = output;
  const most = Math.floor(limits.thresholdCounts / cells);
  return [
    ...unless(
      thresholds.length <= most,
      ["thresholds"],
      `a map of ${count(cells)} cells takes at most ${most} thresholds, not ${thresholds.length}`,
    ),
    ...unless(
      !quantiles.length || cells <= limits.quantileCells,
      ["quantiles"],
      `a map has quantiles only up to ${count(limits.quantileCells)} cells, not ${count(cells)}`,
    ),
  ];
}

function valuesPerCell(output: Output): number {
  if (kindOf(output) !== "map") return output.dataWorth ? 3 : 0;
  const { thresholds = [], quantiles = [] } = output;
  const moments = 3;
  const perFrame = moments + thresholds.length + quantiles.length + (quantiles.length ? limits.histogramValues : 0);
  return (timesOf(output)?.length ?? 1) * perFrame;
}

/** Why the model cannot give this quantity there and then. */
export function readingProblems(output: Output, grid: Grid, model?: Model): Problem[] {
  return [
    ...needProblems(output, model),
    ...placeProblems(output as Keys, grid),
    ...momentProblems(output, model),
    ...choiceProblems(output, "well", "side"),
    ...timeProblems(output as Keys),
    ...(model ? wellProblems(output, plumbingOf({ model })?.wells ?? []) : []),
  ];
}

export function outputProblems(outputs: Record<string, Output>, grid: Grid, model?: Model): Problem[] {
  const named = Object.entries(outputs);
  if (named.length < 1 || named.length > limits.outputs) {
    return [{ path: [], message: `must name from 1 to ${limits.outputs} outputs, not ${count(named.length)}` }];
  }
  const cells = cellCount(grid);
  const mapValues = named.reduce((total, [, output]) => total + cells * valuesPerCell(output), 0);
  return [
    ...named.flatMap(([name, output]) =>
      under(
        [name],
        [
          ...readingProblems(output, grid, model),
          ...mapProblems(output, cells),
          ...unless(
            !output.dataWorth || kindOf(output) === "number",
            ["dataWorth"],
            `needs an output that is one number, not a ${kindOf(output)}`,
          ),
        ],
      ),
    ),
    ...unless(
      mapValues <= limits.mapValues,
      [],
      `the maps would hold ${count(mapValues)} values, but the limit is ${count(limits.mapValues)}; ` +
        "ask for fewer cells, maps, times, thresholds or quantiles",
    ),
  ];
}
