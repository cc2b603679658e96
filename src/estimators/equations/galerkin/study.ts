import type { Device } from "../../../backend/device.ts";
import { count } from "../../../definition/wording.ts";
import type { Key } from "../../../math/quadrature/keys.ts";
import { dot } from "../../../math/vectors.ts";
import type { Groundwater } from "../../../models/groundwater/schema.ts";
import { type Gauge, type GaugedOutput, gaugeOf } from "../../../models/network/gauges.ts";
import { type Network, networkOf, sourcesAt } from "../../../models/network/network.ts";
import { SharedMatrix } from "../../../models/network/sharedMatrix.ts";
import type { Recipe } from "../../../models/simulator.ts";
import { meanLogK, termsOf } from "../expansion.ts";
import type { Law, Solution } from "../solution.ts";
import { exactAssembly, tensorAssembly } from "./assembly.ts";
import { Basis } from "./basis.ts";
import type { ChaosLaw } from "./chaosLaw.ts";
import { termCountOf } from "./checks.ts";
import type { LogK } from "./conductances.ts";
import { type Convergence, conjugateGradients } from "./conjugateGradients.ts";
import type { GalerkinOptions } from "./definition.ts";
import { lowered, tensorSet, totalDegreeSet, weightedSet } from "./indexSets.ts";
import { importancesOf, unevenness, varianceShares } from "./indicators.ts";
import { type ChaosOutput, chaosLaw, logKLaw } from "./outputs.ts";
import { preconditionerOf } from "./preconditioners.ts";
import { probesOf } from "./probes.ts";
import { type Coefficients, GalerkinSystem, zeros } from "./system.ts";
import { Trials } from "./trials.ts";
import { accuracyWarnings, convergenceWarnings, relativeError } from "./warnings.ts";

interface Solved {
  system: GalerkinSystem;
  heads: Coefficients;
  convergence: Convergence;
}

/** One run: the coupled solve, its checks, and the indicators. It says how it stands whenever it is asked. */
export class Study {
  private readonly network: Network;
  private readonly logK: LogK;
  private readonly gauges: [name: string, gauge: Gauge][];
  private readonly matrix: SharedMatrix;
  private readonly figures: Record<string, number> = {};
  private readonly indicators: Record<string, number[]> = {};
  private readonly warnings = new Set<string>();
  private trials?: Trials;
  private unsent?: Solution["outputs"];
  private stage = "Assembling the equations";
  private share = 0;
  /** Of the coupled solve that is under way. */
  private convergence?: Convergence;
  /** The coupled solves that are finished, and the share of the checks. */
  private readonly finished = { systems: 0, trials: 0 };

  constructor(
    private readonly options: GalerkinOptions,
    private readonly recipe: Recipe,
    private readonly device: Device,
  ) {
    const { grid, model, outputs } = recipe.experiment;
    this.network = networkOf(grid, model as Groundwater);
    this.logK = { mean: meanLogK(recipe), modes: termsOf(recipe) };
    this.gauges = Object.entries(outputs).map(([name, output]) => [
      name,
      gaugeOf(this.network, output as GaugedOutput),
    ]);
    this.matrix = new SharedMatrix(device, this.network);
  }

  async *run(): AsyncGenerator<void> {
    const { options, network } = this;
    const { modes } = this.logK;
    const { system, heads, convergence } = yield* this.solve(this.terms());
    const { basis } = system;
    Object.assign(this.figures, { modes: modes.length, terms: basis.size, unknowns: basis.size * heads[0].length });
    Object.assign(this.figures, { iterations: convergence.iterations, residual: convergence.residual });

    const state = { heads, flows: this.readsFlows() ? yield* system.flows(heads) : [] };
    const [laws, chaoses]: [Record<string, Law[]>, Record<string, ChaosLaw>] = [{}, {}];
    for (const [name, gauge] of this.gauges) {
      const law = gauge.of === "logK" ? logKLaw(system, gauge) : chaosLaw(system, gauge, state[gauge.of]);
      laws[name] = [law];
      if (gauge.of !== "logK") chaoses[name] = (law as ChaosOutput).shape.chaos;
      yield;
    }
    this.unsent = laws;
    if (modes.length === 0) return;
    this.indicators.unevenness = modes.map(unevenness);
    this.indicators.varianceShare = varianceShares(basis.terms, heads, modes.length);

    this.stage = "Checking against direct solves";
    const probes = probesOf(modes, heads, options);
    const trials = await Trials.open(this.device, this.recipe, network, probes, options.indicators !== "quick");
    this.trials = trials;
    const headChaos = this.chaosOf(system, heads);
    const { h1, l2, outputs } = yield* trials.errors(headChaos, {}, chaoses);
    for (const [name, gauge] of this.gauges)
      if (gauge.of !== "logK")
        outputs[name] = relativeError(outputs[name], laws[name][0] as ChaosOutput, gauge, state[gauge.of][0]);
    Object.assign(this.figures, { errorH1: h1, errorL2: l2, relativeError: Math.max(0, ...Object.values(outputs)) });
    const variance = modes.reduce((sum, mode) => sum + dot(mode, mode) / mode.length, 0);
    // Otherwise the fault may not be with the basis.
    if (convergence.residual <= options.residual && !trials.unconverged)
      this.warn(accuracyWarnings(outputs, variance, options));

    if (options.indicators !== "quick") yield* this.indicate(trials, headChaos, h1);
    if (trials.unconverged)
      this.warn([
        `${count(trials.unconverged)} of the ${count(trials.solves)} direct solves did not converge, so the measured errors are in doubt. Raise model.solver.maxIterations.`,
      ]);
  }

