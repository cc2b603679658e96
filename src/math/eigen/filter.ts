import { scale } from "../vectors.ts";
import { probe } from "./basis.ts";
import { Lanczos } from "./lanczos.ts";
import { advanceTogether, type BlockOperator } from "./operator.ts";

/** A function of a matrix: it has the same eigenvectors, the leading ones in the same order, and a norm near 1. */
export interface Filter {
  operator: BlockOperator;
  /** The eigenvalue of the matrix that a leading one of the filter stands for. */
  original(value: number): number;
}

const surveySteps = 40;
/** A filter lifts the largest eigenvalue cosh(steepness) times above the unwanted ones, and rounding errors with it. */
const bestSteepness = 4;
const largestSteepness = 11;
const largestDegree = 200;

/**
 * Where the leading eigenvalues of a positive semi-definite matrix crowd together, Lanczos needs a huge basis.
 * A Chebyshev polynomial that stays small below them spreads them out. Elsewhere, scaling is all that is needed.
 */
export function filterFor(operator: BlockOperator, count: number): Filter {
  const { top, floor } = survey(operator, count);
  const rate = floor > 0 && floor < top ? Math.acosh((2 * top) / floor - 1) : Infinity;
  const degree = Math.min(largestDegree, Math.max(2, Math.round(bestSteepness / rate)));
  if (degree * rate <= largestSteepness) return chebyshevFilter(operator, floor, degree, Math.cosh(degree * rate));
  const norm = top > 0 ? top : 1;
  return {
    operator: { ...operator, multiply: (parts) => operator.multiply(parts).map((part) => scale(part, 1 / norm)) },
    original: (value) => value * norm,
  };
}

/** Estimates the largest eigenvalue, and a floor well below the wanted ones: Ritz weights sample the spectrum. */
function survey(operator: BlockOperator, count: number): { top: number; floor: number } {
  const processes = operator.sizes.map((size) => new Lanczos(probe(0, size), []));
  advanceTogether(operator, processes, surveySteps);
  let [top, floor] = [0, Infinity];
  for (const [block, process] of processes.entries()) {
    const ritzValues = process.ritzValues();
    // More eigenvalues lie above a Ritz value than the weights before it stand for; the margin covers chance.
    const wantedShare = (1.5 * count + 60) / processes.length / operator.sizes[block];
    let passed = 0;
    for (let share = 0; share < wantedShare && passed < ritzValues.length; ) share += ritzValues[passed++].weight;
    top = Math.max(top, ritzValues[0].value);
    floor = Math.min(floor, ritzValues[passed]?.value ?? 0);
  }
  return { top, floor };
}

function chebyshevFilter(operator: BlockOperator, floor: number, degree: number, gain: number): Filter {
  const multiply = (parts: Float64Array[]): Float64Array[] => {
    let [previous, current] = [parts, parts];
    for (let order = 1; order <= degree; order++) {
      const next = operator.multiply(current);
      // T₁ = x and Tₙ = 2x·Tₙ₋₁ − Tₙ₋₂, where x maps [0, floor] to [−1, 1].
      const [ofCurrent, ofPrevious] = order === 1 ? [1, 0] : [2, 1];
      next.forEach((part, block) => {
        const [now, before] = [current[block], previous[block]];
        for (let i = 0; i < part.length; i++) {
          part[i] = ofCurrent * ((2 / floor) * part[i] - now[i]) - ofPrevious * before[i];
        }
      });
      [previous, current] = [current, next];
    }
    return current.map((part) => scale(part, 1 / gain));
  };
  const original = (value: number): number => {
    if (!(value * gain > 1)) throw new Error("The eigenvalue filter damped a wanted eigenvalue");
    return (floor * (1 + Math.cosh(Math.acosh(value * gain) / degree))) / 2;
  };
  return { operator: { ...operator, multiply }, original };
}
