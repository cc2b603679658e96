import { allocateLanes, type Device, type DeviceBuffer, inSequence, type Launch } from "../../backend/device.ts";
import { allocateMap, cellCountOf, countsOf, framedCount, rowCount, type Shape } from "../../backend/frame.ts";
import type { Operator } from "../../backend/kernels/flow.ts";
import type { Fluxes } from "../../backend/kernels.ts";
import { Table } from "../../backend/table.ts";
import { methodNamed } from "../../definition/method.ts";
import { allCells } from "../../math/grid.ts";
import type { MultiscaleError } from "../multiscale/error.ts";
import { fineSolverOf, type Plumbing } from "./plumbing.ts";
import { bySide } from "./site.ts";
import { allocateFaces, allocateOperator } from "./solvers/operator.ts";
import type { Solver } from "./solvers/solver.ts";
import { solvers } from "./solvers/solvers.ts";

const accuracies = {
  single: { tolerance: 5e-7, deepestCut: 1e-4 },
  double: { tolerance: 1e-11, deepestCut: 1e-9 },
};
/** The looser bound on the imbalance as a head, which keeps barriers as well solved as channels. */
const headToleranceFactor = 10;
const mostPasses = 12;
const longestBurst = 32;

/** The `slack` under which a solve stops at this imbalance. */
export function slackFor({ precision }: Device, imbalance: number): number {
  return imbalance / accuracies[precision].tolerance;
}

export interface FlowReport {
  iterations: number;
  /** The cells' imbalance over the flow through them, both as root mean squares. NaN after an overflow. */
  imbalance: number;
  converged: boolean;
  /** From a multiscale solver, in the realizations that are checked. */
  error?: MultiscaleError;
  /** From the two-level preconditioner: its condition number, and the size of its coarse space. */
  twoLevel?: { condition: number; functions: number };
}

export interface Network {
  shape: Shape;
  /** See `LinearSystem`. */
  widths: number[];
  isAnchored: boolean;
  /** Neither a side nor an anchor holds a head. */
  isFloating: boolean;
}

export interface BalancingOptions {
  /** Receives the first lane's imbalance at the start and after each iteration. */
  history?: number[];
  /** Sets the fluxes anew from the heads, after the first pass. Left out, that pass adds to them like the others. */
  restate?: Launch;
  /** The lanes that are left as they are. */
  resting?: boolean[];
  /** Multiplies the tolerance. */
  slack?: number;
}

interface Balance {
  squaredResidual: number;
  /** The squared throughflow, as it is and over the diagonal. */
  scales: number[];
  imbalance: number;
  /** How many times too large the imbalance is. */
  excess: number;
}

function ratioOfSquares(part: number, whole: number): number {
  if (!Number.isFinite(whole)) return Number.NaN;
  return whole === 0 ? 0 : Math.sqrt(part / whole);
}

/**
 * Changes the heads of a batch until the fluxes and the gains balance in every cell. Fluxes taken from single-precision
 * heads do not balance, so the fluxes are the state: each pass solves for their imbalance and adds those of the correction.
 * The caller fills the operator, the fluxes and the gains.
 */
export class Balancer {
  readonly operator: Operator;
  readonly fluxes: Fluxes;
  /** Each cell's net inflow other than through its faces. It falls by the cell's anchor × its change of head. */
  readonly gains: DeviceBuffer;
  /** Every change is added to these. */
  readonly heads: DeviceBuffer;
  /** Call it whenever the operator has changed. */
  readonly prepare: Launch;
  private readonly correction: DeviceBuffer;
  private readonly progress: DeviceBuffer;
  private readonly balances: Table;
  private readonly limit: number;
  /** The iterations that each pass took the last time. */
  private readonly lastNeeds: number[] = [];
  private readonly launch: Record<"measure" | "iterate" | "correctHeads" | "correctFluxes" | "finish", Launch>;

  constructor(
    protected readonly device: Device,
    private readonly network: Network,
    solver: Plumbing["solver"],
  ) {
    const { method, maxIterations } = fineSolverOf(solver);
    const { shape, widths, isAnchored, isFloating } = network;
    const [count, rows] = [framedCount(shape), rowCount(shape)];
    const operator = allocateOperator(device, shape, isAnchored);
    const [qx, qy, qz] = allocateFaces(device, shape);
    const [gains, heads, reciprocals, residual, correction] = Array.from({ length: 5 }, () =>
      allocateMap(device, shape),
    );
    const [progress, partials] = [allocateLanes(device, 4), allocateLanes(device, rows)];
    const system = { ...operator, reciprocals, widths, isFloating, residual, correction, progress, partials };
    const { prepare = () => {}, iterate } = methodNamed<Solver>(solvers, method).bind(device, system);

    this.operator = operator;
    this.fluxes = { qx, qy, qz };
    this.gains = gains;
    this.heads = heads;
    this.prepare = inSequence([device.bind("invertDiagonal", { ...operator, reciprocals }), prepare]);
    this.correction = correction;
    this.progress = progress;
    this.balances = new Table(device, 1, 4);
    this.limit = maxIterations;

    const { tx, ty, tz, anchors } = operator;
    const faces = { ...this.fluxes, ...shape };
    const centre = (map: DeviceBuffer): Launch => (isFloating ? this.bindCentring(map) : inSequence([]));
    this.launch = {
      measure: this.balances.bindSum(rows, (sums) =>
        device.bind("imbalances", { ...faces, gains, reciprocals, residual, partials: sums }),
      ),
      // With no fixed head, the mean that rounding leaves in the residual would throw the iteration off.
      iterate: inSequence([
        centre(residual),
        iterate,
        device.bind("checkProgress", { partials, progress, rows, limit: maxIterations }),
      ]),
      correctHeads: device.bind("addInto", { source: correction, destination: heads, count }),
      correctFluxes: inSequence([
        device.bind("fluxes", { ...faces, tx, ty, tz, heads: correction, adding: 1, ...bySide(() => 0) }),
        ...(isAnchored ? [device.bind("drawOnAnchors", { anchors, correction, gains, count })] : []),
      ]),
      finish: centre(heads),
    };
  }

