import { nameOf } from "../../backend/webgpu/gpu.ts";
import { BackendError } from "../../definition/errors.ts";
import { largestSize } from "../../math/numbers.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { Engine } from "../engine.ts";
import type { Platform } from "../platform.ts";
import type { EngineOptions, Snapshot } from "../types.ts";
import { type Case, casesFor } from "./cases.ts";
import { type BenchmarkReport, type CaseReport, hasFailed, type Timing } from "./report.ts";

/** Rounding gives about 10⁻⁶, and a faulty kernel about 1. */
const tolerance = 1e-3;
/** Of the time, after the first results. Until then WASM's chunks grow, and a GPU's clock may rise. */
const warmUpShare = 0.25;
const softwareBatch = 8;

interface BenchmarkOptions {
  /** For the steady rate of each case on each back end. */
  seconds?: number;
  cases?: Case[];
}

export interface BenchmarkProgress {
  report: BenchmarkReport;
  share: number;
  /** What is being done next. Left out at the end. */
  stage?: string;
}

interface Answer {
  solves: number;
  maps: Float64Array[];
}

function answerOf({ solves, outputs }: Snapshot): Answer {
  const frames = Object.values(outputs).flatMap((estimate) => (estimate.kind === "map" ? estimate.frames : []));
  return { solves, maps: frames.flatMap((frame) => [frame.mean(), frame.variance()]) };
}

/** NaN if any value is. */
function differenceOf(actual: Float64Array, expected: Float64Array): number {
  const gap = expected.reduce((largest, value, cell) => Math.max(largest, Math.abs(actual[cell] - value)), 0);
  return gap / largestSize(expected);
}

async function timed(
  engine: Engine,
  scenario: Scenario,
  options: EngineOptions,
  seconds: number,
): Promise<{ timing: Timing; first: Answer }> {
  const start = performance.now();
  let first: (Answer & { time: number }) | undefined;
  let warm: { solves: number; time: number } | undefined;
  for await (const snapshot of engine.run(scenario, options)) {
    const [{ solves, backend, backendDetail }, time] = [snapshot, (performance.now() - start) / 1000];
    if (backend !== options.backend) throw new BackendError(backendDetail.replace(/^\d+ threads?\. /, ""));
    if (solves === 0) continue;
    first ??= { ...answerOf(snapshot), time };
    if (!warm && time - first.time >= warmUpShare * seconds) warm = { solves, time };
    if (warm && solves > warm.solves && time - warm.time >= seconds) {
      const realizationsPerSecond = (solves - warm.solves) / (time - warm.time);
      return { timing: { setUpSeconds: first.time, realizationsPerSecond }, first };
    }
  }
  throw new Error("The run ended before it was timed.");
}

async function compareWithWasm(engine: Engine, scenario: Scenario, answer: Answer): Promise<Partial<CaseReport>> {
  const same = { ...scenario, estimator: { ...scenario.estimator, samples: answer.solves } } as Scenario;
  let last: Snapshot | undefined;
  for await (last of engine.run(same, { backend: "wasm" }));
  const difference = Math.max(...answerOf(last as Snapshot).maps.map((map, k) => differenceOf(answer.maps[k], map)));
  if (!Number.isFinite(difference)) return { failure: "Its answers were not finite numbers." };
  return { difference, compared: answer.solves };
}

async function findAdapter(platform: Platform): Promise<Pick<BenchmarkReport, "adapter" | "whyNoAdapter">> {
  try {
    const { info } = await platform.requestAdapter(true);
    return { adapter: { name: nameOf(info), isSoftware: info.isFallbackAdapter } };
  } catch (error) {
    if (error instanceof BackendError) return { adapter: null, whyNoAdapter: error.message };
    throw error;
  }
}

/** Times both back ends, and checks WebGPU's answers against WASM's. Each yield shows the same, growing report. */
export async function* benchmarkDevice(
  platform: Platform,
  { seconds = 2, cases: chosen }: BenchmarkOptions = {},
): AsyncGenerator<BenchmarkProgress> {
  const found = await findAdapter(platform);
  const isSoftware = found.adapter?.isSoftware ?? false;
  const cases = chosen ?? casesFor(isSoftware);
  const rows: CaseReport[] = cases.map(({ name }) => ({ name }));
  const report: BenchmarkReport = { version: 1, cores: platform.cores, ...found, tolerance, cases: rows };
  const onGpu: EngineOptions = { backend: "webgpu", batch: isSoftware ? softwareBatch : undefined };

  for (const [index, { name, scenario }] of cases.entries()) {
    const row = rows[index];
    const at = (part: number, stage: string): BenchmarkProgress => ({
      report,
      share: (index + part) / cases.length,
      stage: `${name}: ${stage}`,
    });
    // Each has an engine of its own, so that no set-up is left over from another.
    const [wasm, webgpu] = [new Engine(platform), new Engine(platform)];
    try {
      yield at(0, "timing WASM");
      row.wasm = (await timed(wasm, scenario, { backend: "wasm" }, seconds)).timing;
      if (!found.adapter) continue;
      yield at(0.4, "timing WebGPU");
      const { timing, first } = await timed(webgpu, scenario, onGpu, seconds).catch((error: Error) => {
        row.failure = error.message;
        return { timing: undefined, first: undefined };
      });
      if (!first) continue;
      row.webgpu = timing;
      yield at(0.8, "comparing their answers");
      Object.assign(row, await compareWithWasm(wasm, scenario, first));
    } finally {
      await Promise.all([wasm.close(), webgpu.close()]);
    }
  }
  const verdict = rows.some((row) => hasFailed(row, tolerance)) ? "failed" : found.adapter ? "passed" : "unchecked";
  yield { report: { ...report, verdict }, share: 1 };
}
