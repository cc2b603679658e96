import { partsOf } from "../../fields/facies/parts.ts";
import { deviationOf, partInputsOf } from "../../fields/plans.ts";
import { cellCount } from "../../math/grid.ts";
import { inputsOf } from "../../models/inputs.ts";
import type { Experiment } from "../../models/simulator.ts";

/**
 * All that is random in one realization. Its prior is Gaussian with mean 0, so a·x + b·y with a² + b² = 1 is a prior
 * draw if x and y are. Every state honours the boreholes, if it is a linear combination of prior draws.
 */
export type State = Float64Array;

/** How a state is laid out: first independent standard normal weights, then maps. */
export interface Latent {
  /** For each weight, its number among the experiment's inputs: those of modes, of facies' shapes and of the model. */
  weights: number[];
  /** For each map, its Gaussian part. A map is the part's departure from its (kriged) mean, in standard deviations. */
  parts: number[];
  cells: number;
  size: number;
}

/** Modes are held as their weights, and any other generator's field as a map. */
export function latentOf(experiment: Experiment): Latent {
  const { grid, field } = experiment;
  const isModal = field.generator.method === "kl";
  const parts = partsOf(field).flatMap((part, index) => (!isModal && deviationOf(part) > 0 ? [index] : []));
  const inMaps = new Set(isModal ? [] : partInputsOf(grid, field).flat());
  const weights = Array.from({ length: inputsOf(experiment).count }, (_, input) => input).filter(
    (input) => !inMaps.has(input),
  );
  const cells = cellCount(grid);
  return { weights, parts, cells, size: weights.length + parts.length * cells };
}

/** A view of one of a state's maps. */
export function mapIn(state: State, { weights, cells }: Latent, index: number): Float64Array {
  return state.subarray(weights.length + index * cells, weights.length + (index + 1) * cells);
}
