import type { Device } from "../backend/device.ts";
import { openWasmDevice } from "../backend/wasm/device.ts";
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
  private device?: Device;
  private sampler?: Sampler;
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

  /** Resolves with the job's warnings when there is a new one, and with none when the job ends. */
  async listen(): Promise<[topic: string, message: string][]> {
    await this.notices.news();
    return this.notices.take();
  }

  /** Cancels what is queued or running, and resolves when the thread is ready for other work. */
  async reset(): Promise<void> {
    this.controller.abort();
    await this.queue;
    this.device?.dispose();
    this.device = this.sampler = undefined;
    this.controller = new AbortController();
    this.notices.clear();
  }

  private async open({ experiment }: Recipe): Promise<Device> {
    this.device = await openWasmDevice(experiment.precision, this.controller.signal);
    return this.device;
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
