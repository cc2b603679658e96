import * as z from "zod";

export const families = ["blend", "power"] as const;
export const spaces = ["fine", "gmsfem"] as const;
export const mostTerms = 40;
export const usualTerms = 8;

export type Family = (typeof families)[number];

export const separationSchema = z.strictObject({
  family: z.enum(families).default("blend"),
  /** Of μ. Left out, it is the family's usual one. */
  range: z.tuple([z.number().min(-2).max(2), z.number().min(-2).max(2)]).optional(),
  /** The blend also takes the next one. */
  realization: z.int().min(0).max(1e9).default(0),
  terms: z.int().min(1).max(mostTerms).default(usualTerms),
  space: z.enum(spaces).default("fine"),
  /** Of the GMsFEM space. Left out, they are the scenario's solver's, or the usual ones. */
  coarse: z.int().min(1).max(4096).optional(),
  basis: z.int().min(1).max(64).optional(),
  /** Goes on even when the GMsFEM space's own error is the larger one. */
  allTerms: z.boolean().default(false),
});

export type SeparationInput = z.input<typeof separationSchema>;
export type SeparationOptions = z.output<typeof separationSchema>;

/** At high contrast a blend changes abruptly near μ = 0 and 1, where one field's channels close. */
export const usualRanges: Record<Family, [number, number]> = { blend: [0.1, 0.9], power: [0, 1] };
