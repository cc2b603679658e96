// Approximate Bayesian computation: simulated data must fall within a tolerance of the real ones.
import { branchSeed } from "../../../math/sampling/hash.ts";
import type { Turn } from "./driver.ts";
import type { Likelihood } from "./likelihood.ts";
import type { Inversion, Link, Target } from "./metropolis.ts";
import { Pilot } from "./pilot.ts";
import { Stream } from "./stream.ts";

/** No proposal climbs it. It slopes, so that a chain which is still outside finds its way in. */
const wall = 1e6;
/** A coarse level's miss passes one time in twenty. If it never did, the coarse levels would trim the posterior. */
const coarseMiss = Math.log(20);
const noiseBranch = 2 ** 23;

/** Puts the noise of the simulated data at the end of each point. It moves with the rest, and all levels share it. */
export function withNoise({ draw, levels }: Inversion, observations: number, seed: number): Inversion {
  const noiseSeed = branchSeed(seed, noiseBranch);
  return {
    draw: async (first, count) =>
      (await draw(first, count)).map((state, index) => {
        const point = new Float64Array(state.length + observations);
        point.set(state);
        point.set(new Stream(branchSeed(noiseSeed, first + index)).normals(observations), state.length);
        return point;
      }),
    levels: levels.map((solve) => (points) => solve(points.map((point) => point.slice(0, -observations)))),
  };
}

/** The prior × P(distance ≤ tolerance), for an inversion `withNoise`. */
export class Ball implements Target {
  /** Unknown during the pilot. */
  tolerance?: number;
  /** Kept states that are not within it. */
  outside = 0;
  private readonly pilot: Pilot;

  constructor(
    private readonly likelihood: Likelihood,
    warmUp: number,
    private readonly given?: number,
  ) {
    this.pilot = new Pilot(warmUp);
  }

  energy(link: Link, level: number): number {
    if (this.tolerance === undefined) return this.likelihood.energy(link, level);
    const distance = this.distance(link, level);
    if (distance <= this.tolerance) return 0;
    return level < this.likelihood.finest ? coarseMiss : wall * (1 + distance);
  }

  learn(links: Link[], turn: Turn): void {
    this.likelihood.learn(links, turn);
    const distances = links.map((link) => this.distance(link, this.likelihood.finest));
    const { tolerance } = this;
    if (tolerance === undefined) {
      const quartile = this.pilot.add(turn, distances);
      if (quartile !== undefined) this.tolerance = this.given ?? quartile;
    } else if (!turn.isWarmUp) this.outside += distances.filter((distance) => distance > tolerance).length;
  }

  private distance(link: Link, level: number): number {
    return Math.sqrt(this.likelihood.squares(link, level, link.point.subarray(-this.likelihood.data.length)));
  }
}
