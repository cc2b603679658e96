import { addScaled, dot } from "../../../math/vectors.ts";
import type { Link } from "../chains/metropolis.ts";
import type { State } from "../latent.ts";
import type { Reference, Remainder } from "./reference.ts";
import type { Evaluation } from "./tasks.ts";

export type SlopedLink = Evaluation & Link;

/** The potential is the prior's, plus `weight` × the misfit. The mass matrix is the reference's precision. */
export interface Dynamics {
  reference: Reference;
  weight: number;
}

/**
 * Leapfrog with the Gaussian part split off (Beskos and others 2011): that part is a rotation, which is exact, and only
 * the remainder kicks. So the energy's error does not grow with the number of cells.
 * A step is `leave`, an evaluation of the state that it returns, and `arrive`.
 */
export class Trajectory {
  /** The change of the energy since the start. Rotations keep it, so it is summed from the kicks. */
  energyError = 0;
  private remainder: Remainder;

  /** It takes `velocity` over. */
  constructor(
    private readonly dynamics: Dynamics,
    public link: SlopedLink,
    readonly velocity: Float64Array,
    private readonly step: number,
  ) {
    this.remainder = dynamics.reference.remainder(link.point, link, dynamics.weight);
  }

  leave(): State {
    this.kick();
    const [{ velocity }, { centre }, state] = [this, this.dynamics.reference, this.link.point.slice()];
    const [cos, sin] = [Math.cos(this.step), Math.sin(this.step)];
    for (let k = 0; k < state.length; k++) {
      const offset = state[k] - centre[k];
      state[k] = centre[k] + cos * offset + sin * velocity[k];
      velocity[k] = cos * velocity[k] - sin * offset;
    }
    return state;
  }

  arrive(link: SlopedLink): void {
    const before = this.remainder.value;
    this.link = link;
    this.remainder = this.dynamics.reference.remainder(link.point, link, this.dynamics.weight);
    this.energyError += this.remainder.value - before;
    this.kick();
  }

  private kick(): void {
    const [{ gradient, drift }, half] = [this.remainder, this.step / 2];
    this.energyError += half * ((half * dot(gradient, drift)) / 2 - dot(gradient, this.velocity));
    addScaled(this.velocity, -half, drift);
  }
}
