// What runs beside the device, on a worker thread or with the GPU.
import type { Device } from "../../backend/device.ts";
import { allocateMap, framedCount, shapeOf, unframed } from "../../backend/frame.ts";
import { partsOf } from "../../fields/facies/parts.ts";
import type { FaciesData } from "../../fields/facies/plan.ts";
import { loadGaussian } from "../../fields/gaussianField.ts";
import type { Cells } from "../../math/grid.ts";
import { resample } from "../../math/resample.ts";
import { inLaw, inputValues } from "../../math/sampling/designs.ts";
import { branchSeed } from "../../math/sampling/hash.ts";
import type { Design } from "../../math/sampling/inputs.ts";
import { inputsOf } from "../../models/inputs.ts";
import type { Experiment, Recipe } from "../../models/simulator.ts";
import { type Chunk, Sampler, type SamplingJob } from "../sampler.ts";
import type { Piece, Work } from "./crew.ts";
import { type Latent, latentOf, mapIn, type State } from "./latent.ts";

/** Clear of the branches that levels, facies and recharge take. The parts count up from it. */
const priorBranch = 2 ** 22;

/** Numbered states that have their weights from the prior, and maps of zeros. */
export function priorWeights({ weights, size }: Latent, seed: number, first: number, count: number): State[] {
  const normal = inputValues(undefined, "gaussian", seed);
  return Array.from({ length: count }, (_, member) => {
    const state = new Float64Array(size);
    for (let entry = 0; entry < weights.length; entry++) state[entry] = normal(first + member, weights[entry]);
    return state;
  });
}

export async function openPrior(device: Device, { experiment, plan, seed }: Recipe): Promise<Work<State[]>> {
  const [{ grid, field }, latent] = [experiment, latentOf(experiment)];
  const [shape, bindGaussian] = [shapeOf(grid), await loadGaussian(field)];
  const standard = { seed, mean: device.allocate(framedCount(shape)), deviation: 1, inputs: [] };
  const logK = allocateMap(device, shape);
  const draws = latent.parts.map((part) =>
    bindGaussian(device, grid, partsOf(field)[part], {
      ...standard,
      plan: field.facies ? (plan?.data as FaciesData | undefined)?.parts[part]?.plan : plan,
      logK,
      noiseSeed: branchSeed(seed, priorBranch + part),
    }),
  );
  return async ({ first, count }) => {
    const states = priorWeights(latent, seed, first, count);
    for (let start = 0; start < count; start += device.lanes) {
      for (const [index, draw] of draws.entries()) {
        draw(first + start);
        const contents = await device.read(logK);
        for (const [lane, state] of states.slice(start, start + device.lanes).entries())
          mapIn(state, latent, index).set(unframed(shape, contents, lane));
      }
    }
    return states;
  };
}

/** The states' layout, and the cells of their maps: those of the scenario's own grid. */
interface StateLayout {
  latent: Latent;
  stateCells: Cells;
}

/** A design whose realizations are the states of whichever piece is current. */
export function designOf(experiment: Experiment, { latent, stateCells }: StateLayout, current: () => Piece): Design {
  const [{ count, law }, { cells }] = [inputsOf(experiment), experiment.grid];
  const entries = new Map(latentOf(experiment).weights.map((input, entry) => [input, entry]));
  const stateOf = (realization: number): State => {
    const { first, states } = current();
    // A batch's spare lanes lie past the last state.
    return states[Math.min(realization - first, states.length - 1)];
  };
  const mapOf = (realization: number, part: number): Float64Array => {
    const map = mapIn(stateOf(realization), latent, latent.parts.indexOf(part));
    return String(cells) === String(stateCells) ? map : resample(map, stateCells, cells);
  };
  return {
    type: "given",
    dimensions: count,
    inputOf: (realization, input) => inLaw(stateOf(realization)[entries.get(input) as number], "gaussian", law),
    mapOf: latent.parts.length > 0 ? mapOf : undefined,
  };
}

export async function openSimulation(device: Device, job: SamplingJob & StateLayout): Promise<Work<Chunk>> {
  let current: Piece;
  const sampler = await Sampler.open(device, { ...job, design: designOf(job.experiment, job, () => current) });
  return (piece, warn) => {
    current = piece;
    return sampler.draw(piece.first, piece.count, warn);
  };
}
