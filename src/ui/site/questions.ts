import { findValueUnit, lengthUnits, timeUnits } from "../../io/site/units.ts";
import type { Choices, GridPreview, Preview, TablePreview } from "./protocol.ts";

type Options = [value: Choices[keyof Choices], text: string][];

/** One choice about a file. It has options, or else is typed. */
export interface Question {
  choice: keyof Choices;
  label: string;
  options?: Options;
  typed?: "text" | "number" | "numbers" | "pair";
  /** What leaving it open means. */
  blank?: string;
  unit?: string;
  /** Few users need it. */
  folded?: boolean;
}

function namesOf(units: object): Options {
  return Object.keys(units).map((name) => [name, name]);
}

function valueQuestions({ kind, choices, units }: Preview): Question[] {
  const transforms = { K: "K, or permeability", T: "Transmissivity", ln: "ln of K or T", log10: "log₁₀ of K or T" };
  const degrees: Options = kind === "table" ? [["degrees", "Degrees"]] : [];
  const coordinateUnits: Options = [["none", "Not given"], ...degrees, ...namesOf(lengthUnits)];
  // It becomes a conductivity only with a unit of time.
  const isPermeability = findValueUnit(choices.valueUnit ?? "")?.quantity === "permeability";
  const thickness: Question = { choice: "thickness", label: "Thickness", typed: "number", unit: units?.length };
  return [
    { choice: "coordinateUnit", label: "Unit of x and y", options: coordinateUnits },
    { choice: "transform", label: "The values are", options: Object.entries(transforms) },
    { choice: "valueUnit", label: "Unit of the values", typed: "text", blank: "such as m/s" },
    ...(choices.transform !== "K" || choices.thickness ? [{ ...thickness, blank: "none" }] : []),
    { choice: "missing", label: "Codes for no value", typed: "numbers", blank: "none", folded: true },
    { choice: "lengthUnit", label: "Lengths in", options: namesOf(lengthUnits), blank: "As suits", folded: true },
    {
      choice: "timeUnit",
      label: "Times in",
      options: namesOf(timeUnits),
      blank: "As the values",
      folded: !isPermeability,
    },
  ];
}

function tableQuestions(preview: TablePreview): Question[] {
  const { error, coordinateUnit } = preview.choices;
  const columns: Options = [...preview.columns.entries()];
  const scales = { value: "The values' unit", ln: "ln", log10: "log₁₀", percent: "Percent" };
  const repeats = { keep: "Keep, with an error", average: "Average" };
  const marks = { ".": "Point", ",": "Comma" };
  const scale: Question = { choice: "errorScale", label: "Errors are in", options: Object.entries(scales) };
  const [x, y] = coordinateUnit === "degrees" ? ["Longitude", "Latitude"] : ["x, to the east", "y, to the north"];
  const [unit, ...ofValues] = valueQuestions(preview);
  return [
    { choice: "x", label: x, options: columns },
    { choice: "y", label: y, options: columns },
    unit,
    { choice: "value", label: "Values", options: columns },
    ...ofValues,
    { choice: "error", label: "Column of errors", options: [[null, "None"], ...columns], folded: error === undefined },
    ...(typeof error === "number" ? [scale] : []),
    { choice: "repeats", label: "Tests at one place", options: Object.entries(repeats), folded: true },
    { choice: "decimal", label: "Decimal mark", options: Object.entries(marks), blank: "As written", folded: true },
  ];
}

function gridQuestions(preview: GridPreview): Question[] {
  const { arrays, shapeless, choices, needs } = preview;
  const edges = { north: "The north edge", south: "The south edge", west: "The west edge" };
  const fills = { mean: "The mean", nearest: "The nearest value" };
  const isAsked = (key: keyof Choices): boolean => needs.some(({ choice }) => choice === key);
  const hasGaps = choices.fill !== undefined || isAsked("fill");
  const usualEdge = choices.firstRow || isAsked("firstRow") ? undefined : "As in Eclipse";
  const questions: (Question | false)[] = [
    arrays.length > 1 && { choice: "array", label: "Array", options: arrays.map((name) => [name, name]) },
    shapeless && { choice: "cells", label: "Cells along x, y, z", typed: "numbers", blank: "such as 60 40 1" },
    (choices.cells?.[2] ?? 1) > 1 && { choice: "layer", label: "Layer", typed: "number" },
    { choice: "firstRow", label: "The first row is", options: Object.entries(edges), blank: usualEdge },
    { choice: "spacing", label: "Cell size in x, y", typed: "pair", blank: "such as 25 25" },
    { choice: "origin", label: "South-west corner", typed: "pair", blank: "0 0" },
    hasGaps && { choice: "fill", label: "Fill empty cells with", options: Object.entries(fills) },
    hasGaps && { choice: "fill", label: "Or with the number", typed: "number" },
  ];
  return [...questions.filter((question) => question !== false), ...valueQuestions(preview)];
}

export function questionsAbout(preview: Preview): Question[] {
  return preview.kind === "table" ? tableQuestions(preview) : gridQuestions(preview);
}
