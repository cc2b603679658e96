import type { Precision } from "../../backend/device.ts";
import type { ScenarioError } from "../../definition/errors.ts";
import type { FluidReport } from "../balance.ts";
import { failureIn } from "../notices.ts";
import type { Report } from "../simulation.ts";
import type { Survey } from "./aquifer.ts";
import type { FlowReport } from "./balancer.ts";
import { fineSolverOf } from "./plumbing.ts";
import type { Groundwater } from "./schema.ts";

/** What befell one realization over all its solves. */
export class Logbook {
  private solves = 0;
  private readonly flow: FlowReport = { iterations: 0, imbalance: 0, converged: true };
  private readonly incidents = new Set<string>();

  constructor(
    private readonly realization: number,
    private readonly model: Groundwater,
    private readonly precision: Precision,
  ) {}

  failure(cause: string): ScenarioError {
    return failureIn(this.realization, cause);
  }

  /** Throws for a linear solve that nothing can be built on. */
  add(solves: FlowReport[]): void {
    const { maxIterations } = fineSolverOf(this.model.solver);
    for (const { iterations, imbalance, converged } of solves) {
      if (!Number.isFinite(imbalance)) {
        const advice = this.precision === "single" ? 'Set "precision" to "double", or lower' : "Lower";
        // A density can only fall to 0, so rates may ask for more than there is.
        const causes = this.model.compressible
          ? "the compressibility, the rates or the contrast of K"
          : "the contrast of K or the rates";
        throw this.failure(`Its flow overflowed. ${advice} ${causes}.`);
      }
      if (!converged && iterations >= maxIterations)
        throw this.failure(
          `The linear solver did not converge in ${maxIterations} iterations. Raise solver.maxIterations, or use "multigrid".`,
        );
      this.flow.iterations += (iterations - this.flow.iterations) / ++this.solves;
    }
    const { imbalance = 0, converged = true } = solves.at(-1) ?? {};
    this.flow.imbalance = Math.max(this.flow.imbalance, imbalance);
    this.flow.converged &&= converged;
  }

  note({ cut, dryCells }: Survey): void {
    if (dryCells > 0) this.incidents.add("some cells were dry");
    if (cut > 0)
      this.incidents.add("a well, or negative recharge, got less than its rate, because its cell ran nearly dry");
  }

  report(water: FluidReport): Report {
    return { flow: this.flow, water, incidents: [...this.incidents] };
  }
}
