// The low-order approximation: pore volume and injected volume are lognormal, each with its own mean and variance.
import { percent } from "../../../../definition/shares.ts";
import { cellCentre } from "../../../../math/grid.ts";
import { normalCdf } from "../../../../math/normal.ts";
import { sumOf } from "../../../../math/numbers.ts";
import { movableShare } from "../../../../models/columnFlood/fluids.ts";
import { porosityLaw, rateLaw, rateVariance } from "../../../../models/columnFlood/laws.ts";
import type { ColumnFlood } from "../../../../models/columnFlood/schema.ts";
import type { Frame } from "./frames.ts";
import type { Findings, Question } from "./question.ts";

const farthestScore = 7;
const nodes = 256;
/** Coefficients of variation up to which chances are good to about 0.03: see docs/methods/estimators/saturation-cdf.md. */
const ranges = { porosity: 0.15, rate: 0.8 };

/** A signed number whose size is lognormal. */
interface Pace {
  median: number;
  /** Of the logarithm. */
  deviation: number;
}

/** Visits nodes between two scores of a normal law, with weights that add up to its chance there. */
function overScores(low: number, high: number, visit: (score: number, weight: number) => void): void {
  const scores = Array.from({ length: nodes }, (_, node) => low + ((high - low) * (node + 0.5)) / nodes);
  const densities = scores.map((score) => Math.exp((-score * score) / 2));
  const scale = (chanceBelow(high) - chanceBelow(low)) / sumOf(densities);
  for (const [node, score] of scores.entries()) visit(score, scale * densities[node]);
}

function chanceBelow(score: number): number {
  return Math.abs(score) < farthestScore ? normalCdf(score) : Number(score > 0);
}

/** The variance over the squared mean, of a function of a Gaussian number. */
function relativeVariance(law: (deviation: number) => number, mean: number, variance: number): number {
  let sum = 0;
  overScores(-farthestScore, farthestScore, (score, weight) => {
    sum += weight * (law(Math.sqrt(variance) * score) / mean - 1) ** 2;
  });
  return variance && sum;
}

/** The share of its variance that a process of exponential covariance keeps when averaged over so many lengths. */
function keptByAveraging(lengths: number): number {
  return lengths < 1e-5 ? 1 : (2 * (lengths + Math.expm1(-lengths))) / lengths ** 2;
}

export class LognormalPaces {
  readonly relativeVariances: Record<keyof typeof ranges, number>;

  constructor(private readonly model: ColumnFlood) {
    const { porosity, randomPorosity, rate, randomRate } = model;
    this.relativeVariances = {
      porosity: relativeVariance(porosityLaw(model), porosity, randomPorosity?.variance ?? 0),
      rate:
        randomRate && randomRate.law !== "square"
          ? randomRate.variation ** 2
          : relativeVariance(rateLaw(model), rate, rateVariance(model)),
    };
  }

  /** At a signed distance from the interface. */
  at(distance: number, time: number): Pace {
    const [model, { porosity, rate }] = [this.model, this.relativeVariances];
    const { randomPorosity, randomRate } = model;
    const memory = randomRate && "correlationTime" in randomRate ? randomRate.correlationTime : Infinity;
    const ofPores = Math.log1p(porosity * keptByAveraging(Math.abs(distance) / (randomPorosity?.length ?? 1)));
    const ofWater = Math.log1p(rate * keptByAveraging(time / memory));
    const ofMeans = (movableShare(model) * model.porosity * distance) / time || 0;
    return { median: ofMeans * Math.exp((ofWater - ofPores) / 2), deviation: Math.sqrt(ofPores + ofWater) };
  }
}

/** A pace rises with its score on either side of the interface. */
function scoreOf({ median, deviation }: Pace, speed: number): number {
  const score = (Math.sign(median) * Math.log(Math.max(0, speed / median))) / deviation;
  return Math.max(-farthestScore, Math.min(farthestScore, score));
}

function isCertain({ median, deviation }: Pace): boolean {
  return deviation === 0 || median === 0 || !Number.isFinite(median);
}

function addLaw(frame: Frame, cell: number, pace: Pace): void {
  const { profile } = frame;
  const scores = profile.speeds.map((speed) => scoreOf(pace, speed));
  let before = 0;
  for (const [level, score] of scores.entries()) {
    const below = chanceBelow(-score);
    frame.chances[cell * scores.length + level] = below - before;
    before = below;
  }
  frame.addMoments(cell, profile.waves.top, 1 - before);
  const [low, high] = [scores[scores.length - 1], scores[0]];
  if (low === high) return;
  overScores(low, high, (score, weight) => {
    const value = pace.median * Math.exp(Math.sign(pace.median) * pace.deviation * score);
    frame.addMoments(cell, profile.saturationAt(value), weight);
  });
}

function rangeWarnings({ randomRate }: ColumnFlood, { relativeVariances }: LognormalPaces): string[] {
  return (["porosity", "rate"] as const)
    .filter((input) => relativeVariances[input] > 1.001 * ranges[input] ** 2)
    .filter((input) => input === "porosity" || randomRate?.law !== "constant")
    .map(
      (input) =>
        `The ${input}'s standard deviation is ${percent(Math.sqrt(relativeVariances[input]))} of its mean, and a lognormal travel time ` +
        `holds to about ${percent(ranges[input])}: beyond that, two moments do not fix its shape. Use "columnLaw": "drawn".`,
    );
}

/** Fills the frames, and yields the share that is done. */
export function* byMoments({ model, grid, frames, walls, lastTime }: Question): Generator<number, Findings> {
  const [paces, start] = [new LognormalPaces(model), model.interface ?? grid.origin[0]];
  for (const [index, frame] of frames.entries()) {
    for (let cell = 0; cell < frame.cells; cell++) {
      const pace = paces.at(cellCentre(grid, [frame.firstCell + cell, 0])[0] - start, frame.time);
      if (isCertain(pace)) frame.addPace(cell, pace.median, 1);
      else addLaw(frame, cell, pace);
      yield (index + cell / frame.cells) / frames.length;
    }
  }
  // Two moments say nothing of the walls together, so this is a bound.
  const wallChance = walls.reduce((sum, { distance, speed }) => {
    const pace = paces.at(distance, lastTime);
    return sum + (isCertain(pace) ? Number(pace.median < speed) : chanceBelow(scoreOf(pace, speed)));
  }, 0);
  return { wallChance: Math.min(1, wallChance), figures: {}, warnings: rangeWarnings(model, paces) };
}
