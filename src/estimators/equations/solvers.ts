import type { Device } from "../../backend/device.ts";
import type { EquationTask, Solution } from "./solution.ts";

const solvers = {
  moments: () => import("./moments/solve.ts"),
  galerkin: () => import("./galerkin/solve.ts"),
  boundaryElements: () => import("./boundaryElements/solve.ts"),
  cdfEquation: () => import("./cdf/solve.ts"),
};

export async function* solveEquations(task: EquationTask, device: Device): AsyncGenerator<Solution> {
  const { solve } = await solvers[task.estimator.method as keyof typeof solvers]();
  yield* solve(task as never, device);
}
