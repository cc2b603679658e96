import type { Device, DeviceBuffer } from "../../backend/device.ts";
import { allocateMap, type DeviceMap, framedCell } from "../../backend/frame.ts";
import type { Fluxes } from "../../backend/kernels.ts";
import { rounded } from "../../definition/wording.ts";
import { cellCount, type Grid } from "../../math/grid.ts";
import { highestOf } from "../../math/numbers.ts";
import type { Moment } from "../observer.ts";
import type { Report } from "../simulation.ts";
import { Aquifer, type Term } from "./aquifer.ts";
import { aquiferSiteOf, levelsIn } from "./aquiferSite.ts";
import type { Drainage, SolvedFlow } from "./flow.ts";
import { Logbook } from "./logbook.ts";
import { type Groundwater, isTransient } from "./schema.ts";
import type { Site } from "./site.ts";
import { Stepper } from "./stepper.ts";
import { Stresses } from "./stresses.ts";

const mostIterations = { steady: 200, inAStep: 25 };
const mostHalvings = 20;
const mostSteps = 200_000;
const roundingNoise = { single: 2e-6, double: 1e-10 };

/** Flow with a water table, storage, rivers, held wells or uneven recharge: steady, or through time. */
export class AquiferFlow implements SolvedFlow {
  readonly site: Site;
  readonly headMap: DeviceMap;
  readonly fluxes: Fluxes;
  private readonly aquifer: Aquifer;
  private readonly stresses: Stresses;
  /** What is read at each time. Steady flow has only time 0. */
  private readonly actions = new Map<number, (() => unknown)[]>();
  private drains?: Drainage;

  /** `times` are those at which something is to be read. */
  constructor(
    private readonly device: Device,
    private readonly grid: Grid,
    private readonly model: Groundwater,
    logK: DeviceMap,
    times: number[],
  ) {
    const horizon = Math.max(0, highestOf(times));
    const { site, law } = aquiferSiteOf(grid, model, logK.offset, horizon);
    this.site = site;
    this.stresses = new Stresses(grid, model, site);
    const stops = [...times, ...this.stresses.switches.filter((time) => time <= horizon)];
    for (const stop of stops.sort((a, b) => a - b)) this.actions.set(stop, []);
    const options = { solver: model.solver, start: this.firstHeads(), stresses: this.stresses.natural() };
    this.aquifer = new Aquifer(device, site, law, logK.buffer, options);
    this.headMap = { buffer: this.aquifer.heads, offset: site.units.datum, scale: site.units.head };
    this.fluxes = this.aquifer.balancer.fluxes;
  }

  at(time: number): Moment {
    return (action) => this.actions.get(time)?.push(action);
  }

  mapOf(term: Term, moments: Moment[]): DeviceBuffer {
    const map = allocateMap(this.device, this.site.shape);
    const fill = this.aquifer.bindMap(term, map);
    for (const moment of moments) moment(fill);
    return map;
  }

  setOwnRecharge(inflows: DeviceBuffer): void {
    this.aquifer.setOwnRecharge(inflows);
  }

  drainage(): Drainage {
    // These come first, since what was bound earlier may read them.
    const first: Moment = (action) => this.actions.get(0)?.unshift(action);
    const map = (term: Term): DeviceBuffer => this.mapOf(term, [first]);
    this.drains ??= { sinks: map("sinks"), outlets: map("outlets"), volumes: map("volumes") };
    return this.drains;
  }

  async solve(first: number, count: number, history?: number[]): Promise<Report[]> {
    const { aquifer, model, stresses } = this;
    const logs = Array.from({ length: count }, (_, lane) => new Logbook(first + lane, model, this.device.precision));
    const startsSteady = model.initialHead === undefined;
    aquifer.stress(isTransient(model) && startsSteady ? stresses.natural() : stresses.at(0));
    aquifer.reset(count);
    if (startsSteady) await this.solveSteady(logs, history);
    if (isTransient(model)) return this.march(logs, startsSteady ? undefined : history);
    this.read(0);
    const { flux } = this.site.units;
    return (await aquifer.survey(count)).map((survey, lane) => {
      logs[lane].note(survey);
      return logs[lane].report({ entered: survey.entering * flux, left: survey.leaving * flux, stored: 0 });
    });
  }

