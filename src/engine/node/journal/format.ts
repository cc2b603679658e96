// Parts and checkpoints, as they are stored. Every later release must read what this describes.
import type { Encoding } from "../../../backend/frame.ts";
import type { Scenario } from "../../../scenario/schema.ts";
import type { BackendName } from "../../types.ts";

export const journalVersion = 1;
export const mostShards = 100_000;

/** Shard `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

/** Little-endian numbers in base64, cut into pieces that each fit a string. */
export interface Packed {
  type: "float32" | "float64" | "uint32";
  pieces: string[];
}

/** One map's statistics over an entry's realizations. Its values are `offset` + `scale` × those stored. */
export interface StoredMap extends Encoding {
  count: number;
  means: Packed;
  squaredDeviations: Packed;
  /** [threshold][cell]: how many values are at most the threshold. */
  below: Packed;
  /** See `HistogramData`. */
  histograms?: { ranges: Packed; counts: Packed };
  /** For each replicate, from that of the entry's first realization on: the sum of its values. */
  replicateSums?: Packed[];
}

/** By output, and then by time. */
export interface StoredSums {
  maps: Record<string, StoredMap[]>;
  /** See `CrossSums`; the shift is 0. */
  crossSums: Record<string, Packed>;
}

/** Consecutive realizations on one grid. */
export interface StoredSolves {
  /** One text a chunk: 64-bit floats in base64, which give each realization's layout, by its index, and then its numbers. */
  samples: string[];
  sums?: StoredSums;
  /** By output and time, for a method that needs each realization's map. */
  keptMaps?: Record<string, (Encoding & { values: Packed[] })[]>;
}

/** What an estimator asked for: the realizations from `first` up to, but not including, `end`. */
export interface Request {
  first: number;
  end: number;
  seed: number;
  cells: number[];
  /** A weighted sum of the collocation points or the states that were given, which tells them from others. */
  inputs?: number;
}

export interface StoredEntry extends Request {
  /** In a shard: its own range, within the request's. */
  share?: [first: number, end: number];
  solved: number;
  fine: StoredSolves;
  /** The same realizations on the next coarser level. */
  coarse?: StoredSolves;
}

export interface StoredJournal<Kind extends string = string> {
  format: `darcyscope-${Kind}`;
  version: typeof journalVersion;
  shard?: Shard;
  scenario: Scenario;
  /** Those that solved something. */
  backends: BackendName[];
  seconds: number;
  /** Warnings of the solves. A run shows the first on each topic. */
  notices: [topic: string, message: string][];
  /** The modelled seconds of a realization on each level, by which a multilevel method shared out its samples. */
  costs: Record<string, number>;
  /** What a realization reports, with each number replaced by its place among that realization's numbers. */
  layouts: object[];
  /** In the order in which the estimator asked. */
  entries: StoredEntry[];
  /** SHA-256 of the values of all other keys, however they are spaced or ordered. */
  checksum: string;
}

/** One shard's solves, as plain data: what `darcyscope run --shard I/N --json` prints. */
export interface Part extends StoredJournal<"part"> {
  shard: Shard;
}

export type Checkpoint = StoredJournal<"checkpoint">;

/** Parts do not make up one run, or a part or a checkpoint cannot be used. The message names it, with the cause. */
export class PartError extends Error {
  override readonly name = "PartError";
}
