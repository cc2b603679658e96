import { allocateLanes, type DeviceBuffer, inSequence, type Launch, upload } from "../../backend/device.ts";
import { countsOf, framed, framedCount } from "../../backend/frame.ts";
import { cellCount, cellsAlong, rangeSize, type Side, sides, sidesOf } from "../../math/grid.ts";
import { sumOf } from "../../math/numbers.ts";
import type { Balancer, FlowReport } from "../groundwater/balancer.ts";
import type { MakeBalancer } from "../groundwater/balancers.ts";
import { bySide } from "../groundwater/site.ts";
import type { Reservoir } from "./reservoir.ts";
import type { Rig } from "./rig.ts";

/** The time over which a compressible lane is solved, and that over which it mends its volumes. */
export interface Span {
  step: number;
  mending: number;
}

/** With no head held, the rates must balance exactly; what the user's rounding leaves is spread evenly. */
function seepageOf({ grid, model, site }: Reservoir): number {
  if (!site.isFloating) return 0;
  const rates = [
    ...model.wells.map(({ rate = 0 }) => rate / site.units.flux),
    ...sidesOf(grid).map((side) => site.inflows[side] * rangeSize(cellsAlong(grid.cells, side))),
  ];
  return -sumOf(rates) / cellCount(grid);
}

/** A compressible flood starts at the datum; any other, at the site's guess. The ghost cells hold the sides' heads. */
function firstHeads({ site, isCompressible }: Reservoir): Float64Array {
  const inside = framed(site.shape, () => Number(isCompressible));
  return site.heads.map((head, cell) => (inside[cell] ? 0 : head));
}

/** The head of the oil, and the flux of both phases together, at the present saturations. */
export class Pressure {
  readonly balancer: Balancer;
  /** Once for each batch of fields. */
  readonly start: Launch;
  private readonly pace: DeviceBuffer;
  private readonly assemble: Launch;
  private readonly recordInflows: Launch;

  constructor(
    private readonly rig: Rig,
    makeBalancer: MakeBalancer,
  ) {
    const { device, reservoir, logK, bare, fluids, ports } = rig;
    const { model, site, densities, isCompressible, hasCounterflow } = reservoir;
    const { shape, aspect, vertical } = site;
    // Where the phases only trade places, the total flux may vanish. An anchored balancer allows for that.
    const isAnchored = isCompressible || hasCounterflow || model.wells.some(({ head }) => head !== undefined);
    this.balancer = makeBalancer(site, isAnchored);
    this.pace = allocateLanes(device, 3);

    const { operator, fluxes, heads, gains, prepare } = this.balancer;
    const { shares, surpluses, mobilities, injections, swellings } = fluids;
    const [{ anchors }, { places, fittings }, { pace }] = [operator, ports, this];
    const wells = { places, fittings, logK, mobilities, heads, count: model.wells.length };
    const openSides = bySide((side) => Math.min(site.resistances[side], 0));
    const pattern = upload(device, firstHeads(reservoir));
    const storage = { ...shape, ...densities, shares, surpluses, heads, pace, seepage: seepageOf(reservoir) };
    this.start = inSequence([
      device.bind("conductances", { ...shape, ...bare, logK, aspect, vertical, ...openSides }),
      device.bind("broadcast", { pattern, destination: heads, count: framedCount(shape) }),
    ]);
    this.assemble = inSequence([
      ...countsOf(shape).map((_, axis) => this.bindFaces(axis)),
      () => device.clear(anchors),
      device.bind("floodStorage", { ...storage, anchors, gains }),
      device.bind("joinWells", { ...wells, anchors, gains }),
      prepare,
    ]);
    this.recordInflows = inSequence([
      () => device.clear(injections),
      () => device.clear(swellings),
      device.bind("wellInflows", { ...wells, ports: ports.ports, injections, swellings }),
      device.bind("sideInflows", { ...ports, ...fluxes }),
    ]);
  }

  /** Solves the lanes that have a span, and records the ports' inflows. */
  async solve(spans: (Span | undefined)[]): Promise<FlowReport[]> {
    this.setFluxes(spans);
    const reports = await this.balancer.solve(spans.length, { resting: spans.map((span) => !span) });
    this.recordInflows();
    return reports;
  }

  /** The fluxes of the heads as they stand: those of a compressible flood at time 0. */
  takeAsSolved(spans: Span[]): void {
    this.setFluxes(spans);
    this.recordInflows();
  }

  private setFluxes(spans: (Span | undefined)[]): void {
    const { device } = this.rig;
    const pace = new Float64Array(3 * device.lanes).fill(1, device.lanes);
    for (const [lane, span] of spans.entries()) {
      if (!span) continue;
      pace[lane] = 1;
      pace[device.lanes + lane] = 1 / span.step;
      pace[2 * device.lanes + lane] = 1 / span.mending;
    }
    device.write(this.pace, pace);
    this.assemble();
  }

  private bindFaces(axis: number): Launch {
    const { device, reservoir, bare, fluids } = this.rig;
    const { shape, aspect, vertical, inflows, resistances } = reservoir.site;
    const { operator, fluxes, heads } = this.balancer;
    const { fractions, mobilities, suctions } = fluids;
    const [low, high] = sides.slice(2 * axis);
    const key = (["tx", "ty", "tz"] as const)[axis];
    // A skin's leakance does not depend on what flows through it.
    const skinOf = (side: Side): number => Math.max(resistances[side], 0) / (2 * [aspect, 1 / aspect, vertical][axis]);
    return device.bind("floodFaces", {
      ...shape,
      axis,
      bare: bare[key],
      faces: operator[key],
      flows: Object.values(fluxes)[axis],
      fractions,
      mobilities,
      suctions,
      heads,
      pace: this.pace,
      lift: axis === 2 ? reservoir.lift : 0,
      lowFlux: inflows[low],
      highFlux: -inflows[high],
      lowSkin: skinOf(low),
      highSkin: skinOf(high),
    });
  }
}
