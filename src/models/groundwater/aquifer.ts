import {
  allocateLanes,
  type Device,
  type DeviceBuffer,
  inSequence,
  type Launch,
  upload,
} from "../../backend/device.ts";
import { allocateMap, framedCount, rowCount } from "../../backend/frame.ts";
import type { Law, Stressed } from "../../backend/kernels/aquifer.ts";
import { Table } from "../../backend/table.ts";
import { sides } from "../../math/grid.ts";
import { highestOf } from "../../math/numbers.ts";
import { Balancer, type FlowReport } from "./balancer.ts";
import type { Groundwater } from "./schema.ts";
import { bindSideFlows } from "./sideFlows.ts";
import type { Site } from "./site.ts";
import { allocateFaces } from "./solvers/operator.ts";

/** A head has settled once an iteration moves it less than this, in the device's unit. */
const settledWithin = { single: 3e-5, double: 1e-9 };
const leastShare = 1 / 8;
const clockEntries = 4;
const terms = ["wells", "rivers", "sinks", "outlets", "volumes"] as const;
export type Term = (typeof terms)[number];

/** The weights of a time step: see `clock` in src/backend/kernels/aquifer.ts. All are 0 in steady flow. */
export interface Weights {
  storage: number;
  memory: number;
  forecast: number;
}

const steadyWeights: Weights = { storage: 0, memory: 0, forecast: 0 };

interface Settling {
  isSettled: boolean;
  /** The largest in the last iteration. */
  change: number;
  solves: FlowReport[];
}

/** Sums over the cells: see the kernel `surveyCells`. The first two include the sides. */
export type Survey = Record<"entering" | "leaving" | "cut" | "dryCells" | "stored" | "surprise" | "movement", number>;

/** The heads of a batch, and the iteration that balances them in steady flow or at the end of a time step. */
export class Aquifer {
  readonly balancer: Balancer;
  readonly heads: DeviceBuffer;
  private readonly stressed: Stressed;
  private readonly changes: Table;
  private readonly cellSums: Table;
  private readonly sideSums: Table;
  private readonly launch: Record<"reset" | "linearise" | "move" | "survey" | "begin", Launch>;
  private weights: Weights[] = [];

  /** `start` is the framed map of the heads to begin from. */
  constructor(
    private readonly device: Device,
    site: Site,
    law: Law,
    logK: DeviceBuffer,
    { solver, start, stresses }: { solver: Groundwater["solver"]; start: Float64Array; stresses: Float64Array },
  ) {
    const { shape, aspect, vertical, inflows } = site;
    this.balancer = new Balancer(device, { ...site, isAnchored: !site.isFloating }, solver);
    const { operator, fluxes, gains, heads: change } = this.balancer;
    const [heads, weights] = [0, 1].map(() => allocateMap(device, shape));
    const [past, clock] = [
      allocateLanes(device, 3 * framedCount(shape)),
      allocateLanes(device, clockEntries + framedCount(shape)),
    ];
    const anchors = site.isFloating ? allocateMap(device, shape) : operator.anchors;
    const [tx, ty, tz] = allocateFaces(device, shape);
    this.heads = heads;
    this.changes = new Table(device, rowCount(shape));
    this.cellSums = new Table(device, 1, 7);
    this.sideSums = new Table(device, 1, 2);

    const state = { ...shape, ...law, heads, clock };
    const stressed = { ...state, logK, stresses: upload(device, stresses), past, gains };
    this.stressed = stressed;
    const pattern = upload(device, start);
    const byAxis = [
      { full: tx, faces: operator.tx, flows: fluxes.qx },
      { full: ty, faces: operator.ty, flows: fluxes.qy },
      { full: tz, faces: operator.tz, flows: fluxes.qz },
    ].slice(0, shape.nz ? 3 : 2);
    this.launch = {
      reset: inSequence([
        device.bind("conductances", { ...shape, logK, tx, ty, tz, aspect, vertical, ...site.resistances }),
        device.bind("broadcast", { pattern, destination: heads, count: start.length }),
      ]),
      linearise: inSequence([
        device.bind("weighColumns", { ...shape, ...law, heads, weights }),
        ...byAxis.map((maps, axis) => {
          const [lowInflow, highInflow] = sides.slice(2 * axis).map((side) => inflows[side]);
          return device.bind("lineariseFaces", { ...state, ...maps, weights, axis, lowInflow, highInflow });
        }),
        device.bind("lineariseCells", { ...stressed, weights, anchors }),
        this.balancer.prepare,
        () => device.clear(change),
      ]),
      move: device.bind("moveHeads", { ...state, change, weights, partials: this.changes.buffer }),
      survey: inSequence([
        this.cellSums.bindSum(rowCount(shape), (partials) => device.bind("surveyCells", { ...stressed, partials })),
        bindSideFlows(device, this.sideSums, shape, fluxes),
      ]),
      begin: device.bind("beginStep", { ...state, past }),
    };
  }

