import type { Point } from "../../../../math/grid.ts";
import { largestSize } from "../../../../math/numbers.ts";
import { dot } from "../../../../math/vectors.ts";
import type { FirstOrder, Functional } from "../../moments/covariance/firstOrder.ts";
import { variancesOf } from "../../moments/covariance/logK.ts";
import { between, type Work } from "../../moments/covariance/progress.ts";
import type { LogMoments } from "./equation.ts";
import { flowFunctional, type TimeField } from "./timeField.ts";

interface TimeMoments {
  /** Of ln τ from each group of starts, with its covariance with `rate`, and ⟨v′τ′⟩/v there. */
  times: (LogMoments & { withRate: number; lag: number; time: number })[];
  /** Of the logarithm of a rate, over that of the mean aquifer. */
  rate: LogMoments;
}

interface TimeTask {
  /** For each time: the points over which it is averaged. */
  starts: Point[][];
  order: number;
  logRate?: Functional;
}

/** Solves × cells between two reports of progress. */
const workOfAStep = 2 ** 18;

function applied({ columns, weights }: Functional, flows: Float64Array): number {
  let sum = 0;
  for (let term = 0; term < columns.length; term++) sum += weights[term] * flows[columns[term]];
  return sum;
}

/**
 * The variance of ln τ is first-order. For the mean, ∇ · ⟨vτ⟩ = ±1 holds in every aquifer, so that τ weighted by the speed
 * is the time of the mean flow, if neighbouring tubes trade none of it: ⟨τ⟩ = τ[⟨v⟩] − ⟨v′τ′⟩/v, to second order. Both
 * terms are put in the exponent, which is exact where ln K is one random number.
 */
export async function* timeMoments(flow: FirstOrder, field: TimeField, task: TimeTask): Work<TimeMoments> {
  const { starts, logRate = flowFunctional() } = task;
  const cells = flow.logK.mean.length;
  const largestVariance = largestSize(variancesOf(flow.logK));
  const isSecondOrder = task.order > 1 && largestVariance > 0;
  const meanShare = isSecondOrder ? cells / (cells + 2 * starts.length) : 0;
  const mean = isSecondOrder ? (yield* between(flow.headMoments(), 0, meanShare)).mean : flow.unperturbed;
  const gains = mean.flows.map((value, link) => value - flow.unperturbed.flows[link]);

  const [ofRate] = await flow.sensitivities([logRate]);
  const rateWithLogK = flow.logK.multiply(ofRate);
  const rateVariance = Math.max(0, dot(ofRate, rateWithLogK));
  const rate = { mean: isSecondOrder ? applied(logRate, gains) - rateVariance / 2 : 0, variance: rateVariance };

  const times: TimeMoments["times"] = [];
  const step = 2 ** Math.max(2, Math.min(7, Math.round(Math.log2(workOfAStep / cells))));
  for (let first = 0; first < starts.length; first += step) {
    yield meanShare + ((1 - meanShare) * first) / starts.length;
    const flights = starts.slice(first, first + step).map((points) => field.flightFrom(points));
    const slopes = await flow.sensitivities([
      ...flights.map(({ logTime }) => logTime),
      ...(isSecondOrder ? flights.map(({ logSpeed }) => logSpeed) : []),
    ]);
    for (const [index, { time, logTime }] of flights.entries()) {
      const withLogK = flow.logK.multiply(slopes[index]);
      const variance = Math.max(0, dot(slopes[index], withLogK));
      let [shift, withSpeed] = [0, 0];
      if (isSecondOrder) {
        // In nearly still water v′/v has no bound, though the logarithm of the speed varies no more than ln K.
        const most = Math.sqrt(largestVariance * variance);
        withSpeed = Math.max(-most, Math.min(most, dot(slopes[flights.length + index], withLogK)));
        shift = applied(logTime, gains) - withSpeed - variance / 2;
      }
      const [withRate, lag] = [dot(slopes[index], rateWithLogK), withSpeed && withSpeed * time];
      times.push({ mean: Math.log(time) + shift, variance, withRate, lag, time });
    }
  }
  return { times, rate };
}
