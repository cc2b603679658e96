import type { Device } from "../../../../backend/device.ts";
import { highestOf, sortedSet } from "../../../../math/numbers.ts";
import { isTransient } from "../../../../models/groundwater/schema.ts";
import { Stepper } from "../../../../models/groundwater/stepper.ts";
import { switchesOf } from "../../../../models/groundwater/stresses.ts";
import type { Balance, Work } from "./balance.ts";
import { Jacobian } from "./jacobian.ts";
import { Unperturbed } from "./unperturbed.ts";

const mostIterations = { steady: 200, inAStep: 40 };
const mostHalvings = 20;
/** Of the range of the heads. */
const roundingNoise = 1e-9;

/** Solves for the heads' terms order by order: once in steady flow, or in each of the model's own time steps. */
export class Expansion {
  /** The order that is being solved. */
  order = 0;
  steps = 0;
  readonly jacobian: Jacobian;
  readonly unperturbed: Unperturbed;
  /** The times that steps end on, from 0. */
  private readonly stops: number[];
  private readonly switches: number[];
  /** In stops, and in terms since the last. */
  private readonly passed = { stops: 0, terms: 0 };

  /** `times` are those at which something is read, and `reference` is a typical ln K. */
  constructor(
    private readonly device: Device,
    private readonly balance: Balance,
    times: number[],
    reference: number,
  ) {
    const horizon = Math.max(0, highestOf(times));
    this.switches = switchesOf(balance.network.model).filter((time) => time <= horizon);
    this.stops = sortedSet([...times, ...this.switches]);
    this.jacobian = new Jacobian(device, balance);
    this.unperturbed = new Unperturbed(balance, this.jacobian, { reference, horizon, precision: device.precision });
  }

  get share(): number {
    const { passed, stops } = this;
    return stops.length > 1 ? passed.stops / (stops.length - 1) : passed.terms / this.balance.algebra.size;
  }

  /** `read` is called when the balance holds the heads of time 0, and of each later stop. */
  async *run(read: (time: number) => Work): AsyncGenerator<void> {
    const { balance, unperturbed } = this;
    const { model } = balance.network;
    unperturbed.reset();
    if (model.initialHead === undefined) {
      if (isTransient(model)) balance.stressAt(-1);
      if (!(yield* unperturbed.settle(mostIterations.steady))) throw unperturbed.failure();
      yield* this.solveTerms();
    } else unperturbed.checkWet();
    yield* read(0);
    if (isTransient(model)) yield* this.march(read);
  }

  private async *march(read: (time: number) => Work): AsyncGenerator<void> {
    const { balance, unperturbed, stops } = this;
    const first = unperturbed.values();
    const noise = roundingNoise * unperturbed.scale * Math.sqrt(first.length);
    const stepper = new Stepper(balance.network.model.timeTolerance, noise);
    const past = { first, earlier: first, last: first };
    for (const [index, stop] of stops.slice(1).entries()) {
      const start = stops[index];
      if (this.switches.includes(start)) {
        balance.stressAt(start);
        stepper.restart(stop);
      }
      while (stepper.time < stop) {
        yield* balance.remember();
        while (!(yield* this.tryStep(stepper, stop, past)))
          if (++stepper.halvings > mostHalvings) throw unperturbed.failure();
        [past.earlier, past.last] = [past.last, unperturbed.values()];
        yield* this.solveTerms();
        this.steps++;
        this.passed.stops = index + (stepper.time - start) / (stop - start);
      }
      yield* read(stop);
    }
  }

  /** The unperturbed flow chooses the steps, by the rule of any realization. */
  private async *tryStep(
    stepper: Stepper,
    stop: number,
    { first, earlier, last }: Record<"first" | "earlier" | "last", Float64Array>,
  ): AsyncGenerator<void, boolean> {
    const { balance, unperturbed } = this;
    const { weights } = stepper.propose(stop);
    const base = balance.medium.floorOf(0);
    const forecast = last.map((head, cell) => Math.max(base, head + weights.forecast * (head - earlier[cell])));
    balance.weights = weights;
    unperturbed.set((cell) => (forecast[cell] > base ? forecast[cell] : last[cell]));
    if (!(yield* unperturbed.settle(mostIterations.inAStep))) return false;
    const squaredGap = (other: Float64Array): number =>
      balance.heads.reduce((sum, head, cell) => sum + (head[0] - other[cell]) ** 2, 0);
    const survey = { surprise: squaredGap(forecast), movement: squaredGap(first), entering: 0, leaving: 0 };
    if (!stepper.isAccurate(survey)) return false;
    stepper.accept(survey);
    return true;
  }

  private async *solveTerms(): AsyncGenerator<void> {
    const { balance, device } = this;
    const { algebra, heads } = balance;
    this.unperturbed.checkWet();
    for (let order = 1; order <= algebra.order && algebra.basis.modes > 0; order++) {
      this.order = order;
      const imbalances = yield* balance.imbalances(order);
      for (let first = 0; first < imbalances.length; first += device.lanes) {
        const changes = await this.jacobian.solve(imbalances.slice(first, first + device.lanes));
        const term = algebra.starts[order] + first;
        for (let cell = 0; cell < heads.length; cell++)
          for (let lane = 0; lane < changes.length; lane++) heads[cell][term + lane] += changes[lane][cell];
        this.passed.terms = term + changes.length - 1;
        yield;
      }
    }
  }
}