  /** A steady iteration starts from the highest level, where no cell is dry and every river is in touch. */
  private firstHeads(): Float64Array {
    const [{ shape, units }, heads] = [this.site, this.site.heads.slice()];
    const level = this.model.initialHead ?? Math.max(units.datum, highestOf(levelsIn(this.model)));
    for (let cell = 0; cell < cellCount(this.grid); cell++)
      heads[framedCell(shape, cell)] = (level - units.datum) / units.head;
    return heads;
  }

  private read(time: number): void {
    for (const action of this.actions.get(time) ?? []) action();
  }

  private async solveSteady(logs: Logbook[], history?: number[]): Promise<void> {
    const results = await this.aquifer.settle(
      logs.map(() => true),
      mostIterations.steady,
      history,
    );
    for (const [lane, { isSettled, change, solves }] of results.entries()) {
      logs[lane].add(solves);
      if (isSettled) continue;
      const advice = this.model.unconfined
        ? "Thicker layers, or a transient run with a specificYield, are easier."
        : "The wells may take more than the rivers can give, and then there is no steady state.";
      const [size, limit] = [rounded(change * this.site.units.head, 2), mostIterations.steady];
      throw logs[lane].failure(`Its steady heads still changed by ${size} after ${limit} iterations. ${advice}`);
    }
  }

  private async march(logs: Logbook[], history?: number[]): Promise<Report[]> {
    const { aquifer, stresses, site } = this;
    const noise = roundingNoise[this.device.precision] * Math.sqrt(cellCount(this.grid));
    const steppers = logs.map(() => new Stepper(this.model.timeTolerance, noise));
    const stops = [...this.actions.keys()];
    const switches = new Set(stresses.switches);
    aquifer.forget(logs.length);
    this.read(0);
    for (const [index, stop] of stops.slice(1).entries()) {
      const end = stop / site.units.time;
      if (switches.has(stops[index])) {
        aquifer.stress(stresses.at(stops[index]));
        for (const stepper of steppers) stepper.restart(end);
      }
      while (steppers.some(({ time }) => time < end))
        await this.step(steppers, logs, end, history?.length ? undefined : history);
      this.read(stop);
    }
    const { volume } = site.units;
    return (await aquifer.survey(logs.length)).map(({ stored }, lane) => {
      const { moved, steps } = steppers[lane];
      return logs[lane].report({
        entered: moved.entered * volume,
        left: moved.left * volume,
        stored: stored * volume,
        steps,
      });
    });
  }

  /** Each realization that has not reached the stop tries one step of its own. */
  private async step(steppers: Stepper[], logs: Logbook[], stop: number, history?: number[]): Promise<void> {
    const { unconfined, compressible, rivers } = this.model;
    const isLinear = !unconfined && !compressible && rivers.every(({ depth }) => depth === undefined);
    const moving = steppers.map(({ time }) => time < stop);
    this.aquifer.beginSteps(steppers.map((stepper, lane) => (moving[lane] ? stepper.propose(stop) : undefined)));
    const results = await this.aquifer.settle(moving, isLinear ? 1 : mostIterations.inAStep, history);
    const surveys = await this.aquifer.survey(steppers.length);
    for (const [lane, stepper] of steppers.entries()) {
      if (!moving[lane]) continue;
      const [{ isSettled, solves }, log] = [results[lane], logs[lane]];
      log.add(solves);
      if (isSettled && stepper.isAccurate(surveys[lane])) {
        stepper.accept(surveys[lane]);
        log.note(surveys[lane]);
      } else stepper.halvings++;
      if (stepper.halvings <= mostHalvings && stepper.steps <= mostSteps) continue;
      const cause =
        stepper.halvings > mostHalvings
          ? "its heads did not settle, even in a step a million times shorter. A withdrawal may be more than the aquifer can give."
          : `it had taken ${mostSteps} time steps. Raise timeTolerance, or use fewer periods.`;
      throw log.failure(`At time ${rounded(stepper.time * this.site.units.time, 4)}, ${cause}`);
    }
  }
}
