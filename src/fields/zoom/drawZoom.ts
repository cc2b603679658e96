import * as z from "zod";
import { ScenarioError } from "../../definition/errors.ts";
import { evidenceAfter, type ZoomEvidence, zoomEvidence } from "./evidence.ts";
import { zoomFields } from "./field.ts";
import { type Patch, zoomLimits, zoomSchema } from "./options.ts";

const { method, exponent, seed, centre, width } = zoomSchema.shape;
const side = z.int().min(1).max(zoomLimits.cells);
const lawSchema = z.strictObject({ method, exponent, seed });
const windowSchema = z.strictObject({ centre, width, cells: z.tuple([side, side]).default([512, 512]) });
const pointSchema = z.object({ point: centre });
const effortSchema = z.object({ samples: z.int().min(zoomLimits.fewestSamples).max(zoomLimits.samples) });

export type ZoomInput = z.input<typeof lawSchema>;

export interface Zoom {
  /** With all of the field's detail. */
  at(x: number, y: number): number;
  window(view?: z.input<typeof windowSchema>): Patch;
  evidence(samples: number): ZoomEvidence;
}

function checked<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  throw new ScenarioError(result.error.issues.map(({ path, message }) => ({ path: path.map(String), message })));
}

/** One power-law field, to be looked at on any scale. */
export function drawZoom(input: ZoomInput = {}): Zoom {
  const law = checked(lawSchema, input);
  const field = zoomFields(law)(0);
  return {
    at: (x, y) => field.at(...checked(pointSchema, { point: [x, y] }).point),
    window: (view = {}) => field.within(checked(windowSchema, view)),
    evidence: (samples) => evidenceAfter(zoomEvidence(law), checked(effortSchema, { samples }).samples),
  };
}
