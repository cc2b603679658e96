import { openWasmDevice } from "../backend/wasm/device.ts";
import type { Lattice } from "../models/pore/lattice.ts";
import type { PoreInput } from "../models/pore/options.ts";
import { type Experiment, ParticleSystem } from "../models/pore/ParticleSystem.ts";
import { type PoreFrame, simulatePores } from "../models/pore/simulate.ts";

/** Nothing reacts, and the box is closed. */
const inert: Experiment = {
  ...{ diffusion: 0.5, reaction: 0, uptake: 0, solubility: 0, solidVolume: 0.2 },
  ...{ porosity: 0.6, effectiveDiffusion: 0.31, effectiveReaction: 0, effectiveUptake: 0 },
  ends: [],
  initial: () => [0, 0, 0],
};

export async function systemOf(
  lattice: Lattice,
  changes: Partial<Experiment>,
  interval: number,
): Promise<ParticleSystem> {
  return new ParticleSystem(await openWasmDevice("double"), lattice, { ...inert, ...changes }, interval);
}

export async function filmOf(input: PoreInput): Promise<PoreFrame[]> {
  const frames: PoreFrame[] = [];
  for await (const frame of simulatePores(input)) frames.push(frame);
  return frames;
}

/** Diffusion into a clean column that is held at 1 where x = 0, and closed at its other end. */
export function inletSeries(x: number, t: number, length: number, diffusion: number): number {
  let u = 1;
  for (let m = 1; m < 400; m += 2) {
    const wave = (m * Math.PI) / (2 * length);
    u -= (4 / (Math.PI * m)) * Math.exp(-(wave ** 2) * diffusion * t) * Math.sin(wave * x);
  }
  return u;
}
