import { meanVector } from "../../../math/vectors.ts";
import type { Setting } from "../problem.ts";
import { type Enrichment, enrichmentOf } from "./enrichment.ts";
import { Medium } from "./medium.ts";
import type { Nodes } from "./nodes.ts";
import { LocalSpectrum } from "./spectrum.ts";

/** For each node, its modes without the constant. */
type OfflineSpace = Float64Array[][];

/** A multilevel method loads its levels in turn, again and again. So a thread keeps the spaces of its last sample fields. */
let kept: { cuts: string; samples: Float64Array[]; spaces: Map<number, OfflineSpace> } | undefined;

function areEqual(a: Float64Array, b: Float64Array): boolean {
  return a.length === b.length && a.every((value, k) => value === b[k]);
}

/** The lowest modes of the sample fields' mean, within the span of each field's own lowest: the snapshots. */
async function build(
  nodes: Nodes,
  samples: Float64Array[],
  count: number,
  { breathe }: Setting,
): Promise<OfflineSpace> {
  const fields: Enrichment[] = [];
  for (const sample of samples) fields.push(await enrichmentOf(nodes, new Medium(nodes.mesh, sample), breathe));
  const [medium, masses] = [
    new Medium(nodes.mesh, meanVector(samples)),
    meanVector(fields.map(({ masses }) => masses)),
  ];

  async function modesAt(node: number, ofEachField: number): Promise<Float64Array[]> {
    const snapshots: Float64Array[] = [];
    for (const field of fields) {
      for (const { vector } of field.spectrumAt(node).lowest(ofEachField)) snapshots.push(vector);
      await breathe();
    }
    const modes = new LocalSpectrum(nodes.all[node].patch, medium, masses).lowestWithin(snapshots, count);
    // Fields that are alike here have the same snapshots, which span too little.
    if (modes.length < count && ofEachField < count) return modesAt(node, count);
    return modes.map(({ vector }) => vector);
  }

  const space: OfflineSpace = [];
  for (const node of nodes.all.keys()) space.push(await modesAt(node, Math.ceil(count / Math.min(3, fields.length))));
  return space;
}

export async function offlineSpace(
  nodes: Nodes,
  fields: number,
  count: number,
  setting: Setting,
): Promise<OfflineSpace> {
  const samples = (await setting.samples(fields)).filter((sample, k, [first]) => k === 0 || !areEqual(sample, first));
  const cuts = JSON.stringify(setting.coarse.cuts);
  const isSame =
    kept?.cuts === cuts &&
    kept.samples.length === samples.length &&
    kept.samples.every((sample, k) => areEqual(sample, samples[k]));
  if (!kept || !isSame) kept = { cuts, samples, spaces: new Map() };
  const { spaces } = kept;
  const space = spaces.get(count) ?? (await build(nodes, samples, count, setting));
  spaces.set(count, space);
  // One ladder of levels has at most seven.
  if (spaces.size > 7) spaces.delete([...spaces.keys()][0]);
  return space;
}
