import { openWasmDevice, type WasmDevice } from "../../backend/wasm/device.ts";
import { ScenarioError } from "../../definition/errors.ts";
import { calibrationWarnings, type Errors, errorsOf, runWarnings } from "./accuracy.ts";
import { type Calibration, calibrate } from "./calibration.ts";
import { grainMap, porosityOf } from "./grains.ts";
import { latticeOf } from "./lattice.ts";
import {
  coarseSpacing,
  fineCells,
  mostUpdates,
  type PoreInput,
  type PoreOptions,
  parsePores,
  type Scale,
  scalesOf,
  tooLong,
} from "./options.ts";
import { type Experiment, ParticleSystem } from "./ParticleSystem.ts";
import { type State, stateOf } from "./profiles.ts";

export interface PoreRun extends State {
  model: Scale;
  particles: number;
  /** Up to now. The seconds are by the clock, and leave out the calibration. */
  steps: number;
  seconds: number;
  /** If the all-pore model runs beside this one. */
  errors?: Errors;
}

export interface PoreFrame {
  time: number;
  /** The middles of the profiles' slices, and the columns and rows of the maps. */
  x: number[];
  cells: [number, number];
  /** Of the clean packing, as its particles resolve it. */
  porosity: number;
  /** The all-pore model needs none. */
  calibration?: Calibration;
  runs: PoreRun[];
  warnings: string[];
}

function experimentOf(options: PoreOptions, porosity: number, calibration?: Calibration): Experiment {
  const mixes = options.start === "mixing";
  // A slice that lies across the middle starts with both.
  const west = (x: number, spacing: number): number =>
    Math.min(1, Math.max(0, (options.length / 2 - x) / spacing + 0.5));
  return {
    ...options,
    porosity,
    effectiveDiffusion: calibration?.effectiveDiffusion.value ?? 0,
    effectiveReaction: calibration?.effectiveReaction.value ?? 0,
    effectiveUptake: calibration?.effectiveUptake.value ?? 0,
    ends: mixes ? [[1], [undefined, 1]] : [[1]],
    initial: ({ x, spacing }) => (mixes ? [west(x, spacing), 1 - west(x, spacing), 0] : [0, 0, 0]),
  };
}

async function* framesOn(device: WasmDevice, options: PoreOptions): AsyncGenerator<PoreFrame> {
  const { time, frames, coarsening } = options;
  const grains = grainMap(options);
  const [porosity, cells] = [porosityOf(grains), fineCells(options)];
  const calibration = options.model === "pore" ? undefined : calibrate(options, grains);
  const experiment = experimentOf(options, porosity, calibration);
  const x = Array.from({ length: cells[0] / coarsening }, (_, slice) => (slice + 0.5) * coarseSpacing(options));
  const models = scalesOf(options);
  const systems = models.map(
    (model) => new ParticleSystem(device, latticeOf(model, options, grains), experiment, time / frames),
  );
  // Only now are the steps of the continuum known.
  const updates = Math.max(...systems.map(({ steps, lattice }) => frames * steps * lattice.kinds.length));
  if (updates > mostUpdates) throw new ScenarioError([{ path: ["time"], message: tooLong(updates) }]);

  let before: PoreRun[] = [];
  for (let frame = 0; frame <= frames; frame++) {
    const runs: PoreRun[] = [];
    for (const [k, system] of systems.entries()) {
      const start = performance.now();
      if (frame > 0) await system.advance();
      const seconds = (before[k]?.seconds ?? 0) + (performance.now() - start) / 1000;
      const state = stateOf(system.lattice, await system.contents(), options, porosity);
      const errors = runs[0]?.model === "pore" ? errorsOf(state, runs[0], before[k]?.errors) : undefined;
      const particles = system.lattice.kinds.length;
      runs.push({ model: models[k], particles, steps: frame * system.steps, seconds, errors, ...state });
    }
    const warnings = [
      ...calibrationWarnings(calibration),
      ...runs.flatMap((run) => [...runWarnings(run.model, run, porosity, options)]),
    ];
    yield { time: (time * frame) / frames, x, cells, porosity, calibration, runs, warnings };
    before = runs;
  }
}

/** Reaction and precipitation among grains, frame by frame from time 0. Leaving the loop stops the run. */
export async function* simulatePores(
  input: PoreInput = {},
  { signal }: { signal?: AbortSignal } = {},
): AsyncGenerator<PoreFrame> {
  const options = parsePores(input);
  signal?.throwIfAborted();
  const device = await openWasmDevice("double", signal);
  try {
    yield* framesOn(device, options);
  } finally {
    device.dispose();
  }
}
