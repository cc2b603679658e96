import type { Gpu } from "../backend/webgpu/gpu.ts";
import type { EquationTask, Solution } from "../estimators/equations/solution.ts";
import type { Pool } from "./pool.ts";
import { valuesPerLane } from "./work.ts";

const mostLanes = { hardware: 64, software: 8 };
const mostValues = 2 ** 25;

export async function* wasmSolutions(pool: Pool, task: EquationTask, signal: AbortSignal): AsyncGenerator<Solution> {
  const hand = await pool.borrow();
  const step = (): Promise<Solution | undefined> => hand.await(hand.service.step(), signal);
  try {
    await hand.await(hand.service.begin(task), signal);
    for (let solution = await step(); solution; solution = await step()) yield solution;
  } finally {
    pool.giveBack(hand);
  }
}

export async function* gpuSolutions(gpu: Gpu, task: EquationTask, signal: AbortSignal): AsyncGenerator<Solution> {
  const [{ WebGpuDevice }, { solveEquations }] = await Promise.all([
    import("../backend/webgpu/device.ts"),
    import("../estimators/equations/solvers.ts"),
  ]);
  const affordable = Math.min(
    mostLanes[gpu.isSoftware ? "software" : "hardware"],
    mostValues / valuesPerLane(task.recipe.experiment),
  );
  const device = new WebGpuDevice(gpu, 2 ** Math.floor(Math.log2(Math.max(4, affordable))), signal);
  try {
    yield* solveEquations(task, device);
  } finally {
    device.dispose();
  }
}
