import { type Device, type DeviceBuffer, inSequence, type Launch, upload } from "../../backend/device.ts";
import { allocateMap, type DeviceMap, framedCount } from "../../backend/frame.ts";
import type { Fluxes } from "../../backend/kernels.ts";
import { Balancer, type FlowReport } from "./balancer.ts";
import type { DarcyFlow, Drainage } from "./flow.ts";
import type { Groundwater } from "./schema.ts";
import type { Site } from "./site.ts";

/** Steady, confined flow under given rates: one linear system. */
export class LinearFlow implements DarcyFlow {
  readonly headMap: DeviceMap;
  readonly fluxes: Fluxes;
  readonly pumping: DeviceBuffer;
  private readonly balancer: Balancer;
  private readonly start: Launch;
  private readonly setFluxes: Launch;
  private drains?: Drainage;

  constructor(
    private readonly device: Device,
    readonly site: Site,
    solver: Groundwater["solver"],
    logK: DeviceBuffer,
  ) {
    const { shape, aspect, vertical, units } = site;
    this.balancer = new Balancer(device, { ...site, isAnchored: false }, solver);
    const { operator, fluxes, heads, gains, prepare } = this.balancer;
    const faces = { ...shape, tx: operator.tx, ty: operator.ty, tz: operator.tz };
    this.headMap = { buffer: heads, offset: units.datum, scale: units.head };
    this.fluxes = fluxes;
    this.pumping = upload(device, site.pumping);
    this.setFluxes = device.bind("fluxes", { ...faces, ...fluxes, heads, adding: 0, ...site.inflows });
    this.bindFill(gains, site.sources)();
    this.start = inSequence([
      device.bind("conductances", { ...faces, logK, aspect, vertical, ...site.resistances }),
      prepare,
      this.bindFill(heads, site.heads),
      this.setFluxes,
    ]);
  }

  drainage(): Drainage {
    const { shape, pumping, sinks } = this.site;
    const filled = (pattern: Float64Array): DeviceBuffer => {
      const map = allocateMap(this.device, shape);
      this.bindFill(map, pattern)();
      return map;
    };
    this.drains ??= {
      sinks: filled(sinks),
      outlets: filled(pumping.map(Math.sign)),
      volumes: filled(pumping.map(() => 1)),
    };
    return this.drains;
  }

  solve(count: number, history?: number[]): Promise<FlowReport[]> {
    this.start();
    // The guess's fluxes can be far too large, and their rounding errors would stay as eddies if they were kept.
    return this.balancer.solve(count, { history, restate: this.setFluxes });
  }

  private bindFill(destination: DeviceBuffer, pattern: Float64Array): Launch {
    const count = framedCount(this.site.shape);
    return this.device.bind("broadcast", { pattern: upload(this.device, pattern), destination, count });
  }
}
