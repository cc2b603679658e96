import type { Device } from "../backend/device.ts";
import { openWasmDevice } from "../backend/wasm/device.ts";
import type { EquationTask, Solution } from "../estimators/equations/solution.ts";
import { openTask, type Piece, type TaskName, type Work } from "../estimators/posterior/crew.ts";
import { latentOf, type State } from "../estimators/posterior/latent.ts";
import { type Chunk, Sampler, type SamplingJob } from "../estimators/sampler.ts";
import type { Survey } from "../fields/conditioning/survey.ts";
import type { FieldPlan } from "../fields/generators/generator.ts";
import { conditionPlan, nestPlans, type PlanRequest, planField } from "../fields/plans.ts";
import type { Experiment, Recipe } from "../models/simulator.ts";
import { Notices } from "./notices.ts";
import { animate, replay } from "./replay.ts";
import { keepErrorClasses, moved } from "./transfer.ts";
import type { Animation, AnimationOptions, Realization } from "./types.ts";

keepErrorClasses();

/** What a worker thread does. Calls run one after another, so several can be on their way while one is at work. */
export class Service {
  private controller = new AbortController();
  private queue: Promise<unknown> = Promise.resolve();
  private readonly devices: Device[] = [];
  private readonly tasks = new Map<number, Work<object>>();
  private sampler?: Sampler;
  private solution?: AsyncGenerator<Solution>;
  private readonly notices = new Notices();

  plan(request: PlanRequest): Promise<FieldPlan> {
    return this.inTurn(async () => moved(await planField(request)));
  }

  condition(plan: FieldPlan, survey: Survey, { generator }: PlanRequest): Promise<FieldPlan> {
    return this.inTurn(async () => moved(await conditionPlan(plan, survey, generator)));
  }

  nest(finest: FieldPlan, levels: Experiment[]): Promise<FieldPlan[]> {
    return this.inTurn(async () => moved(await nestPlans(finest, levels)));
  }

  replay(recipe: Recipe, index: number): Promise<Realization> {
    return this.inTurn(async () => moved(await replay(await this.open(recipe), recipe, index)));
  }

  replayState(recipe: Recipe, state: State): Promise<Realization> {
    return this.inTurn(async () => {
      const { designOf } = await import("../estimators/posterior/tasks.ts");
      const { experiment } = recipe;
      const layout = { latent: latentOf(experiment), stateCells: experiment.grid.cells };
      const design = designOf(experiment, layout, () => ({ first: 0, count: 1, states: [state] }));
      return moved(await replay(await this.open(recipe), { ...recipe, design }, 0));
    });
  }

  animate(recipe: Recipe, index: number, options: AnimationOptions): Promise<Animation> {
    return this.inTurn(async () => moved(await animate(await this.open(recipe), recipe, index, options)));
  }

  load(job: SamplingJob): Promise<void> {
    return this.inTurn(async () => {
      this.sampler = await Sampler.open(await this.open(job), job);
    });
  }

  draw(first: number, count: number): Promise<Chunk> {
    return this.inTurn(async () => {
      if (!this.sampler) throw new Error("No job is loaded.");
      const chunk = await this.sampler.draw(first, count, this.notices.warn);
      return moved(chunk, [chunk.maps, chunk.crossSums, chunk.keptMaps, chunk.coarse?.maps]);
    });
  }

  /** Several tasks may be set up at once, each under its own number. */
  hire(id: number, name: TaskName, job: Recipe): Promise<void> {
    return this.inTurn(async () => {
      this.tasks.set(id, await openTask(await this.open(job), name, job));
    });
  }

  work(id: number, piece: Piece): Promise<object> {
    return this.inTurn(async () => {
      const work = this.tasks.get(id);
      if (!work) throw new Error("No such task is set up.");
      return work(piece, this.notices.warn);
    });
  }

  begin(task: EquationTask): Promise<void> {
    return this.inTurn(async () => {
      const { solveEquations } = await import("../estimators/equations/solvers.ts");
      this.solution = solveEquations(task, await this.open(task.recipe));
    });
  }

  /** The next state of the equations that were begun; nothing after the last. */
  step(): Promise<Solution | undefined> {
    return this.inTurn(async () => (await this.solution?.next())?.value);
  }

  /** Resolves with the job's warnings when there is a new one, and with none when the job ends. */
  async listen(): Promise<[topic: string, message: string][]> {
    await this.notices.news();
    return this.notices.take();
  }

  /** Cancels what is queued or running, and resolves when the thread is ready for other work. */
  async reset(): Promise<void> {
    this.controller.abort();
    await this.queue;
    for (const device of this.devices.splice(0)) device.dispose();
    this.tasks.clear();
    this.sampler = this.solution = undefined;
    this.controller = new AbortController();
    this.notices.clear();
  }

  private async open({ experiment }: Recipe): Promise<Device> {
    const device = await openWasmDevice(experiment.precision, this.controller.signal);
    this.devices.push(device);
    return device;
  }

  private inTurn<Value>(task: () => Promise<Value>): Promise<Value> {
    const result = this.queue.then(() => {
      this.controller.signal.throwIfAborted();
      return task();
    });
    this.queue = result.catch(() => {});
    return result;
  }
}
