import { minimize } from "../../math/minimize.ts";
import { porosityOf } from "./grains.ts";
import { darcy, fluid, type Lattice, latticeOf, layParticles } from "./lattice.ts";
import { type coefficientNames, fineCells, type PoreOptions } from "./options.ts";
import { pairsOf } from "./pairs.ts";
import { Surfaces } from "./Surfaces.ts";
import { SteadySolver } from "./steady.ts";

interface Coefficient {
  value: number;
  /** The root mean square misfit over that of the pore-scale profile. A coefficient that was given has none. */
  misfit?: number;
}

export type Calibration = Record<(typeof coefficientNames)[number], Coefficient>;

/** A fit may be this many times its first guess, or this many times less. */
const widestRatio = 1000;

/** Sums over y, and how many fluid particles each is of. */
function columnSums({ columns, kinds }: Lattice, values: Float64Array): { sum: number; open: number }[] {
  return columns.map(({ first, rows }) => {
    const open = Array.from({ length: rows }, (_, row) => first + row).filter((p) => kinds[p] === fluid);
    return { sum: open.reduce((sum, p) => sum + values[p], 0), open: open.length };
  });
}

interface Target {
  /** At the pore scale. */
  values: Float64Array;
  /** In the continuum, for each column. */
  profile: (coefficient: number) => ArrayLike<number>;
  guess: number;
  most?: number;
  /** For a rate: what reacts in each pore particle. A slow rate leaves no mark on a profile, but decides this total. */
  turnover?: Float64Array;
}

/** The coefficient whose profile is nearest to the pore-space averages. */
function bestFit(
  pores: Lattice,
  { values, profile, guess, most = widestRatio * guess, turnover }: Target,
): Coefficient {
  const sums = columnSums(pores, values);
  const distance = (to: ArrayLike<number>): number =>
    sums.reduce((total, { sum, open }, i) => total + (open && open * (sum / open - to[i]) ** 2), 0);
  const size = distance(sums.map(() => 0));
  const reacted = turnover && columnSums(pores, turnover).reduce((total, { sum }) => total + sum, 0);
  function objective([logarithm]: number[]): number {
    const coefficient = Math.exp(logarithm);
    const fitted = profile(coefficient);
    const total = coefficient * sums.reduce((sum, { open }, i) => sum + open * fitted[i], 0);
    return distance(fitted) / size + (reacted ? Math.log(total / reacted) ** 2 : 0);
  }
  const bounds = [{ low: Math.log(guess / widestRatio), high: Math.log(most), step: 0.3 }];
  const value = Math.exp(minimize(objective, [[Math.log(guess)]], { bounds, tolerance: 1e-9, descents: 1 }).at[0]);
  return { value, misfit: Math.sqrt(distance(profile(value)) / size) };
}

/** s times the Laplace transform of the series for diffusion from an inlet into a closed column. */
export function transformedSeries(x: number, length: number, diffusion: number, s: number): number {
  const rate = Math.sqrt(s / diffusion);
  return (Math.exp(-rate * x) + Math.exp(-rate * (2 * length - x))) / (1 + Math.exp(-2 * rate * length));
}

/** Fits the continuum to the clean packing, one coefficient after another. Those that the options give are kept. */
export function calibrate(options: PoreOptions, grains: Uint8Array): Calibration {
  const { length, spacing, diffusion, reaction, uptake } = options;
  const porosity = porosityOf(grains);
  const pores = latticeOf("pore", options, grains);
  const inPores = new SteadySolver(pairsOf(pores, { diffusion, porosity, effectiveDiffusion: diffusion }));
  const unlessGiven = (name: keyof Calibration, fitted: () => Coefficient): Coefficient =>
    options[name] === undefined ? fitted() : { value: options[name] };

  const effectiveDiffusion = unlessGiven("effectiveDiffusion", () => {
    // One steady solve stands for a whole run, weighted towards the time in which the solute crosses half the box.
    const s = (2 * diffusion) / length ** 2;
    const series = (value: number): number[] => pores.columns.map(({ x }) => transformedSeries(x, length, value, s));
    return bestFit(pores, { values: inPores.linear([1], inPores.uniform(s)), profile: series, guess: diffusion });
  });

  const line = layParticles(spacing, { cells: [fineCells(options)[0], 1], sizeAt: () => 1, kindAt: () => darcy });
  const inLine = new SteadySolver(pairsOf(line, { diffusion, porosity, effectiveDiffusion: effectiveDiffusion.value }));
  const excess = inLine.excess();
  let overlap: Float64Array | undefined;
  const overlapInPores = (): Float64Array => (overlap ??= inPores.overlap(inPores.excess(), reaction));
  const madeInPores = (): Float64Array => overlapInPores().map((ab) => reaction * ab);

  const effectiveReaction = unlessGiven("effectiveReaction", () =>
    bestFit(pores, {
      values: overlapInPores(),
      turnover: madeInPores(),
      profile: (rate) => inLine.overlap(excess, rate),
      guess: reaction,
      // Grains do not speed up a reaction. A fit that asks for more has failed, and would only shorten the step.
      most: 2 * reaction,
    }),
  );
  const effectiveUptake = unlessGiven("effectiveUptake", () => {
    const decay = new Surfaces(pores).specificSurface().map((surface) => uptake * surface);
    const product = inPores.linear([0, 0], decay, madeInPores());
    const made = inLine.overlap(excess, effectiveReaction.value).map((ab) => effectiveReaction.value * ab);
    return bestFit(pores, {
      values: product,
      turnover: product.map((c, p) => decay[p] * c),
      profile: (rate) => inLine.linear([0, 0], inLine.uniform(rate), made),
      // The surface's own rate, in series with diffusion across a pore.
      guess: 1 / (options.radius / uptake + options.radius ** 2 / diffusion),
    });
  });
  return { effectiveDiffusion, effectiveReaction, effectiveUptake };
}
