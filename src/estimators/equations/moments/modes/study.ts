import type { Device } from "../../../../backend/device.ts";
import { meanOf } from "../../../../math/numbers.ts";
import { dot } from "../../../../math/vectors.ts";
import { inputsOf } from "../../../../models/inputs.ts";
import { groundwaterOf } from "../../../../models/models.ts";
import { networkOf } from "../../../../models/network/network.ts";
import { momentsOf } from "../../../../models/outputs.ts";
import { meanLogK, termsOf } from "../../expansion.ts";
import type { EquationTask, Law } from "../../solution.ts";
import { Balance, inStints, type Work } from "./balance.ts";
import { Expansion } from "./expansion.ts";
import { type ExpandedOutput, placed, type Reader, readerOf } from "./readings.ts";
import { Algebra, type Series } from "./series.ts";

const kurtoses = { gaussian: 3, uniform: 9 / 5 };
/** In standard deviations of the head. Toward the base it falls ever faster, as the root of a potential does. */
const reaches = { bed: 2, floor: 2, base: 5 };
type Kink = keyof typeof reaches;

/** What is known of an output. The sums are over its values and times. */
export interface Finding {
  name: string;
  output: ExpandedOutput;
  laws: Law[];
  /** The first-order variance from each mode. */
  byMode: Float64Array;
  /** The size of what the third order adds to the variance. */
  correction: number;
  /** The mean's square: beside it, a variance may be mere rounding. */
  squaredMean: number;
}

/** One run of the moment equations: from the field's modes to the outputs' laws. */
export class Study {
  readonly algebra: Algebra;
  readonly findings: Finding[];
  /** Of ln K in the modes, as the mean over the cells. */
  readonly variance: number;
  /** The most cells, at any time that is read, whose heads come within reach of a kink in their equations. */
  readonly nearKinks = { bed: 0, floor: 0 };
  expansion?: Expansion;
  private readonly mean: Float64Array;
  private readonly terms: Float64Array[];

  constructor(
    private readonly task: EquationTask<"moments">,
    private readonly device: Device,
  ) {
    const { estimator, recipe } = task;
    this.mean = meanLogK(recipe);
    this.terms = termsOf(recipe);
    const modes = this.terms.length;
    const paired = estimator.order < 3 ? 0 : Math.min(modes, estimator.pairedModes);
    this.algebra = new Algebra({ modes, paired, kurtosis: kurtoses[inputsOf(recipe.experiment).law] }, estimator.order);
    this.variance = this.terms.reduce((sum, term) => sum + dot(term, term), 0) / this.mean.length;
    this.findings = Object.entries(recipe.experiment.outputs).map(([name, output]) => ({
      name,
      output: output as ExpandedOutput,
      laws: [],
      byMode: new Float64Array(modes),
      correction: 0,
      squaredMean: 0,
    }));
  }

  async *run(): AsyncGenerator<void> {
    const { algebra, findings, mean } = this;
    const { experiment } = this.task.recipe;
    const logK = (cell: number): Series => this.logK(cell);
    for (const finding of findings)
      if (finding.output.quantity === "logK")
        yield* this.record(finding, placed(algebra, experiment.grid, finding.output, logK));

    const [model, ofFlow] = [groundwaterOf(experiment), findings.filter(({ output }) => output.quantity !== "logK")];
    if (!model || ofFlow.length === 0) return;
    const balance = new Balance(networkOf(experiment.grid, model), algebra);
    yield* balance.expandConductances(logK);
    const readings = ofFlow.map((finding) => {
      const times = momentsOf(finding.output);
      return { finding, times: times.length ? times : [0], reader: readerOf(balance, finding.output) };
    });
    const reference = meanOf(mean);
    this.expansion = new Expansion(
      this.device,
      balance,
      readings.flatMap(({ times }) => times),
      reference,
    );
    yield* this.expansion.run((time) =>
      this.read(
        balance,
        readings.filter(({ times }) => times.includes(time)),
      ),
    );
  }

  private logK(cell: number): Series {
    const series = this.algebra.constant(this.mean[cell]);
    for (let mode = 0; mode < this.terms.length; mode++) series[1 + mode] = this.terms[mode][cell];
    return series;
  }

  private *read({ heads, medium }: Balance, readings: { finding: Finding; reader: Reader }[]): Work {
    for (const { finding, reader } of readings) yield* this.record(finding, reader);
    const firstOrder = new Algebra(this.algebra.basis, 1);
    const near = { bed: 0, floor: 0 };
    heads.forEach((head, cell) => {
      const isNear = (kink: Kink, level = Infinity): boolean =>
        (head[0] - level) ** 2 < reaches[kink] ** 2 * firstOrder.variance(head);
      if (medium.beds.has(cell) && isNear("bed", medium.beds.get(cell))) near.bed++;
      if (
        medium.hasTable &&
        (isNear("floor", medium.floorOf(medium.layerOf(cell))) || isNear("base", medium.floorOf(0)))
      )
        near.floor++;
    });
    for (const kink of ["bed", "floor"] as const) this.nearKinks[kink] = Math.max(this.nearKinks[kink], near[kink]);
  }

  private *record(finding: Finding, { size, read }: Reader): Work {
    const { algebra } = this;
    const [mean, variance] = [new Float64Array(size), new Float64Array(size)];
    yield* inStints(size, algebra, (value) => {
      const series = read(value);
      mean[value] = algebra.mean(series);
      variance[value] = algebra.variance(series);
      for (let mode = 0; mode < finding.byMode.length; mode++) finding.byMode[mode] += series[1 + mode] ** 2;
      finding.correction += Math.abs(algebra.varianceCorrection(series));
      finding.squaredMean += mean[value] ** 2;
    });
    finding.laws.push({ mean, variance, shape: "normal" });
  }
}