  /** Hears that the lanes hold new fields: the realizations numbered from `first`. */
  begin(_first: number): void {}

  /** Balances the first `count` lanes. */
  async solve(count: number, { history, restate, resting, slack = 1 }: BalancingOptions = {}): Promise<FlowReport[]> {
    const { lanes } = this.device;
    const { deepestCut } = accuracies[this.device.precision];
    // Whether a lane is active, its goal, its squared residual, and its iterations: see `checkProgress`.
    const progress = new Float64Array(4 * lanes);
    const iterationsOf = (lane: number): number => progress[3 * lanes + lane];

    let balances = await this.measure(count, slack);
    // What anchors take up leaves no trace in the throughflow, which could then shrink along with the imbalance.
    const floors = this.network.isAnchored ? balances : undefined;
    history?.push(balances[0].imbalance);
    for (let pass = 0; pass < mostPasses; pass++) {
      balances.forEach(({ excess, squaredResidual }, lane) => {
        progress[lane] = Number(excess > 1 && !resting?.[lane] && iterationsOf(lane) < this.limit);
        progress[lanes + lane] = squaredResidual * Math.max(deepestCut, 0.7 / excess) ** 2;
      });
      if (!progress.subarray(0, lanes).includes(1)) break;
      const squaredResiduals = await this.iterate(progress, pass, history !== undefined);
      this.launch.correctHeads();
      (pass === 0 && restate ? restate : this.launch.correctFluxes)();
      balances = await this.measure(count, slack, floors);
      for (const squared of squaredResiduals) history?.push(ratioOfSquares(squared, balances[0].scales[0]));
    }
    this.launch.finish();
    return balances.map(({ imbalance, excess }, lane) => ({
      iterations: iterationsOf(lane),
      imbalance,
      converged: excess <= 1,
    }));
  }

  protected async measure(count: number, slack: number, floors?: Balance[]): Promise<Balance[]> {
    const tolerance = slack * accuracies[this.device.precision].tolerance;
    this.launch.measure(0);
    return (await this.balances.read(count, (sums) => sums)).map(([[lost, passed, lostAsHead, passedAsHead]], lane) => {
      const scales = [passed, passedAsHead].map((scale, k) => Math.max(scale, floors?.[lane].scales[k] ?? 0));
      const imbalance = ratioOfSquares(lost, scales[0]);
      const excess = Math.max(imbalance, ratioOfSquares(lostAsHead, scales[1]) / headToleranceFactor) / tolerance;
      return { squaredResidual: lost, scales, imbalance, excess };
    });
  }

  /** Iterates until no lane is active. A lane stops at its own goal, so its result does not depend on its neighbours. */
  private async iterate(progress: Float64Array, pass: number, isRecorded: boolean): Promise<number[]> {
    const { device } = this;
    const squaredResiduals: number[] = [];
    const before = progress.slice(3 * device.lanes);
    device.write(this.progress, progress);
    device.clear(this.correction);
    for (let iteration = 0; progress.subarray(0, device.lanes).includes(1); ) {
      const burst = isRecorded ? 1 : this.burstAt(pass, iteration);
      for (const end = iteration + burst; iteration < end; iteration++) this.launch.iterate(iteration);
      progress.set(await device.read(this.progress));
      if (isRecorded) squaredResiduals.push(progress[2 * device.lanes]);
    }
    this.lastNeeds[pass] = Math.max(...before.map((count, lane) => progress[3 * device.lanes + lane] - count));
    return squaredResiduals;
  }

  /** Where looks are dear, the first comes when the last solve was done. Slow solvers look less and less often. */
  private burstAt(pass: number, iteration: number): number {
    const { iterationsPerRead } = this.device;
    const foreseen = iteration === 0 && iterationsPerRead > 1 ? this.lastNeeds[pass] : undefined;
    return Math.min(longestBurst, foreseen || iterationsPerRead + (iteration >> 4));
  }

  private bindCentring(map: DeviceBuffer): Launch {
    const { device } = this;
    const { shape } = this.network;
    const sum = new Table(device, 1);
    const launch = inSequence([
      sum.bindBoxSum(map, shape, allCells(countsOf(shape))),
      device.bind("shiftCells", {
        source: sum.buffer,
        destination: map,
        ...shape,
        factor: -1 / cellCountOf(shape),
      }),
    ]);
    return () => launch(0);
  }
}
