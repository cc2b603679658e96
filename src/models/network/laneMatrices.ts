import type { Device } from "../../backend/device.ts";
import { framedCell, type Shape, shapeOf, unframed } from "../../backend/frame.ts";
import { cellCount, outwardNormal } from "../../math/grid.ts";
import { largestSize, meanOf } from "../../math/numbers.ts";
import { Balancer } from "../groundwater/balancer.ts";
import { isTransient } from "../groundwater/schema.ts";
import { holdsAHead } from "../groundwater/site.ts";
import type { Network } from "./network.ts";

/** The changes of head that carry some inflows away, with every held level at 0. */
interface Response {
  changes: Float64Array;
  converged: boolean;
}

const anchorMap = 3;

/** A network's balance on a device, with conductances of its own in each lane. */
export class LaneMatrices {
  /** Nothing holds the heads, so they have zero mean. */
  readonly isFloating: boolean;
  private readonly shape: Shape;
  private readonly places: Int32Array;
  /** For each link: which of the operator's maps holds its conductance, and where. */
  private readonly slots: { maps: Uint8Array; entries: Int32Array };
  private readonly balancer: Balancer;
  /** Of tx, ty, tz and the anchors; empty for a map that the operator does not use. */
  private readonly contents: Float64Array[];
  private readonly gains: Float64Array;
  /** The conductance that 1 stands for in each lane. */
  private units: number[] = [];

  /** In a transient model, `set` may be given storage. */
  constructor(
    private readonly device: Device,
    { grid, model, links, lengths }: Network,
  ) {
    const isAnchored = isTransient(model) || links.some(({ axis }) => axis === undefined);
    const widths = [lengths[0], lengths[1], lengths[2] / Math.sqrt(model.verticalRatio)];
    const shape = shapeOf(grid);
    const strides = [1, shape.nx + 2, (shape.nx + 2) * (shape.ny + 2)];
    this.shape = shape;
    this.places = new Int32Array(cellCount(grid)).map((_, cell) => framedCell(shape, cell));
    this.slots = {
      maps: Uint8Array.from(links, ({ axis }) => axis ?? anchorMap),
      entries: Int32Array.from(links, ({ kind, axis, from }) => {
        // A face is kept with the cell above it.
        const isLowSide = kind !== "face" && kind !== "well" && kind !== "river" && outwardNormal(kind).sign < 0;
        return this.places[from] + (axis === undefined || isLowSide ? 0 : strides[axis]);
      }),
    };
    this.isFloating = !isAnchored && !holdsAHead(model);
    this.balancer = new Balancer(device, { shape, widths, isAnchored, isFloating: this.isFloating }, model.solver);
    this.gains = new Float64Array(this.balancer.gains.length);
    this.contents = [true, true, shape.nz > 0, isAnchored].map(
      (isUsed) => new Float64Array(isUsed ? this.gains.length : 0),
    );
  }

  /** For each lane, a conductance for each link. For a time step, also one from each cell to its head of old. */
  set(conductances: Float64Array[], storage: Float64Array = new Float64Array()): void {
    const { device, places, contents } = this;
    const [{ lanes }, { maps, entries }] = [device, this.slots];
    for (const map of contents) map.fill(0);
    this.units = conductances.map((values, lane) => {
      const unit = Math.max(largestSize(values), largestSize(storage)) || 1;
      for (let link = 0; link < values.length; link++)
        contents[maps[link]][entries[link] * lanes + lane] += values[link] / unit;
      for (let cell = 0; cell < storage.length; cell++)
        contents[anchorMap][places[cell] * lanes + lane] += storage[cell] / unit;
      return unit;
    });
    const { tx, ty, tz, anchors } = this.balancer.operator;
    for (const [map, buffer] of [tx, ty, tz, anchors].entries())
      if (contents[map].length > 0) device.write(buffer, contents[map]);
    this.balancer.prepare();
  }

  /** A map of inflows for each of the first lanes. See `slackFor`. */
  async solve(batch: Float64Array[], slack: number): Promise<Response[]> {
    const { device, balancer, places, shape, gains } = this;
    const { lanes } = device;
    gains.fill(0);
    const sizes = batch.map((inflows, lane) => {
      // With nothing to hold a head, what rounding leaves of the balance could not drain away.
      const surplus = this.isFloating ? meanOf(inflows) : 0;
      const size = largestSize(inflows) || 1;
      for (let cell = 0; cell < places.length; cell++)
        gains[places[cell] * lanes + lane] = (inflows[cell] - surplus) / size;
      return size;
    });
    for (const buffer of [balancer.heads, ...Object.values(balancer.fluxes)]) device.clear(buffer);
    device.write(balancer.gains, gains);
    const reports = await balancer.solve(batch.length, { slack });
    const contents = await device.read(balancer.heads);
    return sizes.map((size, lane) => {
      const [changes, scale] = [unframed(shape, contents, lane), size / this.units[lane]];
      for (let cell = 0; cell < changes.length; cell++) changes[cell] *= scale;
      return { changes, converged: reports[lane].converged };
    });
  }
}
