import { ScenarioError } from "../../definition/errors.ts";
import { Rosenbrock } from "../../models/release/Rosenbrock.ts";
import { ringTransport } from "../../models/release/ring.ts";
import { type Probe, placesOf, type Transport } from "../../models/release/transport.ts";
import { Stream } from "../posterior/chains/stream.ts";
import { type Measurement, type ReleaseOptions, stepsOf } from "./options.ts";

export type Reading = Required<Measurement>;

export interface ReleaseProblem {
  options: ReleaseOptions;
  readings: Reading[];
  smoothing: number;
  transport: Transport;
  /** Only a twin knows it. */
  truth?: Float64Array;
}

export function transportOf(options: ReleaseOptions, probes: Probe[], refinement = 1): Transport {
  if (options.ends === "periodic") return ringTransport(options, probes);
  return new Rosenbrock(options, probes, refinement * stepsOf(options));
}

/** Two pulses on the equilibrium, in the upstream half. */
function trueRelease(options: ReleaseOptions): Float64Array {
  const { length, peak, equilibrium } = options;
  const pulse = (x: number, middle: number, width: number): number =>
    Math.exp(-0.5 * ((x / length - middle) / width) ** 2);
  return Float64Array.from(
    placesOf(options),
    (x) => equilibrium + peak * (pulse(x, 0.45, 0.09) + 0.4 * pulse(x, 0.2, 0.06)),
  );
}

function twinProbes(options: ReleaseOptions): Probe[] {
  const { observe, sensors = [], readings, time = 0 } = options;
  if (observe === "snapshot") return placesOf(options).map((x) => ({ x, t: time }));
  // At the middles of equal intervals, a sum of squared misfits is the midpoint rule for the papers' integral.
  return sensors.flatMap((x) => Array.from({ length: readings }, (_, k) => ({ x, t: ((k + 0.5) * time) / readings })));
}

/** Lets the release wander by four times the largest reading over the length, since dispersion has lowered its peak. */
function usualSmoothing({ length }: ReleaseOptions, readings: Reading[]): number {
  const largest = Math.max(
    ...readings.map(({ value }) => Math.abs(value)),
    Math.min(...readings.map(({ error }) => error)),
  );
  return length / (2 * (4 * largest) ** 2);
}

function twinOf(options: ReleaseOptions): { truth: Float64Array; measurements: Measurement[] } {
  const { seed, error = 0 } = options;
  const [truth, probes] = [trueRelease(options), twinProbes(options)];
  // Finer steps than the inversion's, which must not profit from sharing their error.
  const exact = transportOf(options, probes, 2).predict(truth);
  if (!exact.every(Number.isFinite))
    throw new ScenarioError([{ path: ["steps"], message: "are too few for so fast a reaction" }]);
  const noise = new Stream(seed);
  return { truth, measurements: probes.map((probe, k) => ({ ...probe, value: exact[k] + error * noise.normal() })) };
}

export function problemOf(options: ReleaseOptions): ReleaseProblem {
  const { truth, measurements } = options.measurements
    ? { truth: undefined, measurements: options.measurements }
    : twinOf(options);
  const readings = measurements.map((each) => ({ ...each, error: each.error ?? options.error ?? Number.NaN }));
  const smoothing = options.smoothing ?? usualSmoothing(options, readings);
  return { options, readings, smoothing, transport: transportOf(options, readings), truth };
}
