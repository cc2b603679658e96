import type { Device, Reals } from "../backend/device.ts";
import { type Encoding, shapeOf, unframed } from "../backend/frame.ts";
import { ScenarioError } from "../definition/errors.ts";
import { limits } from "../definition/limits.ts";
import { cellCount } from "../math/grid.ts";
import { sumOf } from "../math/numbers.ts";
import type { Warn } from "../models/notices.ts";
import { frameCount, type Output } from "../models/outputs.ts";
import { type Recipe, type Sample, Simulator } from "../models/simulator.ts";
import { MapAccumulator, type MapSums } from "./statistics/mapAccumulator.ts";
import { CrossAccumulator, type CrossSums } from "./statistics/worth.ts";

export interface SamplingJob extends Recipe {
  /** Keep histograms of every map, not only of those with quantiles. */
  histograms: boolean;
  /** Also sum the maps by replicate: realization i belongs to replicate i mod this. */
  replicates?: number;
  /** Hand back each realization's maps, in place of their sums. */
  keepsMaps?: boolean;
  /** Simulate the same realizations on a coarser grid too. */
  coarse?: Recipe;
}

/** One map for each of a chunk's realizations. */
interface KeptMaps {
  encoding: Encoding;
  stored: Reals[];
}

/** Consecutive realizations, simulated and summed. */
export interface Chunk {
  samples: Sample[];
  maps: Record<string, MapSums[]>;
  crossSums: Record<string, CrossSums>;
  /** With `keepsMaps`: the frames of each output that is a map. */
  keptMaps: Record<string, KeptMaps[]>;
  coarse?: Chunk;
}

/** The bins of each cell's histogram: as many as keep an output's counts near 4 MB, within limits. */
function binCountOf({ experiment, histograms }: Omit<SamplingJob, "seed">, output: Output): number {
  const values = cellCount(experiment.grid) * frameCount(output);
  if (!output.quantiles?.length && !(histograms && values <= limits.quantileCells)) return 0;
  if (output.quantity === "capture") return 4;
  if (values > 2 ** 16) return limits.histogramValues;
  return Math.max(64, Math.min(256, 2 ** Math.floor(Math.log2(2 ** 20 / values))));
}

/** A map's sums are kept in the scenario's precision, and can overflow where no single value does. */
function requireFinite(name: string, frames: MapSums[]): void {
  if (frames.every(({ moments }) => Number.isFinite(sumOf(moments)))) return;
  const message = 'varies too widely for its variance to be summed; check the units, or set "precision" to "double"';
  throw new ScenarioError([{ path: ["outputs", name], message }]);
}

/** Draws chunks of realizations on one device. */
export class Sampler {
  private readonly accumulators: [string, MapAccumulator[]][];
  private readonly crossAccumulators: [string, CrossAccumulator][];

  static async open(device: Device, job: SamplingJob): Promise<Sampler> {
    const simulator = await Simulator.open(device, job);
    const coarse = job.coarse && (await Sampler.open(device, { ...job, ...job.coarse, coarse: undefined }));
    return new Sampler(device, job, simulator, coarse);
  }

  private constructor(
    private readonly device: Device,
    private readonly job: SamplingJob,
    private readonly simulator: Simulator,
    private readonly coarse?: Sampler,
  ) {
    const { grid, outputs } = job.experiment;
    this.accumulators = (job.keepsMaps ? [] : [...this.simulator.maps]).map(([name, frames]) => {
      const [thresholds, bins] = [outputs[name].thresholds ?? [], binCountOf(job, outputs[name])];
      return [
        name,
        frames.map((frame) => new MapAccumulator(device, shapeOf(grid), frame, thresholds, bins, job.replicates)),
      ];
    });
    const { field } = this.simulator.simulation;
    this.crossAccumulators = Object.keys(outputs)
      .filter((name) => outputs[name].dataWorth)
      .flatMap((name) => (field ? [[name, new CrossAccumulator(device, shapeOf(grid), field)]] : []));
  }

  async draw(first: number, count: number, warn?: Warn): Promise<Chunk> {
    const samples: Sample[] = [];
    const keptMaps: Chunk["keptMaps"] = {};
    let maps: Chunk["maps"] = {};
    while (samples.length < count) {
      const size = Math.min(this.device.lanes, count - samples.length);
      const onceMapped = async (): Promise<void> => {
        for (const [, frames] of this.accumulators) for (const frame of frames) frame.add(size);
        if (this.job.keepsMaps) await this.keep(keptMaps, size);
        else if (samples.length + size < count) await this.device.breathe();
        else maps = await this.take();
      };
      const batch = await this.simulator.run(first + samples.length, size, { warn, onceMapped });
      samples.push(...batch);
      for (const [name, cross] of this.crossAccumulators)
        cross.add(batch.map(({ readings }) => readings[name].values[0]));
    }
    const crossSums = await byName(this.crossAccumulators, (cross) => cross.take());
    return { samples, maps, crossSums, keptMaps, coarse: await this.coarse?.draw(first, count, warn) };
  }

  private async take(): Promise<Chunk["maps"]> {
    // Given states may be the prior's in one chunk, and the posterior's in the next.
    const startsAfresh = this.job.design?.type === "given";
    const maps = await byName(this.accumulators, (frames) =>
      Promise.all(frames.map((frame) => frame.take(startsAfresh))),
    );
    for (const [name, frames] of Object.entries(maps)) requireFinite(name, frames);
    return maps;
  }

  private async keep(kept: Chunk["keptMaps"], count: number): Promise<void> {
    const shape = shapeOf(this.job.experiment.grid);
    const contents = await byName([...this.simulator.maps], (frames) =>
      Promise.all(frames.map(({ buffer }) => this.device.read(buffer))),
    );
    for (const [name, frames] of this.simulator.maps) {
      if (!Object.hasOwn(kept, name))
        kept[name] = frames.map(({ buffer: _buffer, ...encoding }) => ({ encoding, stored: [] }));
      for (const [frame, values] of contents[name].entries()) {
        for (let lane = 0; lane < count; lane++) {
          const map = unframed(shape, values, lane);
          kept[name][frame].stored.push(this.device.precision === "single" ? new Float32Array(map) : map);
        }
      }
    }
  }
}

async function byName<Part, Value>(
  parts: [string, Part][],
  take: (part: Part) => Promise<Value>,
): Promise<Record<string, Value>> {
  return Object.fromEntries(await Promise.all(parts.map(async ([name, part]) => [name, await take(part)])));
}
