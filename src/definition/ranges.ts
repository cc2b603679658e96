import * as z from "zod";
import { count } from "./wording.ts";

// For settings outside a scenario, whose refusals state their own bounds.

export function between(low: number, high: number, reason = ""): z.ZodNumber {
  const error = `must be from ${low} to ${count(high)}${reason}`;
  return z.number({ error }).min(low).max(high);
}

export function whole(low: number, high: number): z.ZodNumber {
  const error = `must be a whole number from ${low} to ${count(high)}`;
  return z.number({ error }).int().min(low).max(high);
}
