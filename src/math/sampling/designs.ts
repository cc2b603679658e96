import { normalCdf, quickNormalQuantile } from "../normal.ts";
import { hash, unitOf } from "./hash.ts";
import type { Design, InputLaw } from "./inputs.ts";
import { Sobol } from "./sobol.ts";

export type Coordinates = (realization: number, input: number) => number;

const quantiles: Record<InputLaw, (probability: number) => number> = {
  gaussian: quickNormalQuantile,
  uniform: (probability) => Math.sqrt(3) * (2 * probability - 1),
};

/** The chance that an input of a law is below a value; never quite 0 or 1, which have no normal quantile. */
export function probabilityOf(value: number, law: InputLaw): number {
  const probability = law === "gaussian" ? normalCdf(Math.max(-8, Math.min(8, value))) : (value / Math.sqrt(3) + 1) / 2;
  return Math.max(Number.EPSILON, Math.min(1 - Number.EPSILON, probability));
}

/** The value with the same chance below it under another law. */
export function inLaw(value: number, from: InputLaw, to: InputLaw): number {
  return from === to ? value : quantiles[to](probabilityOf(value, from));
}

/** The value of each input in each realization. What the design does not choose is random. */
export function inputValues(design: Design | undefined, law: InputLaw, seed: number): Coordinates {
  const quantile = quantiles[law];
  const chance: Coordinates = (realization, input) => unitOf(hash(seed, realization, input));
  const random: Coordinates = (realization, input) => quantile(chance(realization, input));
  if (!design) return random;
  const { dimensions } = design;
  const beyond =
    (chosen: Coordinates, count = dimensions): Coordinates =>
    (realization, input) =>
      (input < count ? chosen : random)(realization, input);

  switch (design.type) {
    case "given":
      return beyond(design.inputOf);
    case "points":
      // A batch's spare lanes lie past the last point.
      return beyond((realization, input) => design.coordinates[realization * dimensions + input] ?? 0);
    case "stratum": {
      const [low, high] = design.probabilities;
      return beyond((realization) => quantile(low + (high - low) * chance(realization, 0)), 1);
    }
    case "sobol": {
      const [sobol, { replicates }] = [new Sobol(dimensions), design];
      const keys = Uint32Array.from({ length: replicates * dimensions }, (_, entry) =>
        hash(seed, Math.floor(entry / dimensions), entry % dimensions),
      );
      return beyond((realization, input) => {
        const key = keys[(realization % replicates) * dimensions + input];
        return quantile(unitOf(sobol.coordinate(Math.floor(realization / replicates), input, key)));
      });
    }
  }
}
