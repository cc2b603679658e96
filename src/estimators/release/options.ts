import * as z from "zod";
import { type Problem, ScenarioError } from "../../definition/errors.ts";
import { between, whole } from "../../definition/ranges.ts";
import { count, rounded } from "../../definition/wording.ts";
import { stableStep, usualSteps } from "../../models/release/transport.ts";
import { scheduleOf } from "../posterior/chains/driver.ts";
import { caseNames, releaseCases } from "./cases.ts";

export const mostReadings = 4000;
const mostSteps = 5000;
/** Cells × time steps × gradients. */
const mostUpdates = 1e11;

/** Units are the user's. */
const amount = z.number({ error: "must be positive, from 1e-20 to 1e20" }).min(1e-20).max(1e20);
const nonNegative = z.number({ error: "must be from 0 to 1e20" }).min(0).max(1e20);
const signed = z.number({ error: "must be a number from -1e20 to 1e20" }).min(-1e20).max(1e20);

const measurement = z.strictObject({ x: signed, t: signed, value: signed, error: amount.optional() });
export type Measurement = z.output<typeof measurement>;

const settings = z.strictObject({
  ends: z.enum(["open", "clean", "periodic"]),
  length: amount,
  cells: whole(8, 256),
  dispersion: amount,
  velocity: nonNegative,
  rate: nonNegative,
  equilibrium: nonNegative,
  steps: whole(1, mostSteps).optional(),
  observe: z.enum(["curves", "snapshot"]),
  sensors: z.array(signed).min(1, "must list at least one place").max(100, "can list at most 100 places").optional(),
  time: amount.optional(),
  readings: whole(1, mostReadings),
  peak: amount,
  error: amount.optional(),
  smoothing: amount.optional(),
  acceleration: z.enum(["cholesky", "fourier", "none"]),
  chains: whole(2, 16),
  samples: whole(100, 1e7),
  leapfrogs: whole(1, 1000),
  stepSize: amount.optional(),
  jitter: between(0, 0.9),
  seed: whole(0, Number.MAX_SAFE_INTEGER),
  case: z.enum(caseNames).optional(),
  measurements: z
    .array(measurement)
    .min(2, "there must be at least two")
    .max(mostReadings, `there can be at most ${count(mostReadings)}`)
    .optional(),
});

/** What is left out comes from the case, or else from `usual`. */
export const releaseSchema = settings.partial();
export type ReleaseOptions = z.output<typeof settings>;
export type ReleaseInput = Partial<ReleaseOptions>;

const usual = {
  ends: "clean",
  cells: 64,
  rate: 0,
  equilibrium: 0,
  observe: "curves",
  readings: 50,
  peak: 1,
  acceleration: "cholesky",
  chains: 4,
  samples: 2000,
  leapfrogs: 5,
  jitter: 0.5,
  seed: 1,
} satisfies ReleaseInput;

export const releaseNumbers = {
  length: { title: "Length", description: "of the line, which starts at x = 0" },
  cells: { title: "Cells", description: "along the line" },
  dispersion: { title: "Dispersion D", description: "in length² over time" },
  velocity: { title: "Velocity u", description: "of the water, towards larger x" },
  rate: { title: "Reaction rate k", description: "in R = 2k(c² − c_eq²)" },
  equilibrium: { title: "Equilibrium", description: "the concentration c_eq at which the reaction rests" },
  steps: { title: "Time steps", description: "up to the last reading; usually chosen from D, u and the cells" },
  time: { title: "End time", description: "of a twin's readings, or the time of a table that has none" },
  readings: { title: "Readings", description: "that a twin takes at each sensor" },
  peak: { title: "True peak", description: "the height of a twin's release" },
  error: { title: "Error", description: "the standard deviation of a reading that has none of its own" },
  smoothing: { title: "Smoothing γ", description: "the weight of ∫(dq/dx)²dx; usually from the largest reading" },
  chains: { title: "Chains", description: "how many are run" },
  samples: { title: "Samples", description: "kept over all chains, after a warm-up a third as long" },
  leapfrogs: { title: "Leapfrog steps", description: "in a proposal; 1 is Langevin sampling" },
  stepSize: { title: "Step δτ", description: "of the leapfrog; usually tuned to reject a third of the proposals" },
  jitter: { title: "Jitter", description: "the share by which δτ varies at random, against resonance" },
  seed: { title: "Seed", description: "of the chains, and of a twin's noise" },
};
export type ReleaseNumber = keyof typeof releaseNumbers;

