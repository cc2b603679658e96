// Stochastic approximation Monte Carlo (Liang, Liu and Carroll 2007), and its annealed form.

import { sumOf } from "../../../math/numbers.ts";
import { firstIndex } from "../../../math/search.ts";
import type { BandFigures } from "./diagnostics.ts";
import type { Turn } from "./driver.ts";
import type { Likelihood } from "./likelihood.ts";
import type { Link, Target } from "./metropolis.ts";
import { Pilot } from "./pilot.ts";
import { priorEnergy } from "./proposals.ts";

interface BandOptions {
  bands: number;
  bandWidth?: number;
  lowestEdge?: number;
  steadyGain: number;
}

/** Bands of energy, each with a penalty that grows while the chains are in it, until they visit all alike. */
class Bands {
  readonly edges: number[];
  readonly penalties: Float64Array;
  private readonly visits: Float64Array;
  private turns = 0;

  constructor(
    private readonly options: BandOptions,
    lowest: number,
    observations: number,
  ) {
    // The energy of a posterior's states spreads by up to √(observations / 2).
    const width = options.bandWidth ?? Math.max(1.5, Math.sqrt(observations) / 2);
    this.edges = Array.from({ length: options.bands - 1 }, (_, edge) => lowest + edge * width);
    this.penalties = new Float64Array(options.bands);
    this.visits = new Float64Array(options.bands);
  }

  of(energy: number): number {
    return firstIndex(this.edges.length, (edge) => this.edges[edge] > energy);
  }

  /** After every turn, rejections included. */
  adapt(visited: number[]): void {
    const { penalties } = this;
    const gain = this.options.steadyGain / Math.max(this.options.steadyGain, ++this.turns);
    for (const band of visited) penalties[band] += gain / visited.length;
    const highest = Math.max(...penalties);
    for (const band of penalties.keys()) penalties[band] -= highest;
  }

  count(visited: number[]): void {
    for (const band of visited) this.visits[band]++;
  }

  figures(): BandFigures[] {
    const sharesOf = (parts: Float64Array): Float64Array => {
      const whole = sumOf(parts);
      return parts.map((part) => part / (whole || 1));
    };
    const visits = sharesOf(this.visits);
    const probabilities = sharesOf(visits.map((share, band) => share * Math.exp(this.penalties[band])));
    return Array.from(visits, (share, band) => ({
      from: this.edges[band - 1] ?? 0,
      visits: share,
      probability: probabilities[band],
    }));
  }
}

/** The posterior, flattened over bands of the coarsest level's misfit. The penalties freeze with the warm-up. */
export class Flattened implements Target {
  /** None during the pilot. */
  bands?: Bands;
  private readonly pilot: Pilot;

  constructor(
    private readonly likelihood: Likelihood,
    private readonly options: BandOptions,
    warmUp: number,
  ) {
    this.pilot = new Pilot(warmUp);
    if (options.lowestEdge !== undefined) this.bands = new Bands(options, options.lowestEdge, likelihood.data.length);
  }

  energy(link: Link, level: number): number {
    return this.likelihood.energy(link, level);
  }

  /** At most 0. Its exponential is the weight that turns a state back into one of the posterior. */
  penalty(link: Link): number {
    return this.bands?.penalties[this.bands.of(this.energy(link, 0))] ?? 0;
  }

  learn(links: Link[], turn: Turn): void {
    this.likelihood.learn(links, turn);
    const [{ bands }, energies] = [this, links.map((link) => this.energy(link, 0))];
    if (bands) {
      const visited = energies.map((energy) => bands.of(energy));
      if (turn.isWarmUp) bands.adapt(visited);
      else bands.count(visited);
      return;
    }
    const quartile = this.pilot.add(turn, energies);
    if (quartile !== undefined) this.bands = new Bands(this.options, quartile, this.likelihood.data.length);
  }
}

interface Cooling {
  hottest: number;
  coldest: number;
  margin: number;
}

/** Far more than any energy that a cold chain climbs, and still small enough to leave other penalties their digits. */
const fence = 1e9;

/** A search for the most probable point: the chains cool, and may not climb more than a margin above the best so far. */
export class Annealed implements Target {
  temperature: number;
  /** For each chain, the most probable point that it has visited. */
  readonly bests: { link: Link; energy: number }[] = [];
  private bands?: Bands;
  private highestBand = Number.POSITIVE_INFINITY;
  private readonly pilot: Pilot;

  constructor(
    private readonly likelihood: Likelihood,
    private readonly options: BandOptions & Cooling,
    private readonly schedule: { warmUp: number; length: number },
  ) {
    this.temperature = options.hottest;
    this.pilot = new Pilot(schedule.warmUp);
  }

  energy(link: Link, level: number): number {
    return this.likelihood.energy(link, level);
  }

  penalty(link: Link): number {
    if (!this.bands) return 0;
    const band = this.bands.of(this.fullEnergy(link, 0));
    return this.bands.penalties[band] + (band > this.highestBand ? fence : 0);
  }

  learn(links: Link[], turn: Turn): void {
    const { likelihood, bests, bands, options } = this;
    likelihood.learn(links, turn);
    for (const [chain, link] of links.entries()) {
      const energy = this.fullEnergy(link, likelihood.finest);
      if (!(bests[chain]?.energy <= energy)) bests[chain] = { link, energy };
    }
    const energies = links.map((link) => this.fullEnergy(link, 0));
    if (bands) bands.adapt(energies.map((energy) => bands.of(energy)));
    else {
      const quartile = this.pilot.add(turn, energies);
      if (quartile !== undefined)
        this.bands = new Bands(options, options.lowestEdge ?? quartile, likelihood.data.length);
    }
    if (turn.isWarmUp || !bands) return;
    this.highestBand = bands.of(Math.min(...bests.map(({ link }) => this.fullEnergy(link, 0))) + options.margin);
    const share = (turn.index + 1 - this.schedule.warmUp) / this.schedule.length;
    this.temperature = options.hottest * (options.coldest / options.hottest) ** share;
  }

  private fullEnergy(link: Link, level: number): number {
    return this.energy(link, level) + priorEnergy(link.point);
  }
}
