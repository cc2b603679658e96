import * as z from "zod";

type Point = [x: number, y: number, ...z: number[]];

/** Products and squares of a scenario's numbers must stay inside double precision. */
const largest = 1e30;

export const number = z.number().min(-largest).max(largest);
export const nonNegative = z.number().min(0).max(largest);
export const positive = z.number().positive().min(1e-30).max(largest);

/** One entry for each axis: two, or three in 3-D. Checks between keys hold them to the grid's. */
export function alongAxes(entry: z.ZodNumber): z.ZodType<Point, Point> {
  return z.tuple([entry, entry, entry.optional()]) as z.ZodType<Point, Point>;
}

export const point = alongAxes(number);
/** Seen from above, in 3-D too. */
export const planPoint = z.tuple([number, number]);
export const box = z.tuple([point, point]);
