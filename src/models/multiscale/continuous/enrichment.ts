import type { Eigenpair } from "../../../math/eigen/lanczos.ts";
import { times } from "../../../math/vectors.ts";
import { gather } from "../coarseGrid.ts";
import type { Medium } from "./medium.ts";
import type { Nodes } from "./nodes.ts";
import { massesOf, type Partition, partitions } from "./partitions.ts";
import { LocalSpectrum } from "./spectrum.ts";

export type ChooseModes = (spectrum: LocalSpectrum, node: number) => Eigenpair[];

/** A medium with its partition of unity χ, from which the nodes' functions χ·ψ are made. */
export class Enrichment {
  readonly masses: Float64Array;

  constructor(
    private readonly nodes: Nodes,
    private readonly medium: Medium,
    private readonly partition: Partition,
  ) {
    this.masses = massesOf(nodes, medium, partition);
  }

  spectrumAt(node: number): LocalSpectrum {
    return new LocalSpectrum(this.nodes.all[node].patch, this.medium, this.masses);
  }

  /** For each node: χ, and χ times each chosen mode. */
  async functions(choose: ChooseModes, breathe: () => Promise<void>): Promise<Float64Array[][]> {
    const functions: Float64Array[][] = [];
    for (const [node, share] of this.partition.entries()) {
      functions.push([share, ...choose(this.spectrumAt(node), node).map(({ vector }) => times(share, vector))]);
      await breathe();
    }
    return functions;
  }

  /** The same, with one more for each node that has a well or a fed side in its neighbourhood. */
  async withSources(
    functions: Float64Array[][],
    sources: Float64Array,
    breathe: () => Promise<void>,
  ): Promise<Float64Array[][]> {
    // Even recharge is what most cells have.
    const recharge = sources.slice().sort()[sources.length >> 1];
    const extended: Float64Array[][] = [];
    for (const [node, { patch }] of this.nodes.all.entries()) {
      const near = gather(sources, patch.cells).map((source) => source - recharge);
      const cones = near.some(Boolean) ? [times(this.partition[node], this.spectrumAt(node).responseTo(near))] : [];
      extended.push([...functions[node], ...cones]);
      await breathe();
    }
    return extended;
  }
}

export async function enrichmentOf(
  nodes: Nodes,
  medium: Medium,
  breathe: () => Promise<void>,
  partition: keyof typeof partitions = "multiscale",
): Promise<Enrichment> {
  return new Enrichment(nodes, medium, await partitions[partition](nodes, medium, breathe));
}
