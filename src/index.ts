import { Engine } from "./engine/engine.ts";
import type { Part, Shard } from "./engine/node/journal/format.ts";
import { Journal } from "./engine/node/journal/journal.ts";
import { Merger } from "./engine/node/journal/merge.ts";
import { requireJournal } from "./engine/node/journal/methods.ts";
import { unsealed } from "./engine/node/journal/seal.ts";
import { isShard, shardRule } from "./engine/node/journal/shards.ts";
import { nodePlatform } from "./engine/node/platform.ts";
import type { RaceInput } from "./engine/race/options.ts";
import { race } from "./engine/race/race.ts";
import type { Race } from "./engine/race/standings.ts";
import { type Result, toResult } from "./engine/result.ts";
import { drawTwin, type Twin } from "./engine/twin.ts";
import type { RunOptions, Snapshot } from "./engine/types.ts";
import { parseScenario } from "./scenario/parse.ts";
import type { ScenarioInput } from "./scenario/schema.ts";

export { BackendError, type Problem, ScenarioError } from "./definition/errors.ts";
export { drawScatter, type Scattered, type ScatterInput } from "./engine/drawScatter.ts";
export { findModes } from "./engine/findModes.ts";
export type { InspectionReport } from "./engine/inspect/report.ts";
export type { MultiscaleStudy } from "./engine/multiscale/study.ts";
export { type DrawnField, drawField } from "./engine/node/drawField.ts";
export { drawVectors, type VectorRequest, type Vectors } from "./engine/node/drawVectors.ts";
export { type InspectRequest, inspectField } from "./engine/node/inspectField.ts";
export { PartError } from "./engine/node/journal/format.ts";
export { separateFlow, studyMultiscale } from "./engine/node/multiscale.ts";
export { sharpMap } from "./engine/node/sharpMap.ts";
export type { CurveResult, MapResult, MapSeriesResult, NumberResult, OutputResult, Result } from "./engine/result.ts";
export type { RunOptions } from "./engine/types.ts";
export { type CdfResult, cdfAt } from "./estimators/multilevel/cdf/result.ts";
export type { ReleaseInput } from "./estimators/release/options.ts";
export { type ReleaseResult, reconstructRelease, streamRelease } from "./estimators/release/reconstruct.ts";
export type { SharpInput } from "./estimators/sharp/options.ts";
export type { SharpMap } from "./estimators/sharp/report.ts";
export type { ModeStudy } from "./fields/generators/eigenpairs/study.ts";
export { drawSphere, type Globes } from "./fields/sphere/drawSphere.ts";
export type { SphereInput } from "./fields/sphere/options.ts";
export { drawZoom, type Zoom, type ZoomInput } from "./fields/zoom/drawZoom.ts";
export type { Separation } from "./models/multiscale/separated/separate.ts";
export { headsAt } from "./models/multiscale/separated/surrogate.ts";
export type { PoreInput } from "./models/pore/options.ts";
export { type PoreFrame, simulatePores } from "./models/pore/simulate.ts";
export { parseScenario } from "./scenario/parse.ts";
export type { Scenario, ScenarioInput } from "./scenario/schema.ts";
export type { Part, Race, RaceInput, Shard, Twin };

async function* onEngine<Step>(
  { backend, threads, signal }: RunOptions,
  begin: (engine: Engine, options: RunOptions) => AsyncGenerator<Step>,
): AsyncGenerator<Step> {
  if (backend !== undefined && !["auto", "wasm", "webgpu"].includes(backend)) {
    throw new RangeError(`backend must be "auto", "wasm" or "webgpu", not ${JSON.stringify(backend)}`);
  }
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= 1024)) {
    throw new RangeError(`threads must be a whole number from 1 to 1024, not ${JSON.stringify(threads)}`);
  }
  const engine = new Engine(nodePlatform);
  try {
    yield* begin(engine, { backend, threads, signal });
  } finally {
    await engine.close();
  }
}

function snapshotsOf(scenario: ScenarioInput, options: RunOptions): AsyncGenerator<Snapshot> {
  return onEngine(options, (engine, checked) => engine.run(parseScenario(scenario), checked));
}

async function lastOf<Step>(steps: AsyncIterable<Step>): Promise<Step> {
  let last: Step | undefined;
  for await (last of steps);
  return last as Step;
}

/** Runs a scenario to its end. Rejects with a `ScenarioError` for bad input, and a `BackendError` for a missing back end. */
export async function run(scenario: ScenarioInput, options: RunOptions = {}): Promise<Result> {
  return toResult(await lastOf(snapshotsOf(scenario, options)));
}

/** Like `run`, with a result each time that more realizations have finished. Leaving the loop stops the run. */
export async function* stream(scenario: ScenarioInput, options: RunOptions = {}): AsyncGenerator<Result> {
  let solves = 0;
  for await (const snapshot of snapshotsOf(scenario, options)) {
    if (snapshot.solves > solves || snapshot.done) yield toResult(snapshot);
    solves = snapshot.solves;
  }
}

/** Solves one shard's share of a run. Its part is plain JSON data, for `merge`. */
export async function runShard(scenario: ScenarioInput, shard: Shard, options: RunOptions = {}): Promise<Part> {
  const { index, count } = Object(shard);
  if (!isShard({ index, count }))
    throw new RangeError(`shard must be { index: I, count: N }, ${shardRule}, not ${JSON.stringify(shard)}`);
  const journal = new Journal(parseScenario(scenario), { index, count });
  requireJournal(journal.scenario, journal.shard);
  await lastOf(onEngine(options, (engine, checked) => journal.run(engine, checked)));
  return journal.stored("part") as Part;
}

/** Joins the parts of all shards, in any order, to the result of `run`. Rejects with a `PartError` if they are not one run's. */
export async function merge(parts: readonly Part[], { signal }: Pick<RunOptions, "signal"> = {}): Promise<Result> {
  if (!Array.isArray(parts)) throw new TypeError("parts must be a list of what runShard resolves with");
  const merger = new Merger();
  for (const [at, part] of parts.entries()) merger.add(`parts[${at}]`, unsealed(part, "part", `parts[${at}]`));
  return toResult(await lastOf(onEngine({}, (engine) => merger.run(engine, signal))));
}

/** Draws a true aquifer from the scenario's prior, and gives the scenario's observations its values, plus noise. */
export async function twin(scenario: ScenarioInput, seed = 1): Promise<Twin> {
  const engine = new Engine(nodePlatform);
  try {
    return await drawTwin(engine, parseScenario(scenario), seed);
  } finally {
    await engine.close();
  }
}

/** Races estimators on one output of a scenario, against a reference. */
export async function compare(scenario: ScenarioInput, asked: RaceInput = {}, options: RunOptions = {}): Promise<Race> {
  return lastOf(onEngine(options, (engine, checked) => race(engine, parseScenario(scenario), asked, checked)));
}
