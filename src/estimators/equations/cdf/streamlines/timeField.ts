// Yang (2022), appendix C, in any direction of flow. With τ(x) the time from x to a streamline's end, a change v′ of the
// velocity changes it by ∫ v′ · ∇τ dt: the part of ∇τ along the streamline is the speed's, and the rest the sideways drift's.
import { cellCount, cellNumbered, mapAxes, type Point } from "../../../../math/grid.ts";
import type { Functional } from "../../moments/covariance/firstOrder.ts";
import type { Leg, Tracer } from "./tracer.ts";

export interface FlowFunctional extends Functional {
  columns: number[];
  weights: number[];
}

/** A time in the mean aquifer, with the first-order changes of its logarithm and of that of the speed where it starts. */
interface Flight {
  time: number;
  logTime: FlowFunctional;
  logSpeed: FlowFunctional;
}

export function flowFunctional(): FlowFunctional {
  return { of: "flows", columns: [], weights: [] };
}

function divided(functional: FlowFunctional, divisor: number): FlowFunctional {
  if (!(divisor > 0 && divisor < Infinity)) return flowFunctional();
  return { ...functional, weights: functional.weights.map((weight) => weight / divisor) };
}

/** The central difference, limited so that neither a ridge nor a jump of the times passes for a slope. */
function limitedSlope(below: number, above: number): number {
  if (!Number.isFinite(below)) return Number.isFinite(above) ? above : 0;
  if (!Number.isFinite(above)) return below;
  if (below * above <= 0) return 0;
  return Math.sign(below) * Math.min(Math.abs(below + above) / 2, 2 * Math.abs(below), 2 * Math.abs(above));
}

/** The times of a mean flow's streamlines, and how they answer to its links' flows. */
export class TimeField {
  /** NaN until they are needed. */
  private readonly times: Float64Array;
  private readonly slopes: Float64Array;

  constructor(readonly tracer: Tracer) {
    const cells = cellCount(tracer.grid);
    [this.times, this.slopes] = [cells, cells * tracer.axes].map((size) => new Float64Array(size).fill(Number.NaN));
  }

  /** The centres of a cell's quarters or eighths. Its own centre often lies on a line that ends in still water. */
  startsIn(cell: number): Point[] {
    const corner = cellNumbered(this.tracer.grid, cell);
    return Array.from({ length: 2 ** corner.length }, (_, part) =>
      mapAxes(corner, (index, axis) => index + ((part >> axis) & 1 ? 0.75 : 0.25)),
    );
  }

  timeOf(cell: number): number {
    if (Number.isNaN(this.times[cell])) {
      const starts = this.startsIn(cell);
      this.times[cell] = starts.reduce((sum, start) => sum + this.follow(start), 0) / starts.length;
    }
    return this.times[cell];
  }

  /** For the average of the times from these points. */
  flightFrom(starts: Point[]): Flight {
    const [ofTime, ofSpeed] = [flowFunctional(), flowFunctional()];
    let [total, squares] = [0, 0];
    for (const start of starts) {
      total += this.follow(start, ofTime);
      squares += this.addSpeed(ofSpeed, start);
    }
    return { time: total / starts.length, logTime: divided(ofTime, total), logSpeed: divided(ofSpeed, squares) };
  }

  /** For each axis: how far a particle strays along it, across its streamline, in cells. */
  driftsFrom(start: Point): FlowFunctional[] {
    const drifts = start.map(flowFunctional);
    this.tracer.trace(start, ({ cell, time, move, place }) => {
      const square = move.reduce((sum, part) => sum + part * part, 0);
      for (const [across, drift] of square ? drifts.entries() : [])
        for (const [axis, part] of move.entries())
          this.add(drift, cell, axis, place[axis], time * (Number(axis === across) - (move[across] * part) / square));
    });
    return drifts;
  }

