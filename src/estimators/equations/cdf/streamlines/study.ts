import { percent } from "../../../../definition/shares.ts";
import { quote } from "../../../../definition/wording.ts";
import type { FirstOrder } from "../../moments/covariance/firstOrder.ts";
import type { Moments } from "../../moments/covariance/mixture.ts";
import type { Work } from "../../moments/covariance/progress.ts";
import type { Law } from "../../solution.ts";

export interface Verdict {
  warnings: string[];
  figures: Record<string, number>;
}

/** What is gathered of a scenario's outputs, one aquifer after another. */
export interface Study {
  stage: string;
  /** Of the fluid at time 0: it multiplies K. */
  mobility: number;
  /** Returns each output's moments in that aquifer, over all of its times. */
  add(flow: FirstOrder, chance: number): Work<Moments[]>;
  /** Of the aquifers so far. */
  laws(): Record<string, Law[]>;
  verdict(): Verdict;
}

/** A chance, or a share of the cells, that is worth a warning. */
export const noticeable = 0.01;

/** Of ln τ. Past this, the sideways drift is seldom small. */
export const trustedLogVariance = 1;

export function clippingWarnings(name: string, chance: number): string[] {
  if (!(chance > noticeable)) return [];
  return [
    `The normal shape gives ${quote(name)} a travel time below 0 with a chance of up to ${percent(chance)}. ` +
      'That is put at 0, which changes the moments. Use the startingShape "lognormal".',
  ];
}
