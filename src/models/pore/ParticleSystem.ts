import { type DeviceBuffer, type Launch, upload } from "../../backend/device.ts";
import type { WasmDevice } from "../../backend/wasm/device.ts";
import { chargeSolids, convert, reservesOf } from "./conversion.ts";
import { type Column, darcy, isOpen, type Lattice, perParticle } from "./lattice.ts";
import { type Ends, type Medium, type Pairs, pairsOf, totalWeights } from "./pairs.ts";
import { Surfaces } from "./Surfaces.ts";

export interface Experiment extends Medium {
  solubility: number;
  solidVolume: number;
  /** For A, B and C. */
  ends: Ends[];
  initial: (column: Column) => number[];
}

export interface Contents {
  /** A, B and C. A solid keeps those that it had as a fluid, and gives them back if it dissolves. */
  solutes: Float64Array[];
  /** Precipitate, as a share of each particle's volume. */
  deposit: Float64Array;
}

const stepsBetweenConversions = 8;

/** The paper's limit without its term for the surface, and short enough that no concentration turns negative. */
function longestStep(lattice: Lattice, pairs: Pairs, medium: Medium): number {
  const totals = totalWeights(pairs);
  const rates = perParticle(lattice, (kind, { spacing }) =>
    kind === darcy
      ? Math.max(medium.effectiveDiffusion / spacing ** 2, medium.effectiveReaction)
      : Math.max(medium.diffusion / spacing ** 2, medium.reaction),
  );
  return rates.reduce((step, rate, p) => Math.min(step, 0.25 / rate, 0.5 / totals[p]), Infinity);
}

function reflectionsOf({ mirrors }: Pairs, ends: Ends[]): number[] {
  return mirrors.flatMap(({ end }) => {
    const held = [0, 1, 2, 3].map((solute) => ends[solute]?.[end]);
    return [...held.map((value) => (value === undefined ? 1 : -1)), ...held.map((value = 0) => 2 * value)];
  });
}

/**
 * Fluid, solid and Darcy particles under one set of equations. The device must have double precision.
 * @internal
 */
export class ParticleSystem {
  /** For each call of `advance`. */
  readonly steps: number;
  private readonly surfaces: Surfaces;
  private readonly buffers: Record<"state" | "uptake" | "reserve" | "deposit", DeviceBuffer>;
  private readonly launch: Launch;
  private readonly buried: Float64Array;
  private reserve: Float64Array;

  constructor(
    private readonly device: WasmDevice,
    readonly lattice: Lattice,
    private readonly experiment: Experiment,
    interval: number,
  ) {
    const { porosity, solidVolume, solubility, reaction, effectiveReaction, initial, ends } = experiment;
    const pairs = pairsOf(lattice, experiment);
    const [particles, mirrors] = [lattice.kinds.length, pairs.mirrors.length];
    const integers = (values: ArrayLike<number>): DeviceBuffer<"integer"> => {
      const buffer = device.allocate(values.length, "integer");
      device.write(buffer, values);
      return buffer;
    };
    const byKind = (inPores: number, inContinuum: number): DeviceBuffer =>
      upload(
        device,
        perParticle(lattice, (kind) => (kind === darcy ? inContinuum : inPores)),
      );

    this.steps = Math.ceil(interval / longestStep(lattice, pairs, experiment));
    this.surfaces = new Surfaces(lattice);
    this.buried = new Float64Array(4 * particles);
    this.reserve = new Float64Array(particles);
    const state = new Float64Array(4 * (particles + mirrors));
    for (const column of lattice.columns)
      for (let p = column.first; p < column.first + column.rows; p++)
        if (isOpen(lattice.kinds[p])) state.set([...initial(column), 1], 4 * p);
    const [uptake, reserve, deposit] = [0, 1, 2].map(() => device.allocate(particles));
    this.buffers = { state: upload(device, state), uptake, reserve, deposit };
    this.launch = device.bind("stepParticles", {
      ...this.buffers,
      next: device.allocate(4 * particles),
      starts: integers(pairs.starts),
      neighbours: integers(pairs.neighbours),
      weights: upload(device, pairs.weights),
      sources: integers(pairs.mirrors.map(({ source }) => source)),
      reflections: upload(device, reflectionsOf(pairs, ends)),
      reaction: byKind(reaction, effectiveReaction),
      gain: byKind(solidVolume, porosity * solidVolume),
      ...{ particles, mirrors, solubility, dt: interval / this.steps },
    });
    this.writeUptake();
  }

  /** By one interval. */
  async advance(): Promise<void> {
    for (let left = this.steps; left > 0; left -= stepsBetweenConversions) {
      this.launch(Math.min(left, stepsBetweenConversions));
      await this.settle();
    }
  }

  async contents(): Promise<Contents> {
    const state = await this.device.read(this.buffers.state);
    const deposit = (await this.device.read(this.buffers.deposit)) as Float64Array;
    const solutes = [0, 1, 2].map((solute) =>
      deposit.map((_, p) => state[4 * p + solute] + this.buried[4 * p + solute]),
    );
    return { solutes, deposit };
  }

  private async settle(): Promise<void> {
    const { device, buffers, surfaces } = this;
    const deposit = (await device.read(buffers.deposit)) as Float64Array;
    const dissolves = this.experiment.solubility > 0;
    if (dissolves) chargeSolids(surfaces, deposit, this.reserve);
    const turned = convert(surfaces, deposit);
    device.write(buffers.deposit, deposit);
    if (dissolves) {
      this.reserve = reservesOf(surfaces, deposit);
      device.write(buffers.reserve, this.reserve);
    }
    if (turned.length === 0) return;

    const state = await device.read(buffers.state);
    for (const p of turned)
      for (let k = 4 * p; k < 4 * p + 4; k++) [state[k], this.buried[k]] = [this.buried[k], state[k]];
    device.write(buffers.state, state);
    this.writeUptake();
  }

  private writeUptake(): void {
    const { uptake, effectiveUptake } = this.experiment;
    const rates = this.surfaces.specificSurface();
    for (let p = 0; p < rates.length; p++)
      rates[p] = this.lattice.kinds[p] === darcy ? effectiveUptake : uptake * rates[p];
    this.device.write(this.buffers.uptake, rates);
  }
}
