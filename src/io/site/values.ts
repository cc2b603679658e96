import { quote, rounded } from "../../definition/wording.ts";
import type { Need } from "./rules.ts";
import { findValueUnit, type LengthUnit, lengthUnits, type TimeUnit, timeUnits, type Units } from "./units.ts";

/** What the values are: conductivity (or permeability), transmissivity, or a logarithm of either. */
export const transforms = ["K", "T", "ln", "log10"] as const;
export type Transform = (typeof transforms)[number];

/** How the numbers of a table or a grid become ln K. */
export interface ValueChoices {
  transform?: Transform;
  /** Such as `m/s`, `ft2/d` or `mD`; of a logarithm, its argument's. With `none`, nothing is converted. */
  valueUnit?: string;
  /** Divides a transmissivity into a conductivity; in the length unit of the result. */
  thickness?: number;
  /** The result's. By default metres, or feet where the values are in feet. */
  lengthUnit?: LengthUnit;
  /** The result's. By default that of the values. */
  timeUnit?: TimeUnit;
  /** Numbers that stand for no value. */
  missing?: number[];
}

export interface Conversion {
  units: Units;
  /** The unit of what the result is the logarithm of, where it is known. */
  valueUnit?: string;
  /** Not finite for a value that has no logarithm. */
  toLog: (value: number) => number;
  notes: string[];
  needs: Need<ValueChoices>[];
}

export function isLogarithm(transform: Transform | undefined): boolean {
  return transform === "ln" || transform === "log10";
}

export function conversionOf({ transform, valueUnit = "none", thickness, ...wanted }: ValueChoices): Conversion {
  const unit = findValueUnit(valueUnit);
  const length = wanted.lengthUnit ?? (unit?.length === "ft" ? "ft" : "m");
  const time = wanted.timeUnit ?? unit?.time;
  const transmissive = unit ? unit.quantity === "T" : transform === "T";
  const notes: string[] = [];
  const needs: Conversion["needs"] = [];

  if (!unit && valueUnit !== "none") {
    const message = `${quote(valueUnit)} is not a known unit. Write it like m/s, ft2/d or mD, or as none.`;
    needs.push({ choice: "valueUnit", message });
  }
  if (unit && transform === (transmissive ? "K" : "T")) {
    needs.push({ choice: "transform", message: `${unit.name} is not a unit of ${transform}. Change one of the two.` });
  }
  const mayBeTransmissive = transmissive || (!unit && isLogarithm(transform));
  if (thickness !== undefined && !(mayBeTransmissive && thickness > 0)) {
    needs.push({ choice: "thickness", message: "A thickness must be positive, and divides only a transmissivity." });
  }

  const factor = unit && time ? (unit.inSI * timeUnits[time]) / lengthUnits[length] ** (transmissive ? 2 : 1) : 1;
  const converted = `${length}${transmissive ? "2" : ""}/${time}`;
  if (!unit) notes.push("The values have no unit, so they are taken as they are.");
  else if (!time) {
    notes.push(`Permeability is kept in ${unit.name}. Choose a time unit to turn it into hydraulic conductivity.`);
  } else if (unit.name !== converted) {
    const fluid = unit.quantity === "permeability" ? ", for water at 20 °C" : "";
    notes.push(`Values in ${unit.name} are multiplied by ${rounded(factor, 6)} to give ${converted}${fluid}.`);
  }
  if (thickness !== undefined) notes.push(`Transmissivity is divided by a thickness of ${thickness} ${length}.`);
  else if (transmissive) notes.push("Transmissivity stands for K, so the model's thickness must stay 1.");

  const shift = Math.log(factor / (thickness ?? 1));
  const base = transform === "log10" ? Math.LN10 : 1;
  return {
    units: time ? { length, time } : { length },
    valueUnit: unit && time ? converted.replace("2", thickness === undefined ? "2" : "") : unit?.name,
    toLog: (value) => shift + (isLogarithm(transform) ? base * value : Math.log(value)),
    notes,
    needs,
  };
}

export function coordinateNotes(from: LengthUnit | "none", to: LengthUnit): string[] {
  if (from === "none") return [`The coordinates have no unit, so they are taken to be in ${to}.`];
  return from === to ? [] : [`Coordinates are converted from ${from} to ${to}.`];
}
