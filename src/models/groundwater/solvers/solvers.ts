import { allocateLanes, inSequence } from "../../../backend/device.ts";
import { allocateMap } from "../../../backend/frame.ts";
import { bindConjugateGradients } from "./conjugateGradients.ts";
import { operatorOf } from "./operator.ts";
import { type Iteration, iterationLimit, type Solver } from "./solver.ts";
import { bindVCycle } from "./vCycle.ts";

const multigrid = {
  name: "multigrid",
  title: "Multigrid CG",
  description: "Conjugate gradients with a multigrid preconditioner: about ten iterations on any grid.",
  options: iterationLimit(1000),
  bind(device, system): Iteration {
    const smoothed = allocateMap(device, system);
    const { coarsen, cycle } = bindVCycle(device, system, smoothed);
    return { prepare: coarsen, iterate: bindConjugateGradients(device, system, smoothed, cycle) };
  },
} as const satisfies Solver;

const cg = {
  name: "cg",
  title: "Jacobi-preconditioned CG",
  description: "Iterations grow with the cells along a side.",
  options: iterationLimit(50_000),
  bind(device, system): Iteration {
    const { nx, ny, nz, reciprocals, residual } = system;
    const smoothed = allocateMap(device, system);
    const precondition = device.bind("divideByDiagonal", { reciprocals, residual, smoothed, nx, ny, nz, weight: 1 });
    return { iterate: bindConjugateGradients(device, system, smoothed, precondition) };
  },
} as const satisfies Solver;

const jacobi = {
  name: "jacobi",
  title: "Plain Jacobi",
  description: "Iterations grow with the number of cells.",
  options: iterationLimit(200_000),
  bind(device, system): Iteration {
    const { nx, ny, nz, reciprocals, residual, correction, progress, partials } = system;
    const [direction, smoothed] = [0, 1].map(() => allocateMap(device, system));
    const noTurn = allocateLanes(device, 1);
    // With no fixed head, undamped Jacobi flips a chequerboard of errors back and forth for ever.
    const weight = system.isFloating ? 0.9 : 1;
    return {
      iterate: inSequence([
        device.bind("divideByDiagonal", { reciprocals, residual, smoothed, nx, ny, nz, weight }),
        device.bind("turnAndApply", { ...operatorOf(system), smoothed, turn: noTurn, direction, partials }),
        device.bind("descend", {
          direction,
          image: smoothed,
          stride: progress,
          correction,
          residual,
          partials,
          nx,
          ny,
          nz,
        }),
      ]),
    };
  },
} as const satisfies Solver;

export const solvers = [multigrid, cg, jacobi] as const;
