import type { Device } from "../../backend/device.ts";
import { allocateMap, framedIndex, shapeOf } from "../../backend/frame.ts";
import type { Grid } from "../../math/grid.ts";
import { sumOf } from "../../math/numbers.ts";
import { cellsOf, type Observer, readingsOf } from "../observer.ts";
import { momentsOf, type Output } from "../outputs.ts";

/** An output that takes no time is read at time 0. */
function momentsOrStart(output: Output): number[] {
  const times = momentsOf(output);
  return times.length ? times : [0];
}

/** Takes outputs from the states of a column that is solved on the host. The device only keeps the maps' statistics. */
export class Recorder<State> {
  private readonly byTime = new Map<number, ((state: State, lane: number) => void)[]>();
  private readonly uploads: (() => void)[] = [];

  constructor(
    private readonly device: Device,
    private readonly grid: Grid,
  ) {}

  /** Rising. */
  get times(): number[] {
    return [...this.byTime.keys()].sort((one, other) => one - other);
  }

  number(output: Output, measure: (state: State) => number): Observer {
    const times = momentsOrStart(output);
    const curves = Array.from({ length: this.device.lanes }, () => times.map(() => 0));
    for (const [point, time] of times.entries()) {
      this.at(time, (state, lane) => {
        curves[lane][point] = measure(state);
      });
    }
    return { read: async (count) => readingsOf(curves.slice(0, count).map((curve) => [...curve])) };
  }

  /** A value for each cell: a map, or its mean over the output's place. */
  profile(output: Output, profileOf: (state: State) => Float64Array): Observer {
    const { device, grid } = this;
    const cells = cellsOf(grid, output as Parameters<typeof cellsOf>[1]);
    if (cells) {
      const [[low], [high]] = [cells.low, cells.high];
      const sumWithin = (profile: Float64Array): number => sumOf(profile.subarray(low, high));
      return this.number(output, (state) => sumWithin(profileOf(state)) / (high - low));
    }
    const shape = shapeOf(grid);
    const frames = momentsOrStart(output).map((time) => {
      const buffer = allocateMap(device, shape);
      const [contents, start] = [new Float64Array(buffer.length), framedIndex(shape, 0, 0)];
      this.at(time, (state, lane) => {
        const profile = profileOf(state);
        for (let i = 0; i < shape.nx; i++) contents[(start + i) * device.lanes + lane] = profile[i];
      });
      this.uploads.push(() => device.write(buffer, contents));
      return { buffer, offset: 0, scale: 1 };
    });
    return { frames };
  }

  /** Asks for one lane's state at each time in turn, and returns the last. */
  record(lane: number, stateAt: (time: number) => State): State {
    let state: State | undefined;
    for (const time of this.times) {
      state = stateAt(time);
      for (const take of this.byTime.get(time) ?? []) take(state, lane);
    }
    return state ?? stateAt(0);
  }

  /** Solves a batch lane by lane, and hands its maps to the device. */
  async inEachLane<Report>(count: number, solve: (lane: number) => Report): Promise<Report[]> {
    const reports: Report[] = [];
    for (let lane = 0; lane < count; lane++) {
      reports.push(solve(lane));
      await this.device.breathe();
    }
    for (const upload of this.uploads) upload();
    return reports;
  }

  private at(time: number, take: (state: State, lane: number) => void): void {
    this.byTime.set(time, [...(this.byTime.get(time) ?? []), take]);
  }
}
