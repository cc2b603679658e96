// What runs beside the device, on a worker thread or with the GPU.
import type { Device } from "../../../backend/device.ts";
import { hash } from "../../../math/sampling/hash.ts";
import { FlowAdjoint, type Measured } from "../../../models/adjoint/flowAdjoint.ts";
import type { Groundwater } from "../../../models/groundwater/schema.ts";
import type { Recipe } from "../../../models/simulator.ts";
import type { Link } from "../chains/metropolis.ts";
import type { Work } from "../crew.ts";
import type { State } from "../latent.ts";
import { type StateField, stateFieldOf } from "./stateField.ts";

/** A gradient in the state. */
export interface Slope {
  gradient: Float64Array;
  /** Times the prior's covariance. */
  smoothed: Float64Array;
}

export interface Evaluation extends Slope, Pick<Link, "predictions"> {
  /** −ln likelihood, and Infinity where the flow could not be solved. */
  misfit: number;
}

/** Gradients only steer the proposals, so they can be rough. The misfit, which judges them, is not. */
const gradientTolerance = 1e-3;

function adjointOf(device: Device, { experiment: { grid, model, observations } }: Recipe): FlowAdjoint {
  return new FlowAdjoint(device, grid, model as Groundwater, observations as Measured[]);
}

function slopeOf(field: StateField, state: State, inLogK: Float64Array): Slope {
  const gradient = field.pullBack(state, inLogK);
  return { gradient, smoothed: field.correlate(gradient) };
}

export async function openGradients(
  device: Device,
  recipe: Recipe,
  tolerance = gradientTolerance,
): Promise<Work<Evaluation[]>> {
  const [adjoint, field] = [adjointOf(device, recipe), stateFieldOf(recipe)];
  return async ({ states }) =>
    (await adjoint.fit(states.map(field.logK), tolerance)).map(({ predicted, misfit, gradient }, index) => ({
      predictions: [predicted],
      misfit,
      ...slopeOf(field, states[index], gradient),
    }));
}

/**
 * Rows of the Jacobian of the observations, each over its error: state number i gives row i mod `rows`. Where there are more
 * observations than rows, several share a row, with signs at random, which keeps JᵀJ on average.
 */
export async function openSensitivities(device: Device, job: Recipe & { rows: number }): Promise<Work<Slope[]>> {
  const [adjoint, field, { rows, seed }] = [adjointOf(device, job), stateFieldOf(job), job];
  const weightsOf = (number: number): number[] =>
    adjoint.observations.map(({ error }, index) =>
      index % rows === number % rows ? (hash(seed, number, index) & 1 ? 1 : -1) / error : 0,
    );
  return async ({ first, states }) => {
    const slopes: Slope[] = [];
    for (let start = 0; start < states.length; start += device.lanes) {
      const batch = states.slice(start, start + device.lanes);
      const fields = batch.map(field.logK);
      const { pullBack } = await adjoint.linearise(fields);
      const weights = batch.map((_, lane) => weightsOf(first + start + lane));
      for (const [lane, gradient] of (await pullBack(weights, gradientTolerance)).entries())
        slopes.push(slopeOf(field, batch[lane], gradient ?? fields[lane].map(() => 0)));
    }
    return slopes;
  };
}
