// One request of an estimator, and the chunks that answer it: into their stored form, and back.
import type { Reals } from "../../../backend/device.ts";
import type { Chunk } from "../../../estimators/sampler.ts";
import type { Recipe } from "../../../models/simulator.ts";
import type { Request, StoredEntry, StoredSolves } from "./format.ts";
import { type Layouts, mapValues, pack, unpack } from "./packing.ts";
import { hasSums, PooledSums, sumsOf } from "./sums.ts";

/** Inputs are of order 1, and those that a device drew differ between back ends by single-precision rounding. */
const inputTolerance = 1e-4;
/** Its multiples spread evenly over the 32-bit integers. */
const goldenWord = 0x9e3779b9;

function weightedSum(arrays: ArrayLike<number>[]): number {
  let [sum, terms] = [0, 0];
  for (const values of arrays)
    for (let at = 0; at < values.length; at++) sum += (Math.imul(++terms, goldenWord) / 2 ** 31) * values[at];
  return sum / Math.sqrt(terms || 1);
}

export function requestOf(
  { seed, experiment, design }: Recipe,
  first: number,
  end: number,
  states?: Float64Array[],
): Request {
  const given = states ?? (design?.type === "points" ? [design.coordinates] : undefined);
  return { first, end, seed, cells: [...experiment.grid.cells], ...(given && { inputs: weightedSum(given) || 0 }) };
}

export function answers(entry: StoredEntry | undefined, request: Request): entry is StoredEntry {
  const keyOf = ({ first, end, seed, cells }: Request): string => String([first, end, seed, cells]);
  if (!entry || keyOf(entry) !== keyOf(request)) return false;
  return Math.abs((entry.inputs ?? 0) - (request.inputs ?? 0)) <= inputTolerance;
}

/** About how many numbers an entry's own keys weigh in memory. */
const entryOverhead = 64;

/** In numbers, of the samples in a chunk's text. */
function sizeOfText(text: string): number {
  return (text.length * 3) / 32;
}

/** In numbers, without the maps, which the limits of a scenario bound. */
export function sizeOf({ fine, coarse }: StoredEntry): number {
  return [...fine.samples, ...(coarse?.samples ?? [])].reduce((sum, text) => sum + sizeOfText(text), entryOverhead);
}

/** The chunks as they were drawn, but that the first brings the sums of all. */
export function* chunksIn({ fine, coarse }: Pick<StoredEntry, "fine" | "coarse">, layouts: Layouts): Generator<Chunk> {
  const coarser = coarse && chunksIn({ fine: coarse }, layouts);
  let before = 0;
  for (const text of fine.samples) {
    const samples = layouts.unpack(text);
    const keptMaps = mapValues(fine.keptMaps ?? {}, (frames) =>
      frames.map(({ values, ...encoding }) => ({
        encoding,
        stored: values.slice(before, before + samples.length).map((map) => unpack<Reals>(map)),
      })),
    );
    const sums = fine.sums && before === 0 ? sumsOf(fine.sums) : { maps: {}, crossSums: {} };
    before += samples.length;
    yield { samples, ...sums, keptMaps, coarse: coarser?.next().value };
  }
}

/** Adds chunks to an entry. Its sums are up to date only after `flush`. */
export class EntryWriter {
  private readonly pools = new Map<StoredSolves, PooledSums>();

  constructor(
    private readonly entry: StoredEntry,
    private readonly layouts: Layouts,
  ) {}

  /** Returns by how much `sizeOf` the entry grew. */
  add(chunk: Chunk): number {
    const { entry } = this;
    entry.solved += chunk.samples.length;
    this.addSums(entry.fine, chunk);
    const size = this.addSolves(entry.fine, chunk);
    if (!chunk.coarse) return size;
    entry.coarse ??= { samples: [] };
    this.addSums(entry.coarse, chunk.coarse);
    return size + this.addSolves(entry.coarse, chunk.coarse);
  }

  flush(): void {
    for (const [solves, pool] of this.pools) solves.sums = pool.stored();
  }

  private addSolves(solves: StoredSolves, chunk: Chunk): number {
    const text = this.layouts.pack(chunk.samples);
    solves.samples.push(text);
    if (Object.keys(chunk.keptMaps).length > 0) {
      solves.keptMaps ??= mapValues(chunk.keptMaps, (frames) =>
        frames.map(({ encoding }) => ({ ...encoding, values: [] })),
      );
      for (const [name, frames] of Object.entries(solves.keptMaps))
        for (const [frame, { values }] of frames.entries())
          values.push(...chunk.keptMaps[name][frame].stored.map(pack));
    }
    return sizeOfText(text);
  }

  private addSums(solves: StoredSolves, chunk: Chunk): void {
    if (!hasSums(chunk)) return;
    if (solves.sums && !this.pools.has(solves)) this.pools.set(solves, new PooledSums(sumsOf(solves.sums)));
    const pool = this.pools.get(solves);
    if (pool) pool.add(chunk);
    else this.pools.set(solves, new PooledSums(chunk));
  }
}
