import { type Device, type DeviceBuffer, inSequence, type Launch, upload } from "../../backend/device.ts";
import { allocateMap, type DeviceMap, framedCount, framedIndex } from "../../backend/frame.ts";
import type { Fluxes } from "../../backend/kernels.ts";
import { Table } from "../../backend/table.ts";
import { ScenarioError } from "../../definition/errors.ts";
import { cellAt, type Grid } from "../../math/grid.ts";
import type { Moment } from "../observer.ts";
import type { Report } from "../simulation.ts";
import type { Term } from "./aquifer.ts";
import type { Balancer } from "./balancer.ts";
import type { MakeBalancer } from "./balancers.ts";
import type { Drainage, SolvedFlow } from "./flow.ts";
import type { Groundwater } from "./schema.ts";
import { bindSideFlows } from "./sideFlows.ts";
import { type Site, siteOf } from "./site.ts";

/** Steady, confined flow under given rates and even recharge: one linear system. */
export class LinearFlow implements SolvedFlow {
  readonly site: Site;
  readonly headMap: DeviceMap;
  readonly fluxes: Fluxes;
  readonly balancer: Balancer;
  private readonly sideSums: Table;
  private readonly launch: Record<"start" | "setFluxes" | "sumSides", Launch>;
  private readonly actions: (() => unknown)[] = [];
  private drains?: Drainage;

  constructor(
    private readonly device: Device,
    private readonly grid: Grid,
    private readonly model: Groundwater,
    logK: DeviceMap,
    makeBalancer: MakeBalancer,
  ) {
    const site = siteOf(grid, model, logK.offset);
    const { shape, aspect, vertical, units } = site;
    this.site = site;
    this.balancer = makeBalancer(site, false);
    const { operator, fluxes, heads, gains, prepare } = this.balancer;
    const faces = { ...shape, tx: operator.tx, ty: operator.ty, tz: operator.tz };
    const setFluxes = device.bind("fluxes", { ...faces, ...fluxes, heads, adding: 0, ...site.inflows });
    this.headMap = { buffer: heads, offset: units.datum, scale: units.head };
    this.fluxes = fluxes;
    this.sideSums = new Table(device, 1, 2);
    this.bindFill(gains, site.sources)();
    this.launch = {
      start: inSequence([
        device.bind("conductances", { ...faces, logK: logK.buffer, aspect, vertical, ...site.resistances }),
        prepare,
        this.bindFill(heads, site.heads),
        setFluxes,
      ]),
      setFluxes,
      sumSides: bindSideFlows(device, this.sideSums, shape, fluxes),
    };
  }

  at(): Moment {
    return (action) => this.actions.push(action);
  }

  /** The terms are the same in every realization, so their maps are filled once. */
  mapOf(term: Term): DeviceBuffer {
    const { shape, pumping, sinks, units } = this.site;
    const patterns: Record<Term, () => Float64Array> = {
      wells: () => {
        const rates = new Float64Array(framedCount(shape));
        for (const { at, rate = 0 } of this.model.wells)
          rates[framedIndex(shape, ...cellAt(this.grid, at))] += rate / units.flux;
        return rates;
      },
      rivers: () => pumping.map(() => 0),
      sinks: () => sinks,
      outlets: () => pumping.map(Math.sign),
      volumes: () => pumping.map(() => 1),
    };
    const map = allocateMap(this.device, shape);
    this.bindFill(map, patterns[term]())();
    return map;
  }

  drainage(): Drainage {
    this.drains ??= { sinks: this.mapOf("sinks"), outlets: this.mapOf("outlets"), volumes: this.mapOf("volumes") };
    return this.drains;
  }

  async solve(first: number, count: number, history?: number[]): Promise<Report[]> {
    this.balancer.begin(first);
    this.launch.start();
    // The guess's fluxes can be far too large, and their rounding errors would stay as eddies if they were kept.
    const flows = await this.balancer.solve(count, { history, restate: this.launch.setFluxes });
    const overflowed = flows.findIndex(({ imbalance }) => !Number.isFinite(imbalance));
    if (overflowed >= 0) throw this.overflowIn(first + overflowed);
    for (const action of this.actions) action();
    return flows.map((flow) => ({ flow }));
  }

  async readBudgets(count: number): Promise<Report[]> {
    this.launch.sumSides(0);
    const { wells, recharge } = this.model;
    const rates = [...wells.map(({ rate = 0 }) => rate), recharge * this.grid.size[0] * this.grid.size[1]];
    const [given, taken] = [1, -1].map((sign) => rates.reduce((sum, rate) => sum + Math.max(0, sign * rate), 0));
    const { flux } = this.site.units;
    const budgets = await this.sideSums.read(count, ([inward, outward]) => ({
      entered: given + inward * flux,
      left: taken + outward * flux,
      stored: 0,
    }));
    return budgets.map(([water]) => ({ water }));
  }

  private bindFill(destination: DeviceBuffer, pattern: Float64Array): Launch {
    return this.device.bind("broadcast", { pattern: upload(this.device, pattern), destination, count: pattern.length });
  }

  private overflowIn(realization: number): ScenarioError {
    const advice = this.device.precision === "single" ? 'Set "precision" to "double", or lower' : "Lower";
    const message = `K spans too many decades: the flow overflowed in realization ${realization}. ${advice} the contrast.`;
    return new ScenarioError([{ path: ["field"], message }]);
  }
}
