import * as z from "zod";

export const zoomMethods = {
  wavelet: "Fourier-wavelet",
  geometric: "Randomization, geometric bins",
  equalEnergy: "Randomization, bins of equal energy",
  single: "Randomization, one bin",
};

/**
 * Lengths are in units of the longest wave. A double places a point of such a view to a hundredth of a pixel.
 * With fewer samples, the noise would excuse even a field that has no detail left.
 */
export const zoomLimits = { narrowest: 1e-10, widest: 4, farthest: 8, cells: 2048, fewestSamples: 50, samples: 20_000 };
export const exponents = { low: 1.4, high: 2.8 };

const coordinate = z.number().min(-zoomLimits.farthest).max(zoomLimits.farthest);

export const zoomSchema = z.object({
  method: z.enum(["wavelet", "geometric", "equalEnergy", "single"]).default("wavelet"),
  exponent: z
    .number()
    .min(exponents.low)
    .max(exponents.high)
    .default(5 / 3),
  seed: z.int().min(0).default(1),
  centre: z.tuple([coordinate, coordinate]).default([0.37, 0.21]),
  width: z.number().min(zoomLimits.narrowest).max(zoomLimits.widest).default(1),
});

export type ZoomOptions = z.output<typeof zoomSchema>;
/** What decides the field. */
export type ZoomLaw = Pick<ZoomOptions, "method" | "exponent" | "seed">;
/** Where it is looked at. */
export type View = Pick<ZoomOptions, "centre" | "width">;

/** A view as square cells. */
export interface Window extends View {
  cells: [number, number];
}

/** At the cells' centres, row by row from the south, without what the cells cannot resolve, whose variance is `leftOut`. */
export interface Patch {
  values: Float64Array;
  leftOut: number;
}

/** One realization, of variance 1. */
export interface ZoomField {
  /** With all of its detail. */
  at(x: number, y: number): number;
  within(window: Window): Patch;
}