  /** Where the streamtube from a point gains or loses water, and by how much the logarithm of its flow grows there. */
  gainsFrom(start: Point): { at: Point; growth: number }[] {
    const { grid } = this.tracer;
    const gains: { at: Point; growth: number }[] = [];
    this.tracer.trace(start, ({ cell, time, place }) => {
      const { inflow, outflow } = this.tracer.passing(cell);
      const growth = time * (outflow - inflow);
      const at = mapAxes(cellNumbered(grid, cell), (index, axis) => index + place[axis]);
      if (Math.abs(growth) > 1e-5) gains.push({ at, growth });
    });
    return gains;
  }

  private follow(start: Point, change?: FlowFunctional): number {
    const { time, cell, end } = this.tracer.trace(start, change && ((leg) => this.addLeg(change, leg)));
    if (end !== "well" || this.tracer.direction > 0) return time;
    // Injected water fills the well's own cell first, and is half way through it on average.
    return time + this.fillingTime(cell, time > 0 ? 1 : 0.5, change);
  }

  private fillingTime(cell: number, share: number, change?: FlowFunctional): number {
    const { tracer } = this;
    const faces = Array.from({ length: 2 * tracer.axes }, (_, face) => tracer.faceOf(cell, 0) + face);
    const outlets = faces.filter((face) => tracer.velocities[face] * (face & 1 ? -1 : 1) > 0);
    const rate = tracer.passing(cell).outflow;
    for (const face of outlets) {
      change?.columns.push(tracer.links[face]);
      change?.weights.push((-share * Math.sign(tracer.velocities[face]) * tracer.gains[face]) / rate ** 2);
    }
    return rate && share / rate;
  }

  /** Adds weight × the velocity along an axis, at a place between a cell's two faces. */
  private add({ columns, weights }: FlowFunctional, cell: number, axis: number, place: number, weight: number): void {
    const face = this.tracer.faceOf(cell, axis);
    const { links, gains } = this.tracer;
    columns.push(links[face], links[face + 1]);
    weights.push(weight * (1 - place) * gains[face], weight * place * gains[face + 1]);
  }

  /** Across the streamline ∇τ is the cell's. Along it, it is exact: τ falls by the leg's time. */
  private addLeg(change: FlowFunctional, { cell, time, move, place }: Leg): void {
    let excess = time;
    let square = 0;
    for (let axis = 0; axis < move.length; axis++) {
      excess += this.slopeOf(cell, axis) * move[axis];
      square += move[axis] ** 2;
    }
    for (let axis = 0; square > 0 && axis < move.length; axis++)
      this.add(change, cell, axis, place[axis], time * (this.slopeOf(cell, axis) - (excess * move[axis]) / square));
  }

  /** Adds v · v′ at a point, and returns v · v. */
  private addSpeed(change: FlowFunctional, start: Point): number {
    const { grid, strides, velocities, network } = this.tracer;
    const indices = start.map((position, axis) => Math.min(grid.cells[axis] - 1, Math.floor(position)));
    const cell = indices.reduce((sum, index, axis) => sum + index * strides[axis], 0);
    return start.reduce((square, position, axis) => {
      const [face, place] = [this.tracer.faceOf(cell, axis), position - indices[axis]];
      const velocity = (1 - place) * velocities[face] + place * velocities[face + 1];
      this.add(change, cell, axis, place, velocity * network.lengths[axis] ** 2);
      return square + (velocity * network.lengths[axis]) ** 2;
    }, 0);
  }

  /** From the neighbours' times. The derivative of Pollock's own path leaps wherever it grazes a face. */
  private slopeOf(cell: number, axis: number): number {
    const { grid, strides, axes } = this.tracer;
    const at = axes * cell + axis;
    if (Number.isNaN(this.slopes[at])) {
      const [index, own] = [cellNumbered(grid, cell)[axis], this.timeOf(cell)];
      this.slopes[at] = limitedSlope(
        index > 0 ? own - this.timeOf(cell - strides[axis]) : Number.NaN,
        index < grid.cells[axis] - 1 ? this.timeOf(cell + strides[axis]) - own : Number.NaN,
      );
    }
    return this.slopes[at];
  }
}
