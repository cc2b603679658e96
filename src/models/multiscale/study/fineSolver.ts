import type { Device, DeviceBuffer } from "../../../backend/device.ts";
import { framedCount } from "../../../backend/frame.ts";
import { ScenarioError } from "../../../definition/errors.ts";
import { Balancer, type Network } from "../../groundwater/balancer.ts";
import { Lanes } from "../lanes.ts";
import { type FineProblem, type FineSolution, fluxesOf } from "../problem.ts";

export interface TimedSolution extends FineSolution {
  /** A lane's share of the solve: in a run, the other lanes are solved in the same time. */
  seconds: number;
}

export type FineSolver = (problem: FineProblem, guess?: Float64Array) => Promise<TimedSolution>;

/** The runs' own multigrid, for equations that the host has made. */
export function bindFineSolver(device: Device, network: Network): FineSolver {
  const balancer = new Balancer(device, network, { method: "multigrid", maxIterations: 1000 });
  const { operator, fluxes, gains } = balancer;
  const lanes = new Lanes(device, network.shape);
  const maps = [0, 1].map(() => new Float64Array(framedCount(network.shape) * device.lanes));

  function writeCells(buffer: DeviceBuffer, values: Float64Array): void {
    lanes.putCells(values, maps[0].fill(0), 0);
    device.write(buffer, maps[0]);
  }

  function writeFaces(buffers: DeviceBuffer[], values: Float64Array): void {
    lanes.putFaces(values, maps[0].fill(0), maps[1].fill(0), 0);
    for (const [axis, buffer] of buffers.entries()) device.write(buffer, maps[axis]);
  }

  return async (problem, guess = new Float64Array(lanes.mesh.cells)) => {
    const { conductances, anchors, sources } = problem;
    writeFaces([operator.tx, operator.ty], conductances);
    writeFaces([fluxes.qx, fluxes.qy], fluxesOf(lanes.mesh, problem, guess));
    if (network.isAnchored) writeCells(operator.anchors, anchors);
    writeCells(balancer.heads, guess);
    writeCells(
      gains,
      sources.map((source, cell) => source - anchors[cell] * guess[cell]),
    );
    const start = performance.now();
    balancer.prepare();
    const [{ converged }] = await balancer.solve(1);
    const seconds = (performance.now() - start) / 1000 / device.lanes;
    // In single precision the solve is only timed.
    if (!converged && device.precision === "double") {
      const message = "K spans too many decades: the fine solve did not converge. Lower the contrast.";
      throw new ScenarioError([{ path: ["field"], message }]);
    }
    const [heads, qx, qy] = await lanes.read(balancer.heads, fluxes.qx, fluxes.qy);
    return { heads: lanes.cells(heads, 0), fluxes: lanes.faces(qx, qy, 0), seconds, converged };
  };
}
