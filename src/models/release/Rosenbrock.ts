import type { Line, Probe, Transport } from "./transport.ts";

const theta = 1 - Math.SQRT1_2;

/** The four stored values round a probe, and the share of each. */
function cornersOf({ x, t }: Probe, { length, cells }: Line, time: number, steps: number): [number, number][] {
  const along = Math.min(cells - 1, Math.max(0, (x * cells) / length - 0.5));
  const through = (t / time) * steps;
  const [cell, step] = [Math.min(cells - 2, Math.floor(along)), Math.min(steps - 1, Math.floor(through))];
  const [east, later] = [along - cell, through - step];
  const first = step * cells + cell;
  return [
    [first, (1 - east) * (1 - later)],
    [first + 1, east * (1 - later)],
    [first + cells, (1 - east) * later],
    [first + cells + 1, east * later],
  ];
}

/**
 * Central finite volumes stepped by ROS2, with the matrix M = (I − θΔt·A_D)(I + θΔt·R′), and that scheme's exact
 * adjoint. A release that the reaction drives to −∞ gives NaN.
 */
export class Rosenbrock implements Transport {
  private readonly step: number;
  /** The linear part of ċ = f(c): what a cell takes from its neighbours, and from itself. */
  private readonly fromWest: number;
  private readonly fromEast: number;
  private readonly fromSelf: Float64Array;
  /** Of I − θΔt·A_D = L·diag(1 / inversePivots)·Lᵀ, where L has −multipliers under its unit diagonal. */
  private readonly inversePivots: Float64Array;
  private readonly multipliers: Float64Array;
  private readonly corners: Int32Array;
  private readonly shares: Float64Array;
  /** By step and then by cell. `dampings` is the inverse of I + θΔt·R′. */
  private readonly states: Float64Array;
  private readonly firstStages: Float64Array;
  private readonly secondStages: Float64Array;
  private readonly dampings: Float64Array;
  private readonly sources: Float64Array;

  constructor(
    private readonly line: Line,
    probes: Probe[],
    private readonly steps: number,
  ) {
    const { cells, length, dispersion, velocity, ends } = line;
    const time = Math.max(...probes.map(({ t }) => t));
    const [spread, carry] = [dispersion * (cells / length) ** 2, (velocity * cells) / length / 2];
    this.step = time / steps;
    [this.fromWest, this.fromEast] = [spread + carry, spread - carry];
    this.fromSelf = new Float64Array(cells).fill(-2 * spread);
    this.fromSelf[0] = ends === "clean" ? -this.fromWest : -this.fromEast;
    this.fromSelf[cells - 1] = -this.fromWest;

    const coupling = theta * this.step * spread;
    [this.inversePivots, this.multipliers] = [new Float64Array(cells), new Float64Array(cells)];
    for (let i = 0; i < cells; i++) {
      const neighbours = i === 0 || i === cells - 1 ? 1 : 2;
      this.inversePivots[i] = 1 / (1 + coupling * (neighbours - (i > 0 ? this.multipliers[i - 1] : 0)));
      this.multipliers[i] = coupling * this.inversePivots[i];
    }

    const corners = probes.flatMap((probe) => cornersOf(probe, line, time, steps));
    this.corners = Int32Array.from(corners, ([at]) => at);
    this.shares = Float64Array.from(corners, ([, share]) => share);
    const history = (): Float64Array => new Float64Array((steps + 1) * cells);
    [this.states, this.sources, this.dampings] = [history(), history(), history()];
    [this.firstStages, this.secondStages] = [history(), history()];
  }

