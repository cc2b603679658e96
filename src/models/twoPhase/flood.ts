import type { Device, DeviceBuffer } from "../../backend/device.ts";
import type { FlowReport } from "../groundwater/balancer.ts";
import type { MakeBalancer } from "../groundwater/balancers.ts";
import { failureIn, type Warn } from "../notices.ts";
import type { Moment } from "../observer.ts";
import type { Report } from "../simulation.ts";
import { readBudgets } from "./budgets.ts";
import { Course } from "./course.ts";
import { Gauges } from "./gauges.ts";
import { Ledger } from "./ledger.ts";
import { type Port, portsOf } from "./ports.ts";
import { Pressure, type Span } from "./pressure.ts";
import type { Reservoir } from "./reservoir.ts";
import { type Rig, rigOf } from "./rig.ts";
import { type Leg, rest, Saturation } from "./saturation.ts";
import { slownessOf, troubleOf } from "./troubles.ts";

/** Floods a batch of fields, implicitly in the pressure and explicitly in the saturation. It stops wherever something is read. */
export class Flood {
  readonly rig: Rig;
  readonly ports: Port[];
  readonly pressure: Pressure;
  /** Those of the batch at hand. */
  courses: Course[] = [];
  private readonly saturation: Saturation;
  private readonly gauges: Gauges;
  private readonly actions = new Map<number, (() => unknown)[]>();
  private batch: { first: number; last: number; warn?: Warn } = { first: 0, last: 0 };

  constructor(device: Device, reservoir: Reservoir, logK: DeviceBuffer, makeBalancer: MakeBalancer) {
    this.ports = portsOf(reservoir);
    this.rig = rigOf(device, reservoir, this.ports, logK);
    this.pressure = new Pressure(this.rig, makeBalancer);
    this.saturation = new Saturation(this.rig, this.pressure.balancer);
    this.gauges = new Gauges(this.rig, this.pressure.balancer);
  }

  /** When the model's clock has this reading. */
  at(stop: number): Moment {
    return (action) => this.actions.set(stop, [...(this.actions.get(stop) ?? []), action]);
  }

  async run(first: number, count: number, warn?: Warn): Promise<Report[]> {
    const { device, reservoir } = this.rig;
    const stops = [...this.actions.keys()].sort((a, b) => a - b);
    this.batch = { first, last: stops.at(-1) ?? 0, warn };
    this.courses = Array.from(
      { length: count },
      (_, lane) => new Course(reservoir, new Ledger(this.ports.length, lane, device.lanes)),
    );
    this.pressure.balancer.begin(first);
    await this.start();
    for (const stop of stops) {
      await this.reach(stop);
      for (const action of this.actions.get(stop) ?? []) action();
    }
    return readBudgets(this.rig, this.courses);
  }

  private async start(): Promise<void> {
    const { pressure, courses } = this;
    pressure.start();
    await this.gauges.start();
    await this.saturation.start();
    await this.notePassage(courses.map(() => rest));
    const spans = courses.map(() => ({ step: 1, mending: 1 }));
    if (this.rig.reservoir.isCompressible) {
      pressure.takeAsSolved(spans);
      return this.noteFluxes(spans);
    }
    // The guess's fluxes can be far too large, and their rounding errors would stay as eddies if they were kept.
    await pressure.solve(spans);
    await this.solve(spans);
  }

  /** A compressible step is a backward one, so its pressure comes first. Either way, a stop has its own heads. */
  private async reach(stop: number): Promise<void> {
    const { isCompressible } = this.rig.reservoir;
    for (;;) {
      const spans = this.courses.map((course) => course.aim(stop));
      if (!spans.some(Boolean)) return;
      if (isCompressible) await this.solve(spans);
      const legs = spans.map((span, lane) => span && this.courses[lane].travel(stop));
      await this.saturation.advance(legs);
      const [, reports] = await Promise.all([
        this.notePassage(legs),
        isCompressible ? undefined : this.pressure.solve(spans),
      ]);
      if (reports) await this.noteFluxes(spans, reports);
    }
  }

  private async solve(spans: (Span | undefined)[]): Promise<void> {
    await this.noteFluxes(spans, await this.pressure.solve(spans));
  }

  private async noteFluxes(spans: (Span | undefined)[], reports?: FlowReport[]): Promise<void> {
    const [{ device, reservoir, ports }, { first, last, warn }] = [this.rig, this.batch];
    const [surveys, records] = await Promise.all([this.gauges.survey(spans.length), device.read(ports.ports)]);
    for (const [lane, course] of this.courses.entries()) {
      if (!spans[lane]) continue;
      if (reports) course.noteSolve(reports[lane]);
      course.noteSurvey(surveys[lane]);
      course.ledger.noteInflows(records);
      const trouble = troubleOf(reservoir, course, last);
      if (trouble) throw failureIn(first + lane, trouble);
      const slowness = slownessOf(reservoir, course, last);
      if (slowness) warn?.("slowFlood", slowness);
    }
  }

  private async notePassage(legs: (Leg | undefined)[]): Promise<void> {
    const records = await this.rig.device.read(this.rig.ports.ports);
    for (const [lane, leg] of legs.entries())
      if (leg) this.courses[lane].ledger.notePassage(records, leg.steps * leg.step);
  }
}
