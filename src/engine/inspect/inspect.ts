import type { BackendName, Device } from "../../backend/device.ts";
import { openWasmDevice } from "../../backend/wasm/device.ts";
import { BackendError, ScenarioError } from "../../definition/errors.ts";
import type { Evidence } from "../../fields/evidence/evidence.ts";
import { cellCount } from "../../math/grid.ts";
import type { Scenario } from "../../scenario/schema.ts";
import type { Platform } from "../platform.ts";
import type { RunOptions } from "../types.ts";
import { drawnBy, type GeneratorChoice, subjectOf, titlesOf } from "./subject.ts";
import { openTrial, type Trial } from "./trial.ts";

export interface InspectOptions extends Pick<RunOptions, "backend"> {
  generators: GeneratorChoice[];
  samples: number;
}

/** It has a `refusal`, or else `evidence` and an `example`. */
export interface Inspected {
  generator: GeneratorChoice;
  title: string;
  refusal?: string;
  evidence?: Evidence;
  example?: Float64Array;
}

export interface Inspection {
  backend: BackendName;
  /** What of the scenario's field is left out. */
  notes: string[];
  generators: Inspected[];
  done: boolean;
}

/** Generators take turns of this many milliseconds, and each round is reported. */
const turn = 200;
const gpuBatch = { mostLanes: 64, mostValues: 2 ** 20 };

async function* inspectOn(
  backend: BackendName,
  open: () => Promise<Device>,
  scenario: Scenario,
  { generators, samples }: InspectOptions,
): AsyncGenerator<Inspection> {
  const [{ field, notes }, titles] = [subjectOf(scenario), titlesOf(generators)];
  const devices: Device[] = [];
  const entries: { generator: GeneratorChoice; title: string; refusal?: string; trial?: Trial }[] = [];
  try {
    for (const [index, generator] of generators.entries()) {
      const entry = { generator, title: titles[index] };
      try {
        const drawn = drawnBy(scenario, field, generator);
        const device = await open();
        devices.push(device);
        entries.push({ ...entry, trial: await openTrial(device, scenario, drawn) });
      } catch (error) {
        if (!(error instanceof ScenarioError)) throw error;
        entries.push({ ...entry, refusal: error.message });
      }
    }
    const trials = entries.flatMap(({ trial }) => trial ?? []);
    for (let done = false; !done; ) {
      for (const trial of trials) {
        const end = performance.now() + turn;
        while (trial.samples() < samples && (trial.samples() === 0 || performance.now() < end))
          await trial.advance(samples);
      }
      done = trials.every((trial) => trial.samples() === samples);
      const inspected = entries.map(({ trial, ...entry }) => ({
        ...entry,
        evidence: trial?.evidence(entry.title),
        example: trial?.example,
      }));
      yield { backend, notes, generators: inspected, done };
    }
  } finally {
    for (const device of devices) device.dispose();
  }
}

async function* inspectOnGpu(
  { requestAdapter }: Pick<Platform, "requestAdapter">,
  scenario: Scenario,
  options: InspectOptions,
): AsyncGenerator<Inspection> {
  if (scenario.precision === "double") throw new BackendError('WebGPU has no "double" precision.');
  const acceptsSoftware = options.backend === "webgpu";
  const adapter = await requestAdapter(acceptsSoftware);
  if (adapter.info.isFallbackAdapter && !acceptsSoftware) throw new BackendError("The adapter is a software one.");
  const [{ Gpu }, { WebGpuDevice }] = await Promise.all([
    import("../../backend/webgpu/gpu.ts"),
    import("../../backend/webgpu/device.ts"),
  ]);
  const gpu = await Gpu.on(adapter);
  const affordable = Math.min(gpuBatch.mostLanes, gpuBatch.mostValues / cellCount(scenario.grid));
  const lanes = Math.max(4, 2 ** Math.floor(Math.log2(affordable)));
  try {
    yield* inspectOn("webgpu", async () => new WebGpuDevice(gpu, lanes), scenario, options);
  } finally {
    gpu.device.destroy();
  }
}

/**
 * Streams the evidence on each generator, on this thread. With `auto`, a GPU that fails leaves WASM to start again.
 * @internal
 */
export async function* inspect(
  platform: Pick<Platform, "requestAdapter">,
  scenario: Scenario,
  options: InspectOptions,
): AsyncGenerator<Inspection> {
  try {
    if (options.backend !== "wasm") return yield* inspectOnGpu(platform, scenario, options);
  } catch (error) {
    if (options.backend === "webgpu" || !(error instanceof BackendError)) throw error;
  }
  yield* inspectOn("wasm", () => openWasmDevice(scenario.precision), scenario, options);
}