/** Measurements take no physics from a case that was not asked for. */
export function withDefaults(input: ReleaseInput): ReleaseInput & Pick<ReleaseOptions, keyof typeof usual> {
  const name = input.case ?? (input.measurements ? undefined : "reactive");
  const given = Object.entries(input).filter(([, value]) => value !== undefined);
  return { ...usual, ...(name && { ...releaseCases[name], case: name }), ...Object.fromEntries(given) };
}

function endTime({ measurements, time = 0 }: ReleaseOptions): number {
  return measurements ? Math.max(...measurements.map(({ t }) => t)) : time;
}

export function stepsOf(options: ReleaseOptions): number {
  return options.steps ?? usualSteps(options, endTime(options));
}

type Faults = Generator<[keyof ReleaseOptions, string]>;

function* dataFaults({ measurements, sensors, observe, readings, length, error }: ReleaseOptions): Faults {
  const isOutside = (x: number): boolean => x < 0 || x > length;
  const line = `outside the line, which runs from 0 to ${rounded(length)}`;
  if (measurements) {
    const outside = measurements.filter(({ x }) => isOutside(x));
    const early = measurements.find(({ t }) => t < 0);
    if (outside.length > 0)
      yield ["measurements", `${count(outside.length)} of them lie ${line}; the first is at x = ${outside[0].x}`];
    if (early) yield ["measurements", `one is at t = ${early.t}, before the release, which is at t = 0`];
    if (measurements.every(({ t }) => t === 0)) yield ["measurements", "all are at t = 0, the time of the release"];
    if (error === undefined && measurements.some((each) => each.error === undefined))
      yield ["error", "must be given, as the standard deviation of a reading"];
  } else if (observe === "curves") {
    if (!sensors) return yield ["sensors", "must be given for breakthrough curves"];
    if (sensors.some(isOutside)) yield ["sensors", `x = ${sensors.find(isOutside)} is ${line}`];
    if (sensors.length * readings > mostReadings)
      yield ["readings", `the sensors can take at most ${count(mostReadings)} in all`];
  }
}

function* schemeFaults(options: ReleaseOptions): Faults {
  const { ends, rate, cells, length, velocity, dispersion, chains, leapfrogs } = options;
  if (ends === "periodic") {
    if (rate > 0) yield ["rate", "must be 0 on a ring, which is solved by Fourier modes. Choose other ends"];
  } else {
    const leastCells = Math.ceil((velocity * length) / dispersion / 2 - 1e-9);
    if (cells < leastCells) {
      const remedy = leastCells > 256 ? "The limit is 256, so shorten the line or raise the dispersion" : "Add cells";
      yield ["cells", `${count(leastCells)} are needed to keep a cell's Péclet number within 2. ${remedy}`];
    }
    const leastSteps = Math.ceil(endTime(options) / stableStep(options) - 1e-9);
    if (stepsOf(options) < leastSteps) yield ["steps", `${count(leastSteps)} are needed for stability`];
    if (stepsOf(options) > mostSteps) {
      const remedy = "Check that the times count from the release, in the velocity's unit";
      yield ["steps", `${count(stepsOf(options))} are needed, and the limit is ${count(mostSteps)}. ${remedy}`];
    }
  }
  const { warmUp, length: turns } = scheduleOf(options);
  const updates = chains * (warmUp + turns) * leapfrogs * cells * (rate > 0 ? stepsOf(options) : cells);
  if (updates > mostUpdates)
    yield ["samples", `this run would take ${updates.toExponential(1)} cell updates, and the limit is 1e+11`];
}

export function releaseProblems(input: unknown): Problem[] {
  const { data, error } = releaseSchema.safeParse(input);
  if (error) return error.issues.slice(0, 1).map(({ path, message }) => ({ path: path.map(String), message }));
  const merged = withDefaults(data);
  const lacking = (["length", "dispersion", "velocity"] as const).filter((key) => merged[key] === undefined);
  if (lacking.length > 0) return lacking.map((key) => ({ path: [key], message: "must be given with measurements" }));
  const options = settings.parse(merged);
  return [...dataFaults(options), ...schemeFaults(options)].map(([key, message]) => ({ path: [key], message }));
}

export function parseRelease(input: ReleaseInput): ReleaseOptions {
  const problems = releaseProblems(input);
  if (problems.length > 0) throw new ScenarioError(problems);
  return settings.parse(withDefaults(input));
}
