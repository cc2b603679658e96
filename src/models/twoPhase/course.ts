import { mostSubsteps } from "../../backend/kernels/twoPhase.ts";
import { cellCount } from "../../math/grid.ts";
import type { FlowReport } from "../groundwater/balancer.ts";
import { worseOf } from "../multiscale/error.ts";
import { movableShareOf } from "./curves.ts";
import type { Survey } from "./gauges.ts";
import type { Ledger } from "./ledger.ts";
import type { Span } from "./pressure.ts";
import type { Reservoir } from "./reservoir.ts";
import type { Leg } from "./saturation.ts";

/** The share of the longest monotone step that is taken. */
const courant = 0.98;
/** More would let single precision's rounding gather in the sums over a pressure step. */
const mostStepsPerSolve = 1000;
const [mostShrinking, mostGrowth] = [0.2, 2];
/** Stays finite in single precision. */
const longestStep = 1e20;

/**
 * One realization's way through time, in the site's units. Its steps follow from its own figures alone, and continuously,
 * since collocation would magnify any jump. A stop is a reading of the model's clock.
 */
export class Course {
  time = 0;
  steps = 0;
  solves = 0;
  /** The longest step of the saturation under the present fluxes. */
  stable = longestStep;
  /** The largest |ln density|. */
  strain = 0;
  readonly flow: FlowReport = { iterations: 0, imbalance: 0, converged: true };
  /** The present pressure step. */
  private step = 0;
  /** What it would be with no stop in its way. */
  private planned = 0;
  private stableSubstep = longestStep;
  private swelling = 0;
  private highestFlux = 0;

  constructor(
    private readonly reservoir: Reservoir,
    readonly ledger: Ledger,
  ) {}

  /** At the present intake, if the clock counts pore volumes. */
  timeTo(stop: number): number {
    const { grid, model, site } = this.reservoir;
    const [goal, reached, pace] =
      model.clock === "time"
        ? [stop / site.units.time, this.time, 1]
        : [stop * cellCount(grid), this.ledger.entered, this.ledger.intake];
    return reached >= goal * (1 - 1e-12) ? 0 : (goal - reached) / pace;
  }

  /** Chooses the next pressure step. There is none at the stop. */
  aim(stop: number): Span | undefined {
    const { grid, model, isCompressible } = this.reservoir;
    const { timeTolerance, clock } = model;
    const [left, last] = [this.timeTo(stop), this.step];
    if (left === 0) return undefined;
    let [shortest, longest] = [this.stableSubstep, Math.min(mostStepsPerSolve * this.stable, longestStep)];
    // Fluxes that have kept still may change at once, when a front meets something new.
    const volume = Math.max(movableShareOf(model) * cellCount(grid), this.ledger.entered);
    longest = Math.min(longest, Math.max(shortest, (4 * timeTolerance * volume) / this.ledger.intake));
    if (isCompressible) {
      // The pressure may move faster than the water, but a backward step forgets what is far shorter than the time asked for.
      shortest = Math.min(shortest, 0.1 * timeTolerance * (this.time + left));
      longest = Math.min(longest, timeTolerance / this.swelling);
    }
    this.planned = Math.min(Math.max(this.planned, shortest), longest);
    // The solve may lower the intake a little, and the step should still reach the stop.
    this.step = Math.min(this.planned, clock === "time" ? left : left * (1 + timeTolerance));
    return { step: this.step, mending: Math.max(this.step, last) };
  }

  /** Takes the pressure step, as steps of the saturation. */
  travel(stop: number): Leg {
    this.step = Math.min(this.step, this.timeTo(stop));
    const step = Math.min(this.stable, this.step);
    const steps = this.step / step;
    this.time += this.step;
    this.steps += Math.ceil(steps);
    return { steps, step, substeps: Math.min(Math.max(step / this.stableSubstep, 1), mostSubsteps) };
  }

  noteSolve({ iterations, imbalance, converged, error }: FlowReport): void {
    const { flow } = this;
    this.solves++;
    flow.iterations += (iterations - flow.iterations) / this.solves;
    flow.imbalance = Math.max(flow.imbalance, imbalance);
    flow.converged &&= converged;
    if (error) flow.error = worseOf(error, flow.error);
  }

  noteSurvey({ fast, slow, stiffness, swelling, head, flux, fluxChange }: Survey): void {
    const { grid, model, densities, steepness } = this.reservoir;
    this.strain = head * Math.max(densities.waterGive, densities.oilGive);
    // Unlike densities steepen the fractional flow, and an emptier cell changes faster.
    const stableAt = (rate: number): number => Math.min(courant / (rate * Math.exp(3 * this.strain)), longestStep);
    const rate = Math.max(steepness.slope * Math.max(slow, fast / mostSubsteps), stiffness);
    this.stable = stableAt(rate);
    this.stableSubstep = stableAt(Math.max(steepness.slope * fast, rate));
    this.swelling = swelling;
    this.highestFlux = Math.max(this.highestFlux, flux);
    if (this.step === 0) return;

    // A flux that has died away, or that is slight beside the counterflow, is not worth following.
    // A level interface sloshes by about that share, since gravity acts on the saturations of the last step.
    const scale = Math.max(flux, 1e-3 * this.highestFlux, 1e-5 * stiffness * cellCount(grid));
    const taken = this.step / this.planned;
    const wanted = fluxChange > 0 ? (taken * model.timeTolerance * scale) / fluxChange : mostGrowth;
    // A step that was cut short has that much less say.
    this.planned *= Math.min(Math.max(wanted, mostShrinking), mostGrowth) ** taken;
  }
}
