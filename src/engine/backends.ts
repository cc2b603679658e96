import type { Gpu } from "../backend/webgpu/gpu.ts";
import { BackendError, DeviceLostError } from "../definition/errors.ts";
import type { EquationTask, Solution } from "../estimators/equations/solution.ts";
import { isEquationBased, methodOf } from "../estimators/estimators.ts";
import type { Hired } from "../estimators/posterior/crew.ts";
import type { Chunk } from "../estimators/sampler.ts";
import { definitionOf, plumbingOf } from "../models/models.ts";
import { isMultiscale } from "../models/multiscale/definitions.ts";
import type { Scenario } from "../scenario/schema.ts";
import type { Assignment, Crew } from "./crews.ts";
import type { Platform } from "./platform.ts";
import type { Pool } from "./pool.ts";
import type { BackendName, EngineOptions } from "./types.ts";
import { type Order, wasmChunks } from "./wasmChunks.ts";
import { bytesPerThread, effortOf } from "./work.ts";

/** What the threads of a run may take together, when their number is not given. */
const memoryBytes = 9e8;

/** Where a run's realizations come from. Its name and detail change when a GPU fails and WASM takes over. */
interface Supply {
  name: BackendName;
  detail: string;
  warnings?: string[];
  draw(order: Order): AsyncGenerator<Chunk>;
  solve(task: EquationTask, signal: AbortSignal, warn: Order["warn"]): AsyncGenerator<Solution>;
  /** The run's one crew, which is freed when the signal aborts. */
  crew(signal: AbortSignal, warn: Order["warn"]): Promise<Crew>;
  /** Lets WASM take over from a GPU, and returns why; or throws an error that WASM may not make up for. */
  fallBack?(error: unknown): string;
}

/** A task on whichever back end runs. */
export function hireFrom(supply: Supply, task: Assignment, signal: AbortSignal, warn: Order["warn"]): Hired<object> {
  const hired = import("./crews.ts").then(({ hireLazily }) =>
    hireLazily(
      task,
      () => supply.crew(signal, warn),
      (error) => warn("fallBack", `${supply.fallBack?.(error)} The run went on with WASM.`),
    ),
  );
  return async function* (batch) {
    yield* (await hired)(batch);
  };
}

/** Chooses each run's back end, and keeps the GPU between runs. */
export class Backends {
  private gpu?: Promise<Gpu>;

  constructor(
    private readonly platform: Platform,
    private readonly pool: Pool,
  ) {}

  async supplyFor(scenario: Scenario, options: EngineOptions): Promise<Supply> {
    const { backend = "auto" } = options;
    const { model, estimator } = scenario;
    if (model && definitionOf(model).isOnHost) return this.onHost(scenario, options, `The model "${model.type}"`);
    if (methodOf(estimator).isOnHost) return this.onHost(scenario, options, `The method "${estimator.method}"`);
    if (backend === "wasm") return this.onWasm(scenario, options);
    const solver = plumbingOf(scenario)?.solver;
    if (backend === "auto" && solver && isMultiscale(solver))
      return this.onWasm(scenario, options, "A multiscale solver works on the host, where threads share it.");
    try {
      if (scenario.precision === "double") throw new BackendError('WebGPU has no "double" precision.');
      return this.onGpu(await this.openGpu(backend === "webgpu"), scenario, options);
    } catch (error) {
      if (backend === "webgpu" || !(error instanceof BackendError)) throw error;
      return this.onWasm(scenario, options, error.message);
    }
  }

  close(): void {
    this.gpu?.then(
      ({ device }) => device.destroy(),
      () => {},
    );
    this.gpu = undefined;
  }

  private async openGpu(acceptsSoftware: boolean): Promise<Gpu> {
    const tooSlow = new BackendError("WebGPU has only a software adapter here, which is slower.");
    const known = await this.gpu?.catch(() => undefined);
    if (known?.isSoftware && !acceptsSoftware) throw tooSlow;
    if (known && !known.isLost) return known;
    const adapter = await this.platform.requestAdapter(acceptsSoftware);
    if (adapter.info.isFallbackAdapter && !acceptsSoftware) throw tooSlow;
    this.gpu = import("./gpuChunks.ts").then(({ Gpu }) => Gpu.on(adapter));
    return this.gpu;
  }

  private onWasm(scenario: Scenario, options: EngineOptions, reason?: string): Supply {
    const affordable = Math.max(1, Math.min(this.platform.cores, Math.floor(memoryBytes / bytesPerThread(scenario))));
    const useful = isEquationBased(scenario.estimator) ? 1 : Math.ceil(effortOf(scenario) / 4);
    const [threads, pool] = [Math.min(options.threads ?? affordable, useful), this.pool];
    let crew: Promise<Crew> | undefined;
    return {
      name: "wasm",
      detail: `${threads} ${threads === 1 ? "thread" : "threads"}${reason ? `. ${reason}` : ""}`,
      draw: (order) => wasmChunks(pool, Math.min(threads, Math.ceil((order.end - order.first) / 4)), order),
      async *solve(task, signal): AsyncGenerator<Solution> {
        yield* (await import("./solutions.ts")).wasmSolutions(pool, task, signal);
      },
      crew(signal, warn): Promise<Crew> {
        crew ??= import("./crews.ts").then(({ WasmCrew }) => new WasmCrew(pool, threads, signal, warn));
        return crew;
      },
    };
  }

  private onHost(scenario: Scenario, options: EngineOptions, subject: string): Supply {
    const reason = `${subject} is solved on the processor, in TypeScript.`;
    const supply = this.onWasm(scenario, options, reason);
    const warnings = options.backend === "webgpu" ? [`${reason} WebGPU was not used.`] : [];
    return { ...supply, warnings };
  }

  private onGpu(gpu: Gpu, scenario: Scenario, options: EngineOptions): Supply {
    let crew: Promise<Crew> | undefined;
    const fallBack = (error: unknown): string => {
      if (!(error instanceof (options.backend === "webgpu" ? DeviceLostError : BackendError))) throw error;
      if (supply.name === "webgpu") Object.assign(supply, this.onWasm(scenario, options, error.message));
      return error.message;
    };
    const supply: Supply = {
      name: "webgpu",
      detail: `${gpu.description}${gpu.isSoftware ? ", a software adapter" : ""}`,
      async *draw(order): AsyncGenerator<Chunk> {
        const { gpuChunks } = await import("./gpuChunks.ts");
        let { first } = order;
        try {
          for await (const chunk of gpuChunks(gpu, options.batch, order)) {
            first += chunk.samples.length;
            yield chunk;
          }
        } catch (error) {
          order.warn(
            "fallBack",
            `${fallBack(error)} The run went on with WASM after ${first} realizations, and kept them.`,
          );
          yield* supply.draw({ ...order, first });
        }
      },
      async *solve(task, signal, warn): AsyncGenerator<Solution> {
        try {
          yield* (await import("./solutions.ts")).gpuSolutions(gpu, task, signal);
        } catch (error) {
          warn("fallBack", `${fallBack(error)} The equations were solved again, with WASM.`);
          yield* supply.solve(task, signal, warn);
        }
      },
      crew(signal, warn): Promise<Crew> {
        crew ??= import("./crews.ts").then(({ GpuCrew }) => new GpuCrew(gpu, options.batch, signal, warn));
        return crew;
      },
      fallBack,
    };
    return supply;
  }
}
