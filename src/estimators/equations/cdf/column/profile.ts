import type { Grid } from "../../../../math/grid.ts";
import { firstIndex } from "../../../../math/search.ts";
import { rootOf } from "../../../../models/column/root.ts";
import { driveAt, flowOf } from "../../../../models/columnFlood/fluids.ts";
import type { FractionalFlow } from "../../../../models/columnFlood/fractionalFlow.ts";
import type { ColumnFlood } from "../../../../models/columnFlood/schema.ts";
import { type Shock, shockInto } from "../../../../models/columnFlood/shocks.ts";

interface Waves {
  /** The fan's two ends: toward the oil, and toward the water. */
  front: Shock;
  back: Shock;
  /** The saturation behind them all. */
  top: number;
}

/** No oil can float out through the inlet, so the water there is just enough to carry the rate. */
function wavesFromInlet(flow: FractionalFlow, rate: number, front: Shock): Waves {
  const top = rootOf((s) => [flow.flux(s) - rate, flow.slope(s)], flow.turn / 2, { low: 0, high: flow.turn, scale: 1 });
  if (top > front.state) return { front, back: { state: top, speed: flow.slope(top) }, top };
  const shock = { state: top, speed: rate / top };
  return { front: shock, back: shock, top };
}

function wavesOf(model: ColumnFlood, { origin: [west], size: [length] }: Grid, flow: FractionalFlow): Waves {
  const start = model.interface ?? west;
  if (model.rate === 0 && (start === west || start === west + length))
    return { front: { state: 0, speed: 0 }, back: { state: 1, speed: 0 }, top: 1 };
  const [front, back] = [shockInto("oil", flow), shockInto("water", flow)];
  return start === west && back.speed < 0 ? wavesFromInlet(flow, model.rate, front) : { front, back, top: 1 };
}

/**
 * What all floods share until a shock meets a wall: the normalised saturation as a falling function of the pace, which
 * is the movable pore volume from the interface to a place, over the time that the mean rate takes to inject as much water.
 * Each level moves at its own speed, so the saturation is at most a level just where the pace is at least that speed.
 */
export class Profile {
  readonly waves: Waves;
  /** Rising through the fan, and their falling speeds. */
  readonly levels: Float64Array;
  readonly speeds: Float64Array;

  constructor(model: ColumnFlood, grid: Grid, count: number) {
    const flow = flowOf(model, driveAt(model, model.rate));
    this.waves = wavesOf(model, grid, flow);
    const { front, back } = this.waves;
    const between = (level: number): number => front.state + ((back.state - front.state) * level) / (count - 1);
    this.levels = new Float64Array(count).map((_, level) => between(level));
    this.speeds = this.levels.map((s) => Math.max(back.speed, Math.min(front.speed, flow.slope(s))));
    this.speeds[0] = front.speed;
    this.speeds[count - 1] = back.speed;
  }

  /** How many levels have passed a place of this pace. */
  passed(pace: number): number {
    const { speeds } = this;
    return pace >= speeds[0] ? 0 : firstIndex(speeds.length, (level) => pace >= speeds[level]);
  }

  saturationAt(pace: number, passed = this.passed(pace)): number {
    const { levels, speeds } = this;
    if (passed === 0) return 0;
    if (passed === levels.length) return this.waves.top;
    const share = (pace - speeds[passed]) / (speeds[passed - 1] - speeds[passed]);
    return levels[passed] + share * (levels[passed - 1] - levels[passed]);
  }
}
