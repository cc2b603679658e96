import { limits } from "../../definition/limits.ts";
import { count, rounded } from "../../definition/wording.ts";
import { causeOfStall, droughtIn } from "./causes.ts";
import { Newton } from "./newton.ts";
import { Profile } from "./profile.ts";
import { type End, type Soil, Unsolved } from "./soil.ts";
import { errorOf, gamma, nextStep } from "./stepControl.ts";

export interface SoilState {
  time: number;
  profile: Profile;
  /** The volume per unit area that has gone down through each end. */
  passed: Record<End, number>;
  steps: number;
  /** What the next step will try. */
  timeStep: number;
}

/** Of the time in which water spreads through a saturated cell. */
const firstStep = 1e-4;
/** A step is taken again only if its error is this many tolerances. */
const unacceptable = 30;
const mostRetriesInARow = 30;
const mostRetries = 2000;
/** Of the time that has passed. */
const shortestStep = 1e-11;
const mostSteps = 200_000;

/**
 * Steps one realization through time. Each step's size is a smooth function of the one before and its error, and steps
 * are hardly ever rejected, so the result is smooth in the soil's parameters, as sparse grids need.
 */
export class Transient {
  private retries = 0;
  private readonly state: SoilState;
  private readonly newton: Newton;
  private readonly stage: Profile;
  private readonly base: Float64Array;

  constructor(readonly initial: Profile) {
    const { soil } = initial;
    const timeStep = firstStep * spreadingTime(soil);
    this.state = copyOf({ time: 0, profile: initial, passed: { top: 0, bottom: 0 }, steps: 0, timeStep });
    this.newton = new Newton(soil);
    this.stage = new Profile(soil);
    this.base = new Float64Array(soil.cells);
  }

  /** Times must not fall. One between two steps is reached on a copy, so that it changes no later one. */
  stateAt(time: number): SoilState {
    while (this.state.time + this.state.timeStep <= time) this.advance(this.state, Infinity);
    const state = copyOf(this.state);
    while (time - state.time > 1e-12 * time) this.advance(state, time - state.time);
    return state;
  }

  private advance(state: SoilState, longest: number): void {
    const { soil } = this.initial;
    if (state.steps >= Math.min(mostSteps, limits.columnCellSteps / soil.cells)) {
      throw new Unsolved(
        `It took ${count(state.steps)} steps to reach the time ${rounded(state.time, 3)}. Raise stepTolerance, or use fewer cells.`,
      );
    }
    const drought = droughtIn(state.profile);
    if (drought) throw new Unsolved(`At the time ${rounded(state.time, 3)}, ${drought}`);
    for (let retries = 0; retries < mostRetriesInARow; retries++) {
      const duration = Math.min(state.timeStep, longest);
      if (retries > 0 && (duration < shortestStep * state.time || ++this.retries > mostRetries)) break;
      if (this.attempt(state, duration)) return;
      state.timeStep = duration / 4;
    }
    throw new Unsolved(`At the time ${rounded(state.time, 3)}, ${causeOfStall(state.profile)}`);
  }

  private attempt(state: SoilState, duration: number): boolean {
    const { stage, base, newton } = this;
    const { saturation } = state.profile;
    const { cells, model } = stage.soil;
    if (!newton.solve(stage.copy(state.profile), saturation, gamma * duration)) return false;
    const early = { top: stage.flux[0], bottom: stage.flux[cells] };
    for (let cell = 0; cell < cells; cell++)
      base[cell] = saturation[cell] + ((1 - gamma) / gamma) * (stage.saturation[cell] - saturation[cell]);
    if (!newton.solve(stage, base, gamma * duration)) return false;

    const error = errorOf(saturation, base, stage.saturation) / model.stepTolerance;
    if (error > unacceptable) return false;

    state.profile.copy(stage);
    state.passed.top += duration * ((1 - gamma) * early.top + gamma * stage.flux[0]);
    state.passed.bottom += duration * ((1 - gamma) * early.bottom + gamma * stage.flux[cells]);
    state.time += duration;
    state.steps++;
    state.timeStep = nextStep(duration, error);
    return true;
  }
}

function copyOf(state: SoilState): SoilState {
  return { ...state, profile: new Profile(state.profile.soil).copy(state.profile), passed: { ...state.passed } };
}

function spreadingTime({ model, width, saturatedK, alpha, cells }: Soil): number {
  const speed = saturatedK.reduce((sum, k, cell) => sum + k * (1 + 1 / (alpha[cell] * width)), 0) / cells;
  return ((model.porosity - model.residualContent) * width) / speed;
}
