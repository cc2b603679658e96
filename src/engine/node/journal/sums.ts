import type { Chunk } from "../../../estimators/sampler.ts";
import type { MapSums } from "../../../estimators/statistics/mapAccumulator.ts";
import { MapTally } from "../../../estimators/statistics/mapTally.ts";
import { WorthTally } from "../../../estimators/statistics/worth.ts";
import type { StoredMap, StoredSums } from "./format.ts";
import { mapValues, pack, unpack } from "./packing.ts";

type Sums = Pick<Chunk, "maps" | "crossSums">;

function storedMap({
  encoding,
  count,
  means,
  squaredDeviations,
  below,
  cellHistograms,
  replicates,
}: MapTally): StoredMap {
  return {
    ...encoding,
    count,
    means: pack(means),
    squaredDeviations: pack(squaredDeviations),
    below: pack(below),
    ...(cellHistograms && { histograms: { ranges: pack(cellHistograms.ranges), counts: pack(cellHistograms.counts) } }),
    ...(replicates && { replicateSums: replicates.sums.map(pack) }),
  };
}

/** As if a device had summed them all in one chunk, in double precision, about their mean. */
function mapSumsOf({ offset, scale, spread, count, histograms, replicateSums, ...stored }: StoredMap): MapSums {
  const [means, squares] = [unpack(stored.means), unpack(stored.squaredDeviations)];
  const moments = new Float64Array(4 * means.length);
  for (let cell = 0; cell < means.length; cell++) moments.set([count, means[cell], 0, squares[cell]], 4 * cell);
  const replicates = replicateSums && new Float64Array(replicateSums.length * means.length);
  replicateSums?.forEach((sums, turn) => {
    const members = Math.ceil((count - turn) / replicateSums.length);
    replicates?.set(
      unpack(sums).map((sum, cell) => sum - members * means[cell]),
      turn * means.length,
    );
  });
  return {
    encoding: { offset, scale, spread },
    moments,
    below: unpack<Uint32Array>(stored.below),
    histograms: histograms && { ranges: unpack(histograms.ranges), counts: unpack<Uint32Array>(histograms.counts) },
    replicates,
  };
}

export function sumsOf({ maps, crossSums }: StoredSums): Sums {
  return {
    maps: mapValues(maps, (frames) => frames.map(mapSumsOf)),
    crossSums: mapValues(crossSums, (sums) => ({ shift: 0, sums: unpack(sums) })),
  };
}

export function hasSums({ maps, crossSums }: Sums): boolean {
  return Object.keys(maps).length + Object.keys(crossSums).length > 0;
}

/** Joins the sums of consecutive chunks, so that a journal's maps do not grow with its realizations. */
export class PooledSums {
  private readonly maps: Record<string, MapTally[]>;
  private readonly crossSums: Record<string, WorthTally>;

  constructor(first: Sums) {
    this.maps = mapValues(first.maps, (frames) => frames.map((sums) => new MapTally(sums, [])));
    this.crossSums = mapValues(first.crossSums, ({ sums }) => new WorthTally(sums.length / 3, 0));
    this.add({ ...first, maps: {} });
  }

  add({ maps, crossSums }: Sums): void {
    for (const [name, frames] of Object.entries(maps))
      for (const [frame, sums] of frames.entries()) this.maps[name][frame].merge(sums);
    for (const [name, sums] of Object.entries(crossSums)) this.crossSums[name].merge(sums);
  }

  stored(): StoredSums {
    return {
      maps: mapValues(this.maps, (frames) => frames.map(storedMap)),
      crossSums: mapValues(this.crossSums, ({ sums }) => pack(sums)),
    };
  }
}
