import { type Axis, alongEachAxis, nodeOf } from "./axes.ts";
import type { Kernel } from "./kernels.ts";

/** How samples are counted at the nodes. */
export interface Counting {
  axes: Axis[];
  kernel: Kernel;
  /** Each axis's bandwidth over its range. At 0 a sample is a step. */
  width: number;
}

/** Over an axis's nodes: 0 before `start`, then the values, then 1. */
interface Ramp {
  start: number;
  values: number[];
}

/** The first node that is at least the value; for a sample without one, none. */
function nodeFrom(axis: Axis, value: number): number {
  const { first, last, count } = axis;
  const near = Math.max(0, Math.min(count, Math.round(((value - first) / (last - first)) * (count - 1))));
  return near < count && nodeOf(axis, near) < value ? near + 1 : near;
}

/** A sample's part in the CDF is the product of these. `values` holds a number for each axis of each sample. */
export function rampsOf({ axes, kernel, width }: Counting, values: number[], sample: number): Ramp[] {
  return axes.map((axis, index) => {
    const [value, bandwidth] = [values[sample * axes.length + index], width * (axis.last - axis.first)];
    const [start, end] = [
      nodeFrom(axis, value - kernel.reach * bandwidth),
      nodeFrom(axis, value + kernel.reach * bandwidth),
    ];
    const rising: number[] = [];
    for (let node = start; node < end; node++) rising.push(kernel.rise((nodeOf(axis, node) - value) / bandwidth));
    return { start, values: rising };
  });
}

export function productOf(ones: Ramp[], others: Ramp[]): Ramp[] {
  return ones.map((one, axis) => {
    const other = others[axis];
    const start = Math.max(one.start, other.start);
    const values: number[] = [];
    const at = (ramp: Ramp, node: number): number =>
      node - ramp.start < ramp.values.length ? ramp.values[node - ramp.start] : 1;
    const end = Math.max(one.start + one.values.length, other.start + other.values.length);
    for (let node = start; node < end; node++) values.push(at(one, node) * at(other, node));
    return { start, values };
  });
}

/** Sums at every node. They are kept as steps from node to node, so that a sample touches only the nodes near it. */
export class NodeSums {
  private readonly steps: Float64Array;

  constructor(private readonly axes: Axis[]) {
    this.steps = new Float64Array(axes.reduce((product, { count }) => product * count, 1));
  }

  add(ramps: Ramp[], weight = 1, axis = ramps.length - 1, line = 0): void {
    const [{ start, values }, { count }] = [ramps[axis], this.axes[axis]];
    let before = 0;
    for (let k = 0; k <= values.length && start + k < count; k++) {
      const here = k < values.length ? values[k] : 1;
      if (axis === 0) this.steps[line * count + start + k] += weight * (here - before);
      else this.add(ramps, weight * (here - before), axis - 1, line * count + start + k);
      before = here;
    }
  }

  totals(): Float64Array {
    return alongEachAxis(this.steps.slice(), this.axes, (line) => {
      for (let node = 1; node < line.length; node++) line[node] += line[node - 1];
    });
  }
}
