import { outwardNormal, type Side } from "../../../../math/grid.ts";
import { type Link, outside } from "../../../../models/network/network.ts";
import type { Medium } from "./medium.ts";
import type { Algebra, Series } from "./series.ts";

/** How many layers higher a link ends than it starts. */
function riseOf({ kind, axis }: Link): number {
  if (axis !== 2) return 0;
  return kind === "face" ? 1 : outwardNormal(kind as Side).sign / 2;
}

/** The model's law for the flow along a link, on series. */
export class Flows {
  private readonly scratch: Record<"level" | "near" | "far" | "fall" | "drive" | "flow", Series>;

  constructor(
    readonly algebra: Algebra,
    private readonly medium: Medium,
  ) {
    const zero = (): Series => algebra.constant(0);
    this.scratch = { level: zero(), near: zero(), far: zero(), fall: zero(), drive: zero(), flow: zero() };
  }

  /** From the heads at its ends; the second is not read if that end is outside. The result holds until the next call. */
  along(link: Link, conductance: Series, from: Series, inside: Series): Series {
    const { algebra, medium } = this;
    const { level, near, far, fall, drive, flow } = this.scratch;
    level[0] = link.level;
    const to = link.to === outside ? level : inside;
    if (link.kind === "river") {
      const bed = medium.beds.get(link.from) as number;
      algebra.compose(from[0] < bed ? [bed - link.level] : [from[0] - link.level, 1], from, fall);
      return algebra.multiply(conductance, fall, flow);
    }
    // Dry cells stay joined to those below.
    if (medium.isRigid || (medium.hasTable && link.axis === 2)) {
      algebra.multiply(conductance, algebra.combine(1, from, -1, to, fall), flow)[0] += link.given;
      return flow;
    }
    const layer = medium.layerOf(link.from);
    const rise = riseOf(link);
    algebra.compose(medium.carrier(from[0], layer), from, near);
    algebra.compose(medium.carrier(to[0], layer + rise), to, far);
    const between = algebra.combine(0.5, near, 0.5, far, far);
    // A dry cell drives as if its head were at its floor.
    const floor = medium.floorOf(layer);
    algebra.combine(Number(from[0] >= floor), from, -Number(to[0] >= floor), to, fall);
    fall[0] = Math.max(from[0], floor) - Math.max(to[0], floor);
    if (rise !== 0) algebra.combine(1, fall, -rise * medium.height, between, fall)[0] += rise * medium.height;
    algebra.multiply(conductance, algebra.multiply(between, fall, drive), flow);
    if (!medium.hasTable) flow[0] += link.given;
    else if (link.given !== 0) algebra.combine(1, flow, link.given, near, flow);
    return flow;
  }
}
