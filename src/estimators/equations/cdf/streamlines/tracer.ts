// Pollock's method on the host, through the flows of a network's links. Lengths are in cells.
import {
  cellAt,
  cellCount,
  cellIndex,
  type Grid,
  outwardNormal,
  type Point,
  type Side,
} from "../../../../math/grid.ts";
import { type Network, outside } from "../../../../models/network/network.ts";

/** A streamline's way across one cell. The tracer writes over it at each step. */
export interface Leg {
  cell: number;
  time: number;
  /** Along each axis: how far it moves, and its place in the cell, from 0 to 1, averaged over the time. */
  move: Float64Array;
  place: Float64Array;
}

interface Journey {
  /** Infinity if it stalls. */
  time: number;
  /** The last cell that it is in. */
  cell: number;
  end: Side | "river" | "well" | "stagnant";
}

/** The time to the face ahead. */
function timeToFace(place: number, low: number, high: number): number {
  const velocity = low + (high - low) * place;
  const growth = (velocity > 0 ? high : low) / velocity - 1;
  if (!(growth > -1 && growth < Infinity)) return Infinity;
  return (((velocity > 0 ? 1 : 0) - place) / velocity) * (growth ? Math.log1p(growth) / growth : 1);
}

/** The share of its way that a particle has behind it, on average, while its speed grows by e^exponent. */
function meanShare(exponent: number): number {
  return Math.abs(exponent) < 1e-5 ? 0.5 : 1 / exponent - 1 / Math.expm1(exponent);
}

/** Follows the water to where it leaves or, with the direction −1, back to where it came in. */
export class Tracer {
  readonly grid: Grid;
  readonly axes: number;
  readonly strides: number[];
  /** At [cell][axis][low, high]: the face's link, and the velocity that a unit of its flow makes. */
  readonly links: Int32Array;
  readonly gains: Float64Array;
  readonly velocities: Float64Array;
  /** The cells in which a streamline ends. */
  readonly ends = new Map<number, "river" | "well">();
  private readonly sides: Side[] = [];

  constructor(
    readonly network: Network,
    flows: Float64Array,
    readonly direction: 1 | -1,
  ) {
    const { grid, model, lengths } = network;
    [this.grid, this.axes, this.strides] = [grid, grid.cells.length, [1, grid.cells[0], grid.cells[0] * grid.cells[1]]];
    const faces = 2 * this.axes * cellCount(grid);
    [this.links, this.gains] = [new Int32Array(faces), new Float64Array(faces)];
    const gain = direction / (model.porosity * lengths[0] * lengths[1] * lengths[2]);
    network.links.forEach(({ kind, axis = 0, from, to }, link) => {
      if (kind === "well" || kind === "river") {
        if (direction * flows[link] > 0 && this.ends.get(from) !== "well") this.ends.set(from, kind);
        return;
      }
      const sign = kind === "face" ? 1 : outwardNormal(kind).sign;
      const own = this.faceOf(from, axis) + Number(sign > 0);
      if (kind !== "face") this.sides[2 * axis + Number(sign > 0)] = kind;
      for (const face of to === outside ? [own] : [own, this.faceOf(to, axis)])
        [this.links[face], this.gains[face]] = [link, sign * gain];
    });
    for (const { at, rate = 0 } of model.wells)
      if (direction * rate < 0) this.ends.set(cellIndex(grid, cellAt(grid, at)), "well");
    this.velocities = this.gains.map((faceGain, face) => faceGain && faceGain * flows[this.links[face]]);
  }

  /** A cell's low face along an axis. The high one is next. */
  faceOf(cell: number, axis: number): number {
    return 2 * (this.axes * cell + axis);
  }

  /** The water that crosses a cell's faces, in and out, per pore volume. */
  passing(cell: number): { inflow: number; outflow: number } {
    const faces = this.velocities.subarray(this.faceOf(cell, 0), this.faceOf(cell + 1, 0));
    const along = (sign: number): number =>
      faces.reduce(
        (sum, velocity, face) => sum + Math.max(0, sign * this.direction * (face & 1 ? velocity : -velocity)),
        0,
      );
    return { inflow: along(-1), outflow: along(1) };
  }

  trace(start: Point, visit?: (leg: Leg) => void): Journey {
    const { axes, grid, strides, velocities } = this;
    const indices = start.map((position, axis) => Math.max(0, Math.min(grid.cells[axis] - 1, Math.floor(position))));
    const places = Float64Array.from(start, (position, axis) => position - indices[axis]);
    const leg: Leg = { cell: 0, time: 0, move: new Float64Array(axes), place: new Float64Array(axes) };
    let [cell, time] = [cellIndex(grid, indices as Point), 0];
    // The head falls from cell to cell, so only rounding could bring a streamline back to one.
    for (let steps = cellCount(grid); steps > 0; steps--) {
      const end = this.ends.get(cell);
      if (end) return { time, cell, end };
      let exit = -1;
      leg.cell = cell;
      leg.time = Infinity;
      for (let axis = 0, face = this.faceOf(cell, 0); axis < axes; axis++, face += 2) {
        const toFace = timeToFace(places[axis], velocities[face], velocities[face + 1]);
        if (toFace >= leg.time) continue;
        leg.time = toFace;
        exit = axis;
      }
      if (exit < 0) break;
      const isRising = this.advance(places, leg, exit);
      if (leg.time > 0) visit?.(leg);
      time += leg.time;
      places[exit] = isRising ? 0 : 1;
      indices[exit] += isRising ? 1 : -1;
      if (indices[exit] < 0 || indices[exit] === grid.cells[exit])
        return { time, cell, end: this.sides[2 * exit + Number(isRising)] };
      cell += isRising ? strides[exit] : -strides[exit];
    }
    return { time: Infinity, cell, end: "stagnant" };
  }

  /** Moves the particle for the leg's time, and says whether it rises along the axis by which it leaves. */
  private advance(places: Float64Array, leg: Leg, exit: number): boolean {
    let isRising = false;
    for (let axis = 0, face = this.faceOf(leg.cell, 0); axis < this.axes; axis++, face += 2) {
      const slope = this.velocities[face + 1] - this.velocities[face];
      const velocity = this.velocities[face] + slope * places[axis];
      const exponent = slope * leg.time;
      const move = velocity && velocity * leg.time * (exponent ? Math.expm1(exponent) / exponent : 1);
      leg.move[axis] = Math.max(-places[axis], Math.min(1 - places[axis], move));
      leg.place[axis] = places[axis] + leg.move[axis] * meanShare(exponent);
      places[axis] += leg.move[axis];
      if (axis === exit) isRising = velocity > 0;
    }
    return isRising;
  }
}
