import { limits } from "../../definition/limits.ts";
import { count, either, quote, rounded } from "../../definition/wording.ts";
import { type Cells, type Grid, type Point, perAxis } from "../../math/grid.ts";
import { highestOf, lowestOf, meanOf } from "../../math/numbers.ts";
import { type Need, withoutUndefined } from "../site/rules.ts";
import { convertLength, findValueUnit } from "../site/units.ts";
import { type Conversion, conversionOf, coordinateNotes, isLogarithm } from "../site/values.ts";
import { isMissingCode } from "../textNumbers.ts";
import { fillFromNearest, fillWith } from "./fill.ts";
import { type Plane, planeOf } from "./plane.ts";
import type { GridChoices, GridNeeds, MeanField, Raster } from "./types.ts";

type Needs = Need<GridChoices>[];

function arrayNamed({ arrays }: Raster, wanted = arrays[0].name): Raster["arrays"][number] | undefined {
  return arrays.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
}

/** What the user chose, then what the file states, then what its values show. The rest stays undefined. */
export function completeGridChoices(raster: Raster, chosen: GridChoices = {}): GridChoices {
  const choices = { array: raster.arrays[0].name, ...withoutUndefined(raster.stated), ...withoutUndefined(chosen) };
  const values = arrayNamed(raster, choices.array)?.values ?? new Float64Array();
  const suspects = values.filter((value) => value <= -99 || value >= 9999);
  const { missing = [...new Set(suspects)].filter(isMissingCode).slice(0, 20) } = choices;
  const hasNegatives = values.some((value) => value < 0 && !missing.includes(value));
  const unlogged = findValueUnit(choices.valueUnit ?? "")?.quantity === "T" ? "T" : "K";
  return withoutUndefined<GridChoices>({ transform: hasNegatives ? undefined : unlogged, missing, ...choices });
}

function placeNeeds({ origin = [0, 0], coordinateUnit }: GridChoices, spacing: Point | undefined): Needs {
  if (!spacing) return [{ choice: "spacing", message: "The file gives no one size for its cells. What is it?" }];
  if (!spacing.every((width) => width > 0)) return [{ choice: "spacing", message: "A cell's size must be positive." }];
  const [x, y] = origin.map(Math.abs);
  if (coordinateUnit || spacing[0] > 0.1 || x > 360 || y > 90 || x + y < 1) return [];
  const message = "The grid may be in degrees, which a GIS must project first. If it is not, what is its unit?";
  return [{ choice: "coordinateUnit", message }];
}

function gridOf(
  cells: Cells,
  spacing: Point,
  { origin = [0, 0], coordinateUnit = "none" }: GridChoices,
  { units }: Conversion,
): Grid {
  const converted = (length: number): number => convertLength(length, coordinateUnit, units.length);
  return {
    cells,
    size: perAxis((axis) => converted(cells[axis] * spacing[axis])),
    origin: perAxis((axis) => converted(origin[axis])),
  };
}

function logField(
  { cells, values }: Plane,
  choices: GridChoices,
  { toLog }: Conversion,
): Pick<MeanField, "mean" | "filled" | "notes"> | Needs {
  const { missing = [], fill, transform } = choices;
  const logs = values.map((value) =>
    missing.includes(value) || !Number.isFinite(toLog(value)) ? Number.NaN : toLog(value),
  );
  const known = logs.filter((value) => !Number.isNaN(value));
  const filled = logs.length - known.length;
  const lack = `no ${isLogarithm(transform) ? "" : "positive "}value`;
  const gaps = `${count(filled)} of ${count(logs.length)} cells ${filled === 1 ? "has" : "have"} ${lack}`;
  if (known.length === 0) return [{ choice: "transform", message: `${gaps}.` }];

  const notes: string[] = [];
  if (filled > 0) {
    if (fill === undefined)
      return [{ choice: "fill", message: `${gaps}. Fill with the mean, the nearest cell or a number?` }];
    if (fill === "nearest") fillFromNearest(logs, cells);
    else if (fill === "mean") fillWith(logs, meanOf(known));
    else if (Number.isFinite(toLog(fill))) fillWith(logs, toLog(fill));
    else return [{ choice: "fill", message: `${fill} has no logarithm. Fill with a small positive number.` }];
    notes.push(`${gaps}, and ${typeof fill === "number" ? fill : `the ${fill} value`} is filled in.`);
  }
  const spread = highestOf(logs) - lowestOf(logs);
  if (spread > limits.meanSpread) {
    notes.push(
      `ln K spans ${rounded(spread, 3)}, and a model takes at most ${limits.meanSpread}. Check the transform.`,
    );
  }
  return { mean: Array.from(logs), filled, notes };
}

/** The file as a mean field, or else what it lacks. It never throws. */
export function interpretGrid(raster: Raster, chosen: GridChoices = {}): MeanField | GridNeeds {
  const choices = completeGridChoices(raster, chosen);
  const lacking = (needs: Needs): GridNeeds => ({ needs, notes: raster.notes });
  const array = arrayNamed(raster, choices.array);
  const names = raster.arrays.map(({ name }) => name);
  if (!array) return lacking([{ choice: "array", message: `${quote(choices.array)} is not ${either(names)}.` }]);

  const conversion = conversionOf(choices);
  const plane = planeOf(raster, array.values, choices);
  const spacing = choices.spacing ?? (Array.isArray(plane) ? undefined : plane.spacing);
  const needs: Needs = Array.isArray(plane) ? [...plane] : [];
  // Which of a model's cell sizes count depends on the plane.
  if (needs.length === 0 || !raster.reservoir?.widths.every(Boolean)) needs.push(...placeNeeds(choices, spacing));
  if (!choices.transform) {
    needs.push({
      choice: "transform",
      message: "Some values are negative. Are they logarithms, natural (ln) or base 10 (log10)?",
    });
  }
  needs.push(...conversion.needs);
  if (Array.isArray(plane) || !choices.transform) return lacking(needs);
  const field = logField(plane, choices, conversion);
  if (Array.isArray(field)) return lacking([...needs, ...field]);
  if (!spacing || needs.length > 0) return lacking(needs);

  const notes = [
    ...raster.notes,
    ...plane.notes,
    ...coordinateNotes(choices.coordinateUnit ?? "none", conversion.units.length),
  ];
  if (names.length > 1) notes.push(`${array.name} is used, of ${names.join(", ")}.`);
  if (!choices.origin) notes.push("The file gives no position, so its south-west corner is put at 0, 0.");
  if (!chosen.transform && !choices.valueUnit) notes.push("The values are taken as K, and not as its logarithm.");
  const { units, valueUnit } = conversion;
  const grid = gridOf(plane.cells, spacing, choices, conversion);
  return { grid, ...field, units, valueUnit, notes: [...notes, ...conversion.notes, ...field.notes] };
}
