import { monotoneSpline } from "../../../math/spline.ts";
import type { Resolution } from "../wording.ts";

interface CdfAxis {
  output: string;
  nodes: number[];
  /** 0 without smoothing. */
  bandwidth: number;
}

/** Figures over the nodes are those of the worst node. */
export interface CdfLevel extends Resolution {
  samples: number;
  samplesByStratum: number[];
  /** Of what the level adds: the CDF on the first level in use, and a correction on the others. */
  mean: number;
  /** Within the strata. */
  variance: number;
  /** Of one sample, in solves of the scenario's own grid. */
  cost: number;
  isUsed: boolean;
}

export interface CdfResult {
  axes: CdfAxis[];
  /** The chance that every output is at most its node, with the first axis fastest. It never falls along an axis. */
  values: number[];
  standardErrors: number[];
  /** The chance that every output is at most its first threshold, if all have one among the nodes. */
  atThresholds?: number;
  /** The probability of each stratum. */
  strata: number[];
  levels: CdfLevel[];
  /** At the worst node of each. A single level says nothing of the grid's. */
  smoothingBias: number;
  gridBias?: number;
  error: number;
  /** The most that putting the values in order, and within 0 to 1, moved one. */
  largestRepair: number;
  /** In solves of the scenario's own grid: this run, and plain Monte Carlo to the tolerance on the finest grid used. */
  cost: number;
  monteCarloCost: number;
}

/** Between the nodes, by a monotone cubic spline along each axis in turn. Undefined outside them. */
export function cdfAt({ axes, values }: Pick<CdfResult, "axes" | "values">, point: number[]): number | undefined {
  if (point.length !== axes.length) throw new RangeError(`The point needs ${axes.length} values, one for each axis.`);
  let remaining = values;
  for (const [axis, { nodes }] of axes.entries()) {
    const [count, lines] = [nodes.length, remaining];
    const share = (point[axis] - nodes[0]) / (nodes[count - 1] - nodes[0]);
    if (!(share >= 0 && share <= 1)) return undefined;
    remaining = Array.from({ length: lines.length / count }, (_, line) =>
      monotoneSpline(lines.slice(line * count, (line + 1) * count), share * (count - 1)),
    );
  }
  return remaining[0];
}

/** The value of each axis at a node. */
export function pointOf(axes: CdfAxis[], node: number): number[] {
  let rest = node;
  return axes.map(({ nodes }) => {
    const value = nodes[rest % nodes.length];
    rest = Math.floor(rest / nodes.length);
    return value;
  });
}