  state(done: boolean): Solution {
    const { figures, indicators, options, finished, unsent: outputs } = this;
    const { iterations = 0, residual = 1 } = this.convergence ?? {};
    const current = Math.max(Math.log(residual) / Math.log(options.residual), iterations / options.maxIterations, 0);
    const systems = options.indicators === "sensitivity" ? 1 + this.logK.modes.length : 1;
    const solving = (finished.systems + Math.min(1, current)) / systems;
    const checking = options.indicators === "errors" ? 0.5 : 0.05;
    this.share = Math.max(this.share, (1 - checking) * solving + checking * finished.trials);
    this.unsent = undefined;
    return {
      solves: this.matrix.solves + (this.trials?.solves ?? 0),
      share: done ? 1 : this.share,
      done,
      warnings: [...this.warnings],
      diagnostics: structuredClone({ figures, indicators, ...(!done && { stage: this.stage }) }),
      ...(outputs && { outputs }),
    };
  }

  private readsFlows(): boolean {
    return this.gauges.some(([, { of }]) => of === "flows");
  }

  private terms(): Key[] {
    const [{ basis, degree }, { modes }] = [this.options, this.logK];
    if (basis !== "weighted") return (basis === "total" ? totalDegreeSet : tensorSet)(modes.length, degree);
    return weightedSet(importancesOf(this.network, modes, this.readsFlows()), termCountOf(this.options, modes.length));
  }

  private async *solve(terms: Key[]): AsyncGenerator<void, Solved> {
    const { options, network, matrix } = this;
    const basis = new Basis(terms);
    const system = new GalerkinSystem(network, this.logK, basis);
    yield* system.assemble(
      options.assembly === "exact" ? exactAssembly(basis) : tensorAssembly(basis, options.conductanceDegree),
    );
    matrix.set(system.meanConductances);
    const heads = [await matrix.steadyHeads(sourcesAt(network)), ...zeros(basis.size - 1, this.logK.mean.length)];
    if (!this.trials) this.stage = `Solving for ${count(basis.size)} polynomials`;
    const convergence = { iterations: 0, residual: 1 };
    this.convergence = convergence;
    const precondition = preconditionerOf(options.preconditioner, system, matrix, this.device);
    yield* conjugateGradients(system, precondition, heads, options, convergence);
    if (!Number.isFinite(convergence.residual))
      throw new RangeError(
        'The Galerkin equations overflowed. Lower the variance or the degree, or use the estimator "qmc".',
      );
    this.warn(
      convergenceWarnings(convergence, options).map((warning) =>
        this.trials ? `For the indicators: ${warning}` : warning,
      ),
    );
    this.convergence = undefined;
    this.finished.systems++;
    return { system, heads, convergence };
  }

  /** The head's error with one mode alone, its drop without that mode, and its rise if the mode loses a degree. */
  private async *indicate(trials: Trials, heads: ChaosLaw, error: number): AsyncGenerator<void> {
    const [errorAlone, errorDrop, errorRise]: number[][] = [[], [], []];
    for (let mode = 0; mode < heads.modes; mode++) {
      this.stage = `Weighing mode ${mode + 1} of ${heads.modes}`;
      errorAlone.push((yield* trials.errors(heads, { alone: mode })).h1);
      errorDrop.push(error - (yield* trials.errors(heads, { without: mode })).h1);
      if (this.options.indicators === "sensitivity") {
        const lesser = yield* this.solve(lowered(heads.terms, mode));
        errorRise.push((yield* trials.errors(this.chaosOf(lesser.system, lesser.heads))).h1 - error);
      }
      this.finished.trials = (mode + 1) / heads.modes;
    }
    Object.assign(this.indicators, { errorAlone, errorDrop }, errorRise.length > 0 && { errorRise });
  }

  private chaosOf(system: GalerkinSystem, heads: Coefficients): ChaosLaw {
    return chaosLaw(system, gaugeOf(this.network, { quantity: "head" }), heads).shape.chaos;
  }

  private warn(warnings: string[]): void {
    for (const warning of warnings) this.warnings.add(warning);
  }
}
