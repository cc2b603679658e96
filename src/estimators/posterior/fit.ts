import { count, quote, rounded } from "../../definition/wording.ts";
import { normalQuantile } from "../../math/normal.ts";
import type { Observation } from "../../models/observations.ts";
import { Moments } from "../statistics/moments.ts";
import type { ObservationFit, Predicted } from "./result.ts";

/** The chance that data which the model can explain are flagged all the same. */
const falseAlarm = 1e-3;
const mostNamed = 5;

/** Σ ((predicted − observed) / error)², which is −2 ln likelihood. Infinity if a prediction has no value. */
function misfitOf(observations: Observation[], predicted: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < observations.length; index++)
    sum += ((predicted[index] - observations[index].value) / observations[index].error) ** 2;
  return Number.isNaN(sum) ? Number.POSITIVE_INFINITY : sum;
}

/** What equally weighted states predict for the observations. */
export class FitTally {
  private readonly predictions: Moments[];
  private readonly misfits = new Moments();

  constructor(private readonly observations: Observation[]) {
    this.predictions = observations.map(() => new Moments());
  }

  add(predicted: ArrayLike<number>): void {
    for (const [index, moments] of this.predictions.entries()) moments.add(predicted[index]);
    this.misfits.add(misfitOf(this.observations, predicted));
  }

  /** The mean over the states that have one, for each observation: about 1 for a good fit. */
  get misfit(): number {
    return this.misfits.mean / this.observations.length;
  }

  predicted(): Predicted[] {
    return this.predictions.map(({ mean, variance }) => ({ mean, deviation: Math.sqrt(variance) }));
  }
}

export function labelOf(observation: Observation, index: number): string {
  const { name, quantity } = observation;
  const place = "at" in observation && observation.at ? ` at ${quote(observation.at)}` : "";
  const time = "time" in observation && observation.time !== undefined ? `, time ${observation.time}` : "";
  return `${name ? quote(name) : `observations[${index}]`} (${quantity}${place}${time})`;
}

/**
 * An observation is unexplained if the posterior misses it by more than its noise and the posterior's own spread would
 * in one of a thousand sets of data.
 */
export function fitsOf(observations: Observation[], prior: Predicted[], posterior: Predicted[]): ObservationFit[] {
  const limit = -normalQuantile(falseAlarm / (2 * observations.length));
  return observations.map((observation, index) => {
    const { value, error } = observation;
    const residual = (value - posterior[index].mean) / error;
    const isExplained =
      Math.abs(value - posterior[index].mean) <= limit * Math.hypot(error, posterior[index].deviation);
    const label = labelOf(observation, index);
    return { label, value, error, prior: prior[index], posterior: posterior[index], residual, isExplained };
  });
}

export function fitWarnings(fits: ObservationFit[]): string[] {
  const unexplained = fits
    .filter(({ isExplained }) => !isExplained)
    .sort((a, b) => Math.abs(b.residual) - Math.abs(a.residual));
  if (unexplained.length === 0) return [];
  const named = unexplained.slice(0, mostNamed).map(({ label, value, error, posterior: { mean } }) => {
    const given = Number.isFinite(mean) ? rounded(mean, 4) : "no value";
    return `${label} is ${rounded(value, 6)} ± ${rounded(error, 2)}, but the model gives ${given}`;
  });
  if (unexplained.length > mostNamed) named.push(`and ${count(unexplained.length - mostNamed)} more`);
  return [
    `The model cannot explain ${count(unexplained.length)} of ${count(fits.length)} observations: ${named.join("; ")}. ` +
      "Do not trust this posterior. Check the values, their units and errors, the boundaries and wells, and whether the prior is wide enough.",
  ];
}
