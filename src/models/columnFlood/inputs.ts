import type { Grid } from "../../math/grid.ts";
import { type InputValues, Process } from "../column/process.ts";
import { porosityLaw, rateLaw, rateModes, ratePeriods, rateVariance } from "./laws.ts";
import { Schedule } from "./schedule.ts";
import type { ColumnFlood } from "./schema.ts";

/** What is random in one flood. */
export interface Conditions {
  porosity: Float64Array;
  schedule: Schedule;
}

/** Turns standard normal inputs into porosities and rates. The rate's inputs come first. */
export class FloodInputs {
  private readonly porosityOf: (deviation: number) => number;
  private readonly rateOf: (deviation: number) => number;
  private readonly porosities: Process;
  private readonly rates?: { process: Process; period: number };

  constructor(
    private readonly model: ColumnFlood,
    { cells, size }: Grid,
  ) {
    const { randomPorosity, randomRate } = model;
    [this.porosityOf, this.rateOf] = [porosityLaw(model), rateLaw(model)];
    this.porosities = new Process(randomPorosity, size[0], cells[0]);
    if (!randomRate || randomRate.law === "constant") return;
    const { correlationTime: length, duration, modes } = randomRate;
    const count = ratePeriods(model);
    const process = new Process({ variance: rateVariance(model), length, modes }, duration, count);
    this.rates = { process, period: duration / count };
  }

  get warnings(): string[] {
    return [...this.porosities.warnings("randomPorosity"), ...(this.rates?.process.warnings("randomRate") ?? [])];
  }

  draw(inputOf: InputValues): Conditions {
    const { model, rates } = this;
    const first = rateModes(model);
    const deviations = rates?.process.draw(inputOf) ?? [first ? Math.sqrt(rateVariance(model)) * inputOf(0) : 0];
    return {
      porosity: this.porosities.draw((mode) => inputOf(first + mode)).map(this.porosityOf),
      schedule: new Schedule(Array.from(deviations, this.rateOf), rates?.period ?? 1),
    };
  }
}
