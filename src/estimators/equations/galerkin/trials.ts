// Direct solves at a few weights, which measure the polynomials' error and add nothing to the estimates.
import type { Device } from "../../../backend/device.ts";
import { shapeOf, unframed } from "../../../backend/frame.ts";
import { dot } from "../../../math/vectors.ts";
import type { Network } from "../../../models/network/network.ts";
import { type Recipe, Simulator } from "../../../models/simulator.ts";
import { withIndependentModes } from "../../collocation/modes.ts";
import { type ChaosLaw, HermiteChaos } from "./chaosLaw.ts";
import type { Probe } from "./probes.ts";

/** The points as they are, with every mode at 0 but one, or with that one at 0. */
type Trial = { alone?: number; without?: number };

interface Errors {
  /** Means of the norms of the head's error. */
  h1: number;
  l2: number;
  /** Root mean squares over the points and over each output's values. */
  outputs: Record<string, number>;
}

/** No output of a scenario has an empty name. */
const headMap = "";

/** Both as root mean squares, with the grid's longest side as the unit of length: the usual norms on a unit square. */
function normsOf({ grid, links, lengths }: Network, errors: Float64Array): [h1: number, l2: number] {
  const [values, side] = [dot(errors, errors), Math.max(...grid.size)];
  let slopes = 0;
  for (const { kind, from, to, axis = 0 } of links)
    if (kind === "face") slopes += (((errors[from] - errors[to]) * side) / lengths[axis]) ** 2;
  return [Math.sqrt((values + slopes) / errors.length), Math.sqrt(values / errors.length)];
}

export class Trials {
  solves = 0;
  unconverged = 0;

  /** With `byMode`, `errors` also takes the trials of single modes. */
  static async open(
    device: Device,
    recipe: Recipe,
    network: Network,
    probes: Probe[],
    byMode: boolean,
  ): Promise<Trials> {
    const [size, modes] = [probes.length, probes[0].point.length];
    const coordinates = new Float64Array(size * modes * (byMode ? 1 + 2 * modes : 1)).map((_, entry) => {
      const [point, mode] = [Math.floor(entry / modes), entry % modes];
      const group = Math.floor(point / size);
      const isKept = group === 0 || (group <= modes ? mode === group - 1 : mode !== group - 1 - modes);
      return isKept ? probes[point % size].point[mode] : 0;
    });
    const outputs = { ...recipe.experiment.outputs, [headMap]: { quantity: "head" } } as const;
    const simulator = await Simulator.open(device, {
      ...withIndependentModes(recipe),
      experiment: { ...recipe.experiment, outputs },
      design: { type: "points", dimensions: modes, coordinates },
    });
    return new Trials(device, simulator, network, coordinates, probes);
  }

  private constructor(
    private readonly device: Device,
    private readonly simulator: Simulator,
    private readonly network: Network,
    private readonly coordinates: Float64Array,
    private readonly probes: Probe[],
  ) {}

  /** Of the chaos of the heads, and of those of any outputs. */
  async *errors(
    heads: ChaosLaw,
    trial: Trial = {},
    outputs: Record<string, ChaosLaw> = {},
  ): AsyncGenerator<void, Errors> {
    const { device, probes, coordinates } = this;
    const size = probes.length;
    const [{ modes, terms }, chaos] = [heads, new HermiteChaos(heads)];
    const group =
      trial.alone !== undefined ? 1 + trial.alone : trial.without !== undefined ? 1 + modes + trial.without : 0;
    const errors: Errors = { h1: 0, l2: 0, outputs: Object.fromEntries(Object.keys(outputs).map((name) => [name, 0])) };
    for (let done = 0; done < size; done += device.lanes) {
      const [first, count] = [group * size + done, Math.min(device.lanes, size - done)];
      const solved = await this.solve(first, count, [headMap, ...Object.keys(outputs)]);
      for (const [lane, values] of solved.entries()) {
        const weights = coordinates.subarray((first + lane) * modes, (first + lane + 1) * modes);
        const errorOf = (name: string, { coefficients }: ChaosLaw): Float64Array =>
          chaos
            .evaluate({ values: coefficients, width: coefficients.length / terms.length }, weights)
            .map((value, index) => value - values[name][index]);
        const [h1, l2] = normsOf(this.network, errorOf(headMap, heads));
        const { chance } = probes[done + lane];
        errors.h1 += chance * h1;
        errors.l2 += chance * l2;
        for (const [name, law] of Object.entries(outputs)) {
          const error = errorOf(name, law);
          errors.outputs[name] = Math.hypot(
            errors.outputs[name],
            Math.sqrt((chance * dot(error, error)) / error.length),
          );
        }
        yield;
      }
    }
    return errors;
  }

  /** Each lane's values of these outputs. */
  private async solve(first: number, count: number, names: string[]): Promise<Record<string, ArrayLike<number>>[]> {
    const samples = await this.simulator.run(first, count);
    this.solves += count;
    this.unconverged += samples.filter(({ flow }) => flow && !flow.converged).length;
    const solved = samples.map((): Record<string, ArrayLike<number>> => ({}));
    for (const name of names) {
      const [map] = this.simulator.maps.get(name) ?? [];
      const contents = map && (await this.device.read(map.buffer));
      for (const [lane, { readings }] of samples.entries())
        solved[lane][name] = map
          ? unframed(shapeOf(this.network.grid), contents, lane).map((stored) => map.offset + map.scale * stored)
          : readings[name].values;
    }
    return solved;
  }
}
