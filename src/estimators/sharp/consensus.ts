import { coordinates, meanVector } from "../../math/vectors.ts";
import { LinearData } from "./evidence.ts";
import { distance, meanSquare, plus } from "./maps.ts";
import { type Iterate, isSettled, leastWeight, type Search } from "./search.ts";

/** Takes a map to one that it likes better. */
export type Agent = (map: Float64Array) => Float64Array;

/** A copy of the map for each agent, moved by Mann's iteration until their answers agree. */
export class Consensus {
  private copies: Float64Array[];

  constructor(start: Float64Array, agents: number) {
    this.copies = new Array(agents).fill(start);
  }

  get map(): Float64Array {
    return meanVector(this.copies);
  }

  /** Returns the root mean square distance of the agents' answers from the copies' mean, which is 0 at equilibrium. */
  step(agents: Agent[]): number {
    const [{ copies, map }, answers] = [this, agents.map((agent, index) => agent(this.copies[index]))];
    const reflected = plus(meanVector(answers), -0.5, map);
    // v ← ½v + ½(2G − I)(2F − I)v, where G takes the mean.
    this.copies = copies.map((copy, index) => plus(plus(copy, -1, answers[index]), 2, reflected));
    return Math.sqrt(answers.reduce((sum, answer) => sum + distance(answer, map) ** 2, 0) / agents.length);
  }
}

/** The agents beside the data's. */
export interface Council {
  /** For a round, which starts from this map. */
  agents(map: Float64Array, round: number): Agent[];
  size: number;
  /** The weight of the penalty in a denoiser that is a proximal map. */
  strength: number;
}

const stepsInRound = 10;
/** Ties the data's agent to the map about which the flow was linearised. At equilibrium it pulls no more. */
const tethers = { least: 0.1, most: 30 };

/** Consensus equilibrium (Yang 2022). Each round linearises the flow anew. */
export async function* agree(search: Search, council: Council): AsyncGenerator<Iterate> {
  const { evidence, start, weight, misfit, tolerance } = search;
  const consensus = new Consensus(start, council.size + 1);
  let [tether, lastSurprise] = [tethers.least, Infinity];
  let residuals = await evidence.residuals(start);
  for (let round = 0; residuals; round++) {
    const about = consensus.map;
    const rows = await evidence.jacobian(about);
    if (!rows) return;
    const offsets = plus(residuals, -1, coordinates(about, rows));
    const [data, unit] = [new LinearData(rows, offsets), council.strength / (1 + tether)];
    const demand = weight === undefined ? { misfit, mostPull: unit / leastWeight } : { pull: unit / weight };
    let [chosen, imbalance] = [Infinity, 0];
    function fit(map: Float64Array): Float64Array {
      const nearest = data.nearest(plus(map, tether / (1 + tether), plus(about, -1, map)), demand);
      chosen = unit / nearest.pull;
      return nearest.map;
    }
    const agents = [fit, ...council.agents(about, round)];
    for (let step = 0; step < stepsInRound; step++) imbalance = Math.max(imbalance, consensus.step(agents));

    const { map } = consensus;
    residuals = await evidence.residuals(map);
    if (!residuals) return;
    // The tether's own force must have died away too.
    imbalance = Math.max(imbalance, tether * distance(map, about));
    const converged = imbalance < tolerance && isSettled(search, meanSquare(residuals), chosen);
    yield { map, residuals, weight: chosen, imbalance, converged };
    if (converged) return;

    // Rounds that keep outrunning their linearisation would swing to and fro.
    const surprise = distance(residuals, plus(offsets, 1, coordinates(map, rows)));
    if (surprise > Math.max(0.2, 0.7 * lastSurprise)) tether = Math.min(tethers.most, 2 * tether);
    else if (surprise < 0.02) tether = Math.max(tethers.least, 0.8 * tether);
    lastSurprise = surprise;
  }
}
