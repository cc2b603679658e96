import { count, rounded } from "../definition/wording.ts";
import { type FluidBudget, type FluidReport, fluidImbalance } from "./balance.ts";
import { type MultiscaleError, worseOf } from "./multiscale/error.ts";
import type { Sample } from "./simulator.ts";
import { type MassBudget, massImbalance } from "./solute/budget.ts";

const acceptedMassImbalance = 1e-5;
const acceptedFluidImbalance = 1e-3;
const acceptedMultiscaleError = 0.1;
const fluids = ["water", "oil"] as const;

export interface FluidDiagnostics {
  /** Ensemble means, up to the last time asked for. */
  massBalance: FluidBudget;
  /** |entered − left − stored| over the largest of them, in the worst realization. */
  worstImbalance: number;
  meanSteps?: number;
}

export interface ModelDiagnostics {
  water?: FluidDiagnostics;
  oil?: FluidDiagnostics;
  flow?: {
    meanIterations: number;
    /** The cells' imbalance over the flow through them, both as root mean squares, in the worst realization. */
    worstImbalance: number;
    unconverged: number;
    /** Of a multiscale solver against the fine solve: the worst in the `checked` realizations. */
    multiscaleError?: MultiscaleError & { checked: number };
    /** The preconditioner's worst condition number, and the size of its coarse space. */
    twoLevel?: { condition: number; functions: number };
  };
  solute?: {
    /** Ensemble means of the mass budget up to the last time asked for. */
    massBalance: MassBudget;
    /** |entered − stored − left − pumped − decayed| / entered, in the worst realization. */
    worstImbalance: number;
    /** Time steps in a realization; for the random walk, an estimate for one particle. */
    meanSteps: number;
  };
  column?: {
    /** What was gained or lost over what was there or crossed the ends, in the worst realization. */
    worstImbalance: number;
    meanSteps: number;
  };
}

/** Keeps count of how well the realizations were solved. */
export class ModelAudit {
  private size = 0;
  private checkedLevel = 0;
  private readonly figures: ModelDiagnostics = {};
  private readonly incidents = new Map<string, number>();

  /** Of a multiscale solver's errors, those on the finest `level` count. */
  add(sample: Sample, level = 0): void {
    const [{ flow, solute, column, incidents = [] }, { figures }] = [sample, this];
    this.size++;
    for (const incident of incidents) this.incidents.set(incident, (this.incidents.get(incident) ?? 0) + 1);
    for (const fluid of fluids) if (sample[fluid]) figures[fluid] = this.withFluid(figures[fluid], sample[fluid]);
    if (flow) {
      const isFiner = flow.error && level > this.checkedLevel;
      if (isFiner) this.checkedLevel = level;
      const before = isFiner ? undefined : figures.flow?.multiscaleError;
      const multiscaleError =
        flow.error && level === this.checkedLevel
          ? { ...worseOf(flow.error, before), checked: (before?.checked ?? 0) + 1 }
          : before;
      const worst = figures.flow?.twoLevel;
      const twoLevel = (flow.twoLevel?.condition ?? 0) > (worst?.condition ?? 0) ? flow.twoLevel : worst;
      figures.flow = {
        meanIterations: this.averaged(figures.flow?.meanIterations, flow.iterations),
        worstImbalance: Math.max(figures.flow?.worstImbalance ?? 0, flow.imbalance),
        unconverged: (figures.flow?.unconverged ?? 0) + Number(!flow.converged),
        ...(multiscaleError && { multiscaleError }),
        ...(twoLevel && { twoLevel }),
      };
    }
    if (column) {
      figures.column = {
        worstImbalance: Math.max(figures.column?.worstImbalance ?? 0, column.imbalance),
        meanSteps: this.averaged(figures.column?.meanSteps, column.steps),
      };
    }
    if (solute) {
      figures.solute = {
        massBalance: this.averagedTerms(figures.solute?.massBalance, solute.budget),
        worstImbalance: Math.max(figures.solute?.worstImbalance ?? 0, massImbalance(solute.budget)),
        meanSteps: this.averaged(figures.solute?.meanSteps, solute.steps),
      };
    }
  }

  diagnostics(): ModelDiagnostics {
    return { ...this.figures };
  }

  warnings(): string[] {
    const { flow, solute } = this.figures;
    const warnings: string[] = [];
    if (flow?.unconverged) {
      warnings.push(
        `The flow did not converge in ${count(flow.unconverged)} of ${count(this.size)} realizations, which are in the results ` +
          `all the same (imbalance up to ${rounded(flow.worstImbalance, 2)}). ` +
          "Use the multigrid solver, a higher maxIterations, or double precision.",
      );
    }
    const error = flow?.multiscaleError;
    if (error && !(Math.max(error.head, error.flux) <= acceptedMultiscaleError)) {
      warnings.push(
        `The multiscale solver is off by up to ${rounded(100 * error.head, 2)}% in the heads and ${rounded(100 * error.flux, 2)}% ` +
          `in the fluxes, against the fine solve of ${count(error.checked)} of the realizations. Standard errors leave that out. ` +
          "Use more coarse cells or basis functions, or the multigrid solver.",
      );
    }
    if (solute && !(solute.worstImbalance <= acceptedMassImbalance)) {
      warnings.push(
        `The solute's mass balance is off by up to ${rounded(solute.worstImbalance, 2)} of the mass that entered.`,
      );
    }
    for (const fluid of fluids) {
      const { worstImbalance = 0 } = this.figures[fluid] ?? {};
      if (!(worstImbalance <= acceptedFluidImbalance))
        warnings.push(`The ${fluid} balance is off by up to ${rounded(worstImbalance, 2)} of its largest term.`);
    }
    for (const [incident, times] of this.incidents)
      warnings.push(`In ${count(times)} of ${count(this.size)} realizations, ${incident}.`);
    return warnings;
  }

  private averaged(mean: number | undefined, value: number): number {
    return (mean ?? 0) + (value - (mean ?? 0)) / this.size;
  }

  private averagedTerms<Budget extends Record<keyof Budget, number>>(
    means: Budget | undefined,
    budget: Budget,
  ): Budget {
    const terms = Object.keys(budget) as (keyof Budget)[];
    return Object.fromEntries(terms.map((term) => [term, this.averaged(means?.[term], budget[term])])) as Budget;
  }

  private withFluid(before: FluidDiagnostics | undefined, report: FluidReport): FluidDiagnostics {
    const { entered, left, stored, steps } = report;
    return {
      massBalance: this.averagedTerms(before?.massBalance, { entered, left, stored }),
      worstImbalance: Math.max(before?.worstImbalance ?? 0, fluidImbalance(report)),
      ...(steps !== undefined && { meanSteps: this.averaged(before?.meanSteps, steps) }),
    };
  }
}
