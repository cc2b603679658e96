import type * as z from "zod";
import { methodNamed, oneOf } from "../../definition/method.ts";
import { channels } from "./geometries/channels.ts";
import { thresholded, zinnHarvey } from "./geometries/gaussian.ts";
import { multiPoint } from "./geometries/multiPoint.ts";
import { contact, inclusion } from "./geometries/planar.ts";
import type { Geometry } from "./geometry.ts";
import type { Material } from "./materials.ts";

export const geometries = [contact, inclusion, channels, multiPoint, thresholded, zinnHarvey] as const;

export const faciesSchema = oneOf("geometry", geometries).meta({
  title: "Facies",
  description: "Bodies of different materials, whose shapes are uncertain. Each has its own random K.",
});

export type Facies = z.output<typeof faciesSchema>;
export type FaciesOf<Name extends Facies["geometry"]> = Extract<Facies, { geometry: Name }>;

export function geometryOf({ geometry }: Facies): Geometry {
  return methodNamed<Geometry>(geometries, geometry);
}

/** None where one field is only rearranged. */
export function materialsOf(facies: Facies | undefined): Material[] {
  return facies && "materials" in facies ? facies.materials : [];
}

export function geometryInputCount(facies: Facies): number {
  return geometryOf(facies).inputCount?.(facies) ?? 0;
}
