import * as z from "zod";
import { allocateLanes, type DeviceBuffer, type Launch, upload } from "../../backend/device.ts";
import { allocateMap, framedCount } from "../../backend/frame.ts";
import { positionSize } from "../../backend/kernels/transport.ts";
import { Table } from "../../backend/table.ts";
import { birthSize, birthsOf } from "./births.ts";
import type { MassBudget } from "./budget.ts";
import type { Pace } from "./exchange.ts";
import { defineScheme, type Mover, type Stage } from "./scheme.ts";

/** See the kernel `walk`. */
export const particleSize = positionSize + 6;
/** About how many steps a particle takes while its cell exchanges its solute once, and what one costs in cell updates. */
const stepsPerExchange = 3;
const workPerParticleStep = 15;

export class RandomWalk implements Mover {
  readonly concentrations: DeviceBuffer;
  readonly workPerStep: number;
  readonly grain: number;
  private readonly particles: Table;
  private readonly masses: Table;
  private readonly walks: Launch[];
  private readonly launch: Record<"prepare" | "weigh" | "deposit", Launch>;

  constructor(
    private readonly stage: Stage,
    wanted: number,
  ) {
    const { device, plume, fluxes, exchange, times, seed } = stage;
    const { sinks, volumes, capacities } = exchange;
    const { shape, mixing, decay } = plume;
    const { births, grain } = birthsOf(plume, wanted);
    const count = births.length / birthSize;
    this.concentrations = allocateMap(device, shape);
    this.workPerStep = workPerParticleStep * count * (shape.nz ? 2 : 1);
    this.grain = grain;
    this.particles = new Table(device, count, particleSize);
    this.masses = new Table(device, 1, 5);

    const particles = this.particles.buffer;
    const corners = allocateLanes(device, (shape.nz ? 6 : 3) * framedCount(shape));
    const walk = {
      ...fluxes,
      ...shape,
      ...seed,
      corners,
      sinks,
      volumes,
      births: upload(device, births),
      particles,
      count,
      decay,
    };
    this.walks = times.map((stop, interval) =>
      device.bind("walk", { ...walk, start: times[interval - 1] ?? 0, stop, interval }),
    );
    const perRow = Math.ceil(Math.sqrt(count + 1));
    this.launch = {
      prepare: device.bind("cornerTensors", { ...fluxes, ...shape, ...mixing, volumes, corners }),
      weigh: this.masses.bindSum(Math.ceil(count / perRow), (partials) =>
        device.bind("particleMasses", { particles, partials, count, perRow }),
      ),
      deposit: device.bind("deposit", {
        particles,
        totals: this.masses.buffer,
        volumes,
        capacities,
        values: this.concentrations,
        ...shape,
        count,
      }),
    };
  }

  stepsAt({ mean }: Pace): { steps: number; isSetByFastest: boolean } {
    return {
      steps: Math.ceil(this.stage.times.length + stepsPerExchange * mean * this.stage.plume.horizon),
      isSetByFastest: false,
    };
  }

  async move(first: number, paces: Pace[], reached: (index: number) => unknown): Promise<MassBudget[]> {
    const { device, exchange } = this.stage;
    exchange.fillCapacities();
    this.launch.prepare();
    device.clear(this.particles.buffer);
    for (const [index, walk] of this.walks.entries()) {
      walk(first);
      this.launch.weigh(0);
      device.clear(this.concentrations);
      this.launch.deposit();
      await reached(index);
      await device.breathe();
    }
    const budgets = await this.masses.read(paces.length, ([stored, entered, left, pumped, decayed]) => ({
      entered,
      stored,
      left,
      pumped,
      decayed,
    }));
    return budgets.flat();
  }

  /** The first realization's particles, with the share of its mass that each has left: 0 when it is not there. */
  async readParticles(): Promise<{ record: number[]; share: number }[]> {
    const [particles] = await this.particles.read(1, (record) => {
      const [mass, entered] = record.slice(positionSize);
      return { record, share: mass > 0 ? mass / entered : 0 };
    });
    return particles;
  }
}

export const randomWalk = defineScheme({
  name: "randomWalk",
  title: "Random walk",
  description: "Particles: no numerical smearing, and no slowing by fast cells, but grainy concentrations.",
  options: {
    particles: z
      .int()
      .min(1)
      .max(1e6)
      .default(10_000)
      .meta({ title: "Particles", description: "In each realization.", typical: [100, 20000] }),
  },
  bind: (stage, { particles }) => new RandomWalk(stage, particles),
});
