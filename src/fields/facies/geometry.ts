import type * as z from "zod";
import type { Problem } from "../../definition/errors.ts";
import type { Method } from "../../definition/method.ts";
import type { CellRange, Grid } from "../../math/grid.ts";
import type { InputLaw } from "../../math/sampling/inputs.ts";
import type { Covariance } from "../covariance/covariance.ts";

type Values<Options extends z.ZodRawShape> = z.output<z.ZodObject<Options>>;

/** Where each material lies. Every page loads the definitions, so the code that draws them is apart, in layouts.ts. */
export interface Geometry<Name extends string = string, Options extends z.ZodRawShape = z.ZodRawShape>
  extends Method<Name, Options> {
  /** How ln K depends on the inputs, which decides what collocation can do. */
  response: "continuous" | "abrupt" | "discrete";
  /** Its own inputs, which come before those of the Gaussian fields. */
  inputCount?(options: Values<Options>): number;
  /** For one interface whose position is the first input: the law that it follows. */
  interfaceLaw?(options: Values<Options>): InputLaw;
  /** Of the hidden Gaussian field that it is cut from. */
  pattern?(options: Values<Options>): Covariance;
  /** The cells that a material can ever fill, if not all. */
  reach?(options: Values<Options>, grid: Grid, material: number): CellRange;
  /** The width of its thinnest bodies, which a grid must resolve. */
  narrowest?(options: Values<Options>, grid: Grid): number;
  /** Paths start at the facies. */
  problems?(options: Values<Options>, grid: Grid): Problem[];
}

export function defineGeometry<const Name extends string, Options extends z.ZodRawShape>(
  geometry: Geometry<Name, Options>,
): Geometry<Name, Options> {
  return geometry;
}