  predict(release: Float64Array): Float64Array {
    const { states, firstStages, secondStages, dampings, step, corners, shares } = this;
    const { cells, rate } = this.line;
    const [c, trial, slope] = [release.slice(), new Float64Array(cells), new Float64Array(cells)];
    const stiffness = 4 * rate * theta * step;
    states.set(c);
    for (let at = 0; at < this.steps * cells; at += cells) {
      this.slopeAt(c, slope);
      this.disperse(slope);
      for (let i = 0; i < cells; i++) {
        const factor = 1 + stiffness * c[i];
        // Past its pole, the scheme would turn a blow-up into finite nonsense.
        dampings[at + i] = factor > 0.5 ? 1 / factor : Number.NaN;
        firstStages[at + i] = slope[i] * dampings[at + i];
        trial[i] = c[i] + step * firstStages[at + i];
      }
      this.slopeAt(trial, slope);
      for (let i = 0; i < cells; i++) slope[i] -= 2 * firstStages[at + i];
      this.disperse(slope);
      for (let i = 0; i < cells; i++) {
        secondStages[at + i] = slope[i] * dampings[at + i];
        c[i] += step * (1.5 * firstStages[at + i] + 0.5 * secondStages[at + i]);
        states[at + cells + i] = c[i];
      }
    }
    const predictions = new Float64Array(corners.length / 4);
    for (let k = 0; k < corners.length; k++) predictions[k >> 2] += shares[k] * states[corners[k]];
    return predictions;
  }

  adjoint(weights: Float64Array): Float64Array {
    const { states, firstStages, secondStages, dampings, sources, step, corners, shares } = this;
    const { cells, rate } = this.line;
    sources.fill(0);
    for (let k = 0; k < corners.length; k++) sources[corners[k]] += shares[k] * weights[k >> 2];
    const lambda = sources.slice(this.steps * cells);
    const [second, first, carried] = [new Float64Array(cells), new Float64Array(cells), new Float64Array(cells)];
    // M depends on the state, which adds −stiffness·k·(the stage's load) for each stage k.
    const stiffness = 4 * rate * theta * step;
    for (let at = (this.steps - 1) * cells; at >= 0; at -= cells) {
      for (let i = 0; i < cells; i++) second[i] = 0.5 * step * lambda[i] * dampings[at + i];
      this.disperse(second);
      this.linearPart(second, this.fromEast, this.fromWest, carried);
      for (let i = 0; i < cells; i++) {
        const k = at + i;
        const pulled = carried[i] - 4 * rate * (states[k] + step * firstStages[k]) * second[i];
        first[i] = (step * (1.5 * lambda[i] + pulled) - 2 * second[i]) * dampings[k];
        const secondLoad = 0.5 * step * lambda[i] * dampings[k];
        lambda[i] += pulled - stiffness * (secondStages[k] * secondLoad + firstStages[k] * first[i]);
      }
      this.disperse(first);
      this.linearPart(first, this.fromEast, this.fromWest, carried);
      for (let i = 0; i < cells; i++) lambda[i] += carried[i] - 4 * rate * states[at + i] * first[i] + sources[at + i];
    }
    return lambda;
  }

  /** With the neighbours' weights swapped, this is the transpose. */
  private linearPart(c: Float64Array, west: number, east: number, into: Float64Array): void {
    const { fromSelf } = this;
    const last = c.length - 1;
    into[0] = fromSelf[0] * c[0] + east * c[1];
    for (let i = 1; i < last; i++) into[i] = west * c[i - 1] + fromSelf[i] * c[i] + east * c[i + 1];
    into[last] = west * c[last - 1] + fromSelf[last] * c[last];
  }

  private slopeAt(c: Float64Array, into: Float64Array): void {
    const { rate, equilibrium } = this.line;
    this.linearPart(c, this.fromWest, this.fromEast, into);
    for (let i = 0; i < c.length; i++) into[i] -= 2 * rate * (c[i] * c[i] - equilibrium * equilibrium);
  }

  /** Solves with I − θΔt·A_D, which is symmetric, in place. */
  private disperse(values: Float64Array): void {
    const { multipliers, inversePivots } = this;
    let carried = 0;
    for (let i = 0; i < values.length; i++) {
      carried += values[i];
      values[i] = carried * inversePivots[i];
      carried *= multipliers[i];
    }
    carried = 0;
    for (let i = values.length - 1; i >= 0; i--) {
      carried = values[i] + multipliers[i] * carried;
      values[i] = carried;
    }
  }
}