  /** Takes up the fields that were last drawn, with the heads at their start. */
  reset(count: number): void {
    this.launch.reset();
    this.forget(count);
    this.launch.linearise();
  }

  /** Makes the present heads the start of time. */
  forget(count: number): void {
    this.weights = new Array(count).fill(steadyWeights);
    this.setClock(this.weights.map(() => 1));
    this.launch.begin(1);
  }

  stress(table: Float64Array): void {
    this.device.write(this.stressed.stresses, table);
  }

  /** Each lane's inflows besides those of the stresses: a framed map in plan, which acts on the top layer. */
  setOwnRecharge(inflows: DeviceBuffer): void {
    const [{ length }, { clock, nz }] = [inflows, this.stressed];
    this.device.copy(inflows, clock, { from: 0, to: clockEntries * this.device.lanes + nz * length, length });
  }

  /** Each lane goes on from its present heads, or again from its last; one without a step rests. */
  beginSteps(steps: ({ weights: Weights; isRetry: boolean } | undefined)[]): void {
    this.weights = steps.map((step, lane) => step?.weights ?? this.weights[lane]);
    this.setClock(steps.map((step) => (step ? (step.isRetry ? 0.5 : 1) : 0)));
    this.launch.begin(0);
  }

  /** Iterates each lane that is `moving` by its own figures. A limit of 1 takes the equations to be linear. */
  async settle(moving: boolean[], limit: number, history?: number[]): Promise<Settling[]> {
    const shares = moving.map(Number);
    const results = moving.map((): Settling => ({ isSettled: false, change: Number.POSITIVE_INFINITY, solves: [] }));
    for (let iteration = 0; iteration < limit && shares.some(Boolean); iteration++) {
      this.setClock(shares);
      this.launch.linearise();
      const resting = shares.map((share) => share === 0);
      const solves = await this.balancer.solve(moving.length, { resting, history });
      this.launch.move();
      const changes = limit > 1 ? await this.changes.read(moving.length, ([largest]) => largest) : [];
      for (const [lane, result] of results.entries()) {
        if (resting[lane]) continue;
        const change = Math.max(0, highestOf(changes[lane] ?? []));
        // A change that grows is a sign of ringing, which shorter strides damp.
        const factor = iteration > 2 && change > 0.9 * result.change ? 0.5 : 1.25;
        result.solves.push(solves[lane]);
        result.change = change;
        result.isSettled = change <= settledWithin[this.device.precision];
        const isOver = result.isSettled || !Number.isFinite(solves[lane].imbalance);
        shares[lane] = isOver ? 0 : Math.max(leastShare, Math.min(1, shares[lane] * factor));
      }
    }
    return results;
  }

  async survey(count: number): Promise<Survey[]> {
    this.launch.survey(0);
    const [ofCells, ofSides] = await Promise.all(
      [this.cellSums, this.sideSums].map((sums) => sums.read(count, (all) => all)),
    );
    return ofCells.map(([[entering, leaving, cut, dryCells, stored, surprise, movement]], lane) => {
      const [[inward, outward]] = ofSides[lane];
      return { entering: entering + inward, leaving: leaving + outward, cut, dryCells, stored, surprise, movement };
    });
  }

  bindMap(term: Term, destination: DeviceBuffer): Launch {
    return this.device.bind("mapExchange", { ...this.stressed, destination, term: terms.indexOf(term) });
  }

  private setClock(shares: number[]): void {
    const { lanes } = this.device;
    const contents = new Float64Array(clockEntries * lanes);
    for (const [lane, { storage, memory, forecast }] of this.weights.entries()) {
      for (const [entry, value] of [shares[lane], storage, memory, forecast].entries())
        contents[entry * lanes + lane] = value;
    }
    this.device.write(this.stressed.clock, contents);
  }
}
