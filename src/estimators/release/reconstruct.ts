import { rounded } from "../../definition/wording.ts";
import { sumOf } from "../../math/numbers.ts";
import { placesOf } from "../../models/release/transport.ts";
import type { ChainDiagnostics } from "../posterior/chains/diagnostics.ts";
import { scheduleOf, sweeps } from "../posterior/chains/driver.ts";
import { ChainLog, chainWarnings } from "../posterior/chains/log.ts";
import { streamsOf } from "../posterior/chains/stream.ts";
import { energyOf, findMode, type Level, quadraticEnergy } from "./energy.ts";
import { hybridKernel, startOf } from "./kernel.ts";
import { parseRelease, type ReleaseInput, type ReleaseOptions } from "./options.ts";
import { problemOf, type Reading } from "./problem.ts";
import { reviewMode } from "./review.ts";

/** The 5% and 95% quantiles. */
interface Band {
  low: number[];
  high: number[];
}

interface ReleaseProfile extends Band {
  x: number[];
  mean: number[];
  standardDeviation: number[];
  /** Of the mean, allowing for autocorrelation. */
  standardError: number[];
  effectiveSamples: number[];
  rHat: number[];
  mostProbable: number[];
  truth?: number[];
}

export interface ReleaseResult {
  /** With the defaults and the smoothing filled in, and without the measurements. */
  options: ReleaseOptions;
  /** The concentration at time 0. */
  release: ReleaseProfile;
  /** ∫q dx of a twin's release. */
  trueMass?: number;
  readings: Reading[];
  /** At each reading: what the most probable release gives, and the posterior's band, which leaves out the error. */
  fit: Band & { mostProbable: number[]; misfit: number };
  /** It watches the mass, the energy H and the cell that mixes worst. `converged` is of all cells. */
  chains: ChainDiagnostics;
  warnings: string[];
}

export interface ReleaseUpdate {
  share: number;
  /** Samples so far, over all chains. */
  kept: number;
  done: boolean;
  /** Only now and then, and always in the last. */
  result?: ReleaseResult;
}

/** The bands come from about so many states, evenly thinned. */
const [statesForRelease, statesForFit] = [4000, 400];

function bandOf(samples: Float64Array[]): Band {
  const sorted = Array.from(samples[0], (_, i) => Float64Array.from(samples, (sample) => sample[i]).sort());
  const quantile = (share: number): number[] => sorted.map((values) => values[Math.floor(share * values.length)]);
  return { low: quantile(0.05), high: quantile(0.95) };
}

/** The posterior of a release as the chains go. The last update is `done`; leaving the loop stops the run. */
export async function* streamRelease(input: ReleaseInput = {}): AsyncGenerator<ReleaseUpdate> {
  const options = parseRelease(input);
  const problem = problemOf(options);
  const { readings, smoothing, truth, transport } = problem;
  const mode = findMode(problem);
  const review = reviewMode(problem, mode);
  const energy = options.rate > 0 ? energyOf(problem) : quadraticEnergy(mode);

  const x = placesOf(options);
  const massOf = (release: Float64Array): number => (sumOf(release) * options.length) / x.length;
  const [schedule, streams] = [scheduleOf(options), streamsOf(options.seed, options.chains)];
  const names = ["mass", "energy H", ...x.map((at) => `release at x = ${rounded(at, 4)}`)];
  const log = new ChainLog<Level>(schedule, names, ({ at, value }) => [massOf(at), value, ...at]);
  const [releases, fits]: Float64Array[][] = [[], []];

  function resultOf(done: boolean): ReleaseResult {
    const chains = log.diagnostics();
    const [mass, energies, ...cells] = chains.watched;
    const slowest = cells.reduce((a, b) => (b.effectiveSamples < a.effectiveSamples ? b : a));
    return {
      options: { ...options, smoothing, measurements: undefined },
      release: {
        x,
        mean: cells.map(({ mean }) => mean),
        standardDeviation: cells.map(({ variance }) => Math.sqrt(variance)),
        standardError: cells.map(({ standardError }) => standardError),
        effectiveSamples: cells.map(({ effectiveSamples }) => effectiveSamples),
        rHat: cells.map(({ rHat }) => rHat),
        ...bandOf(releases),
        mostProbable: [...mode.at],
        truth: truth && [...truth],
      },
      trueMass: truth && massOf(truth),
      readings,
      fit: { ...bandOf(fits), mostProbable: [...transport.predict(mode.at)], misfit: review.misfit },
      chains: { ...chains, watched: [mass, energies, slowest] },
      warnings: [...review.warnings, ...(done ? chainWarnings(chains) : [])],
    };
  }

  const starts = streams.map((stream) => startOf(energy, mode, stream));
  // A result costs more than many turns do, so they come ever more rarely.
  let nextResult = 20;
  for await (const sweep of sweeps(hybridKernel(energy, mode, options), starts, streams, schedule)) {
    const { share, done, moves } = sweep;
    log.add(sweep);
    const turn = sweep.index - schedule.warmUp;
    const isKept = (states: number): boolean => turn >= 0 && turn % Math.ceil(options.samples / states) === 0;
    if (isKept(statesForRelease)) releases.push(...moves.map(({ state }) => state.at));
    if (isKept(statesForFit)) fits.push(...moves.map(({ state }) => transport.predict(state.at)));
    if (!sweep.isDue) continue;
    const reports = done || turn >= nextResult;
    if (reports) nextResult = 2 * turn;
    yield { share, kept: Math.max(0, turn + 1) * options.chains, done, result: reports ? resultOf(done) : undefined };
  }
}

/** The posterior of a release, once the chains have ended. Rejects with a `ScenarioError` for bad input. */
export async function reconstructRelease(
  input: ReleaseInput = {},
  { signal }: { signal?: AbortSignal } = {},
): Promise<ReleaseResult> {
  signal?.throwIfAborted();
  let last: ReleaseUpdate | undefined;
  for await (last of streamRelease(input)) {
    // Only a turn of the event loop lets an abort be heard.
    if (signal) await new Promise((resolve) => setTimeout(resolve));
    signal?.throwIfAborted();
  }
  return last?.result as ReleaseResult;
}
