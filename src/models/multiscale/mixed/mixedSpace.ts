import { sumOf } from "../../../math/numbers.ts";
import { addScaled, centred, dot } from "../../../math/vectors.ts";
import { gather } from "../coarseGrid.ts";
import type { BasisFunction, CoarseSpace, FineProblem, FineSolution, Setting } from "../problem.ts";
import type { Gate, Mouth } from "./gates.ts";
import { type CoarseSolution, type Element, solveSaddle } from "./saddle.ts";
import { type SealedBlock, sealBlocks, workAt } from "./sealedBlock.ts";

/** A flux through one gate, by link, that goes on into the blocks on either side and drains evenly there. */
interface Basis {
  gate: Gate;
  rank: number;
  profile: Float64Array;
}

/** What a basis function has in one block. */
interface Half {
  index: number;
  mouth: Mouth;
  /** By the block's faces. */
  fluxes: Float64Array;
}

/** Each link's conductance and, for a gate with one mouth, the head beyond it. */
function linksOf({ links, isBore }: Gate, problem: FineProblem): Record<"conductances" | "beyond", Float64Array> {
  if (!isBore) return { conductances: gather(problem.conductances, links), beyond: gather(problem.sideHeads, links) };
  const conductances = gather(problem.anchors, links);
  return { conductances, beyond: conductances.map((anchor) => problem.sources[links[0]] / anchor) };
}

/** Fluxes are sums of basis functions, and each block has one head. The functions stay as they were built. */
export class MixedSpace implements CoarseSpace {
  private readonly bases: Basis[] = [];
  /** By block. */
  private readonly halves: Half[][];

  /** `built` holds the blocks of the problem that the basis comes from, until that has been solved. */
  constructor(
    private readonly setting: Setting,
    private built: { problem: FineProblem; blocks: SealedBlock[] } | undefined,
  ) {
    this.halves = setting.coarse.blocks.map(() => []);
  }

  get size(): number {
    return this.bases.length;
  }

  /** One of a gate's profiles must have a net flux. */
  add(gate: Gate, profiles: Float64Array[], blocks: SealedBlock[]): void {
    for (const [rank, profile] of profiles.entries()) {
      const index = this.bases.push({ gate, rank, profile }) - 1;
      for (const mouth of gate.mouths) {
        const block = blocks[mouth.block];
        this.halves[mouth.block].push({ index, mouth, fluxes: block.fluxesOf(block.headsFrom(mouth, profile)) });
      }
    }
  }

  basisFunction(index: number): BasisFunction {
    const [{ gate, rank, profile }, { fine, blocks }] = [this.bases[index], this.setting.coarse];
    const fluxes = new Float64Array(fine.faces);
    for (const { block } of gate.mouths) {
      const half = this.halves[block].find((candidate) => candidate.index === index);
      if (half) scatter(half.fluxes, blocks[block].faces, fluxes);
    }
    if (!gate.isBore) scatter(profile, gate.links, fluxes);
    return { at: gate.at, rank, fluxes };
  }

  async solve(problem: FineProblem): Promise<FineSolution> {
    const { coarse, isFloating, breathe } = this.setting;
    const blocks =
      this.built?.problem === problem
        ? this.built.blocks
        : await sealBlocks(coarse.blocks, problem.conductances, breathe);
    this.built = undefined;
    // A bore's cell gets its source through the bore.
    const sources = problem.sources.slice();
    for (const { gate } of this.bases) if (gate.isBore) sources[gate.links[0]] = 0;
    if (isFloating) centred(sources);
    const inflows = coarse.blocks.map(({ cells }) => gather(sources, cells));
    const elements: Element[] = [];
    for (const [index, block] of blocks.entries()) {
      elements.push(this.elementOf(problem, block, this.halves[index], inflows[index]));
      await breathe();
    }
    return this.refine(problem, blocks, inflows, await solveSaddle(elements, this.size, this.setting));
  }

  private elementOf(problem: FineProblem, block: SealedBlock, halves: Half[], sources: Float64Array): Element {
    const n = halves.length;
    const [energies, drives, inflows] = [n * n, n, n].map((length) => new Float64Array(length));
    const [ofSources, drops] = [block.headsOf(sources), new Float64Array(block.conductances.length)];
    halves.forEach(({ index, mouth, fluxes }, a) => {
      const { gate, profile, rank } = this.bases[index];
      for (let face = 0; face < drops.length; face++)
        drops[face] = fluxes[face] && fluxes[face] / block.conductances[face];
      for (let b = 0; b <= a; b++) energies[a * n + b] = dot(drops, halves[b].fluxes);
      // The blocks on either side share the resistance of the gate itself.
      const { conductances, beyond } = linksOf(gate, problem);
      const across = profile.map((flux, link) => flux / conductances[link] / gate.mouths.length);
      for (let back = 0; back <= rank; back++)
        energies[a * n + a - back] += dot(across, this.bases[index - back].profile);
      drives[a] = mouth.sign * dot(profile, beyond) - workAt(mouth, profile, ofSources);
      inflows[a] = mouth.sign * sumOf(profile);
    });
    const signs = halves.map(({ index, mouth }) => (mouth === this.bases[index].gate.mouths[0] ? 1 : -1));
    return { functions: halves.map(({ index }) => index), signs, energies, drives, inflows, source: sumOf(sources) };
  }

  /** Solves each block again, with its true sources and the coarse flux through its gates. Then every cell balances. */
  private async refine(
    problem: FineProblem,
    blocks: SealedBlock[],
    inflows: Float64Array[],
    coarse: CoarseSolution,
  ): Promise<FineSolution> {
    const { fine } = this.setting.coarse;
    const [heads, fluxes] = [new Float64Array(fine.cells), new Float64Array(fine.faces)];
    const passed = new Map<Gate, Float64Array>();
    for (const [index, { gate, profile }] of this.bases.entries()) {
      const flux = passed.get(gate) ?? new Float64Array(profile.length);
      addScaled(flux, coarse.weights[index], profile);
      passed.set(gate, flux);
    }
    for (const [{ mouths }, flux] of passed) {
      for (const { block, cells, sign } of mouths)
        for (let link = 0; link < cells.length; link++) inflows[block][cells[link]] += sign * flux[link];
    }
    for (const [index, block] of blocks.entries()) {
      const [flow, { cells, faces }] = [block.flowOf(inflows[index]), block.patch];
      for (let cell = 0; cell < cells.length; cell++) heads[cells[cell]] = coarse.heads[index] + flow.heads[cell];
      scatter(flow.fluxes, faces, fluxes);
      await this.setting.breathe();
    }
    for (const [{ links, isBore }, flux] of passed) {
      // A well's rate is read from its cell's head, so that head must give the rate that was balanced.
      if (isBore) heads[links[0]] = (problem.sources[links[0]] - flux[0]) / problem.anchors[links[0]];
      else scatter(flux, links, fluxes);
    }
    return { heads, fluxes };
  }
}

function scatter(part: Float64Array, places: Int32Array, values: Float64Array): void {
  for (let k = 0; k < places.length; k++) values[places[k]] = part[k];
}
