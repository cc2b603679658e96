import { percent } from "../../../../definition/shares.ts";
import { quote, rounded } from "../../../../definition/wording.ts";
import { mapAxes, type Point, toCellUnits } from "../../../../math/grid.ts";
import { largestSize } from "../../../../math/numbers.ts";
import type { OutputOf } from "../../../../models/outputs.ts";
import type { Experiment } from "../../../../models/simulator.ts";
import type { FirstOrder } from "../../moments/covariance/firstOrder.ts";
import { variancesOf } from "../../moments/covariance/logK.ts";
import type { Moments } from "../../moments/covariance/mixture.ts";
import { between, type Work } from "../../moments/covariance/progress.ts";
import { type Arrival, arrivalLaw, chanceBy } from "./arrival.ts";
import type { Options } from "./branch.ts";
import { characteristicsOf, type LogMoments } from "./equation.ts";
import { clippingWarnings, noticeable, type Study, trustedLogVariance } from "./study.ts";
import { TimeField } from "./timeField.ts";
import { timeMoments } from "./timeMoments.ts";
import { Tracer } from "./tracer.ts";

interface Particle {
  name: string;
  start: Point;
  limit: number;
  arrivals: Arrival[];
  /** The chances of the aquifers in which its mean streamline stalls, and in which it is unlike its neighbours. */
  stalls: number;
  strays: number;
  logVariance: number;
}

/** Where a tube's flow Q grows, as under recharge, the mean time has the further term ∫ ⟨v′τ′⟩/v d ln Q. */
async function* logTimesFrom(flow: FirstOrder, field: TimeField, points: Point[], order: number): Work<LogMoments[]> {
  const gains = points.map((point) => (order > 1 ? field.gainsFrom(point) : []));
  const starts = [...points, ...gains.flat().map(({ at }) => at)].map((point) => [point]);
  const { times } = yield* timeMoments(flow, field, { starts, order });
  let next = points.length;
  return gains.map((own, index) => {
    const { mean, variance, time } = times[index];
    const extra = own.reduce((sum, { growth }) => sum + growth * times[next++].lag, 0);
    return { mean: mean + (extra && extra / time), variance };
  });
}

/**
 * Whether the streamlines that the particle may well drift to end elsewhere, or have times that lie far off a straight
 * line through its own; or whether it starts so near still water that it may set off another way. The expansion sees none of it.
 */
async function* mayStray(flow: FirstOrder, field: TimeField, start: Point, logVariance: number): Work<boolean> {
  const { tracer } = field;
  const own = tracer.trace(start);
  if (own.time === 0 || own.time === Infinity) return false;
  const [ofSpeed, ...drifts] = yield* flow.variances([field.flightFrom([start]).logSpeed, ...field.driftsFrom(start)]);
  if (ofSpeed > Math.max(0.1, 1.2 * largestSize(variancesOf(flow.logK)))) return true;
  return drifts.some((variance, across) => {
    const pair = [-1.5, 1.5].map((score) =>
      tracer.trace(
        mapAxes(start, (position, axis) => {
          const moved = position + (axis === across ? score * Math.sqrt(variance) : 0);
          return Math.max(
            Math.min(position, 0.25),
            Math.min(Math.max(position, tracer.grid.cells[axis] - 0.25), moved),
          );
        }),
      ),
    );
    const bend = Math.log((pair[0].time * pair[1].time) / own.time ** 2) / 2;
    const endsElsewhere = pair.some(({ end, cell }) => end !== own.end || (end === "well" && cell !== own.cell));
    return endsElsewhere || Math.abs(bend) > Math.sqrt(logVariance) + 1e-6;
  });
}

function warningsOf({ name, limit, arrivals, stalls, strays, logVariance }: Particle): string[] {
  const late = 1 - stalls - chanceBy(arrivals, limit);
  const check = 'Check with the estimator "qmc".';
  return [
    stalls > 0 &&
      `The mean streamline of ${quote(name)} ends in still water, so it counts as never arriving, with a chance of ${percent(stalls)}. ` +
        `In other aquifers it may arrive all the same. ${check}`,
    late > 1e-4 &&
      `${quote(name)} passes its timeLimit with a chance of ${percent(late)}. Its mean and variance are those of the arrivals.`,
    strays > noticeable &&
      `${quote(name)} may well drift to streamlines that end elsewhere, or take quite another time. ` +
        `The CDF equation follows only the mean streamline, and misses that. ${check}`,
    logVariance > trustedLogVariance &&
      `The logarithm of ${quote(name)} has a variance of ${rounded(logVariance, 3)}, and past ${trustedLogVariance} its first-order value is rough. ${check}`,
    ...clippingWarnings(name, arrivals[0].timeAt(0) > 0 ? chanceBy(arrivals, 0) : 0),
  ].filter((warning) => warning !== false);
}

export function travelTimeStudy(options: Options, { grid, outputs }: Experiment): Study {
  const particles = Object.entries(outputs).map(([name, output]): Particle => {
    const { from, timeLimit: limit = Infinity } = output as OutputOf<"travelTime">;
    return { name, start: toCellUnits(grid, from), limit, arrivals: [], stalls: 0, strays: 0, logVariance: 0 };
  });
  return {
    stage: "Travel times along streamlines",
    mobility: 1,
    async *add(flow, chance): Work<Moments[]> {
      const field = new TimeField(new Tracer(flow.matrix.network, flow.unperturbed.flows, 1));
      const starts = particles.map(({ start }) => start);
      const times = yield* logTimesFrom(flow, field, starts, options.travelOrder);
      const moments: Moments[] = [];
      for (const [index, particle] of particles.entries()) {
        const { mean, variance } = times[index];
        const arrival = { chance, ...characteristicsOf(times[index], options.startingShape) };
        particle.arrivals.push(arrival);
        particle.logVariance += chance * variance;
        if (mean === Infinity) particle.stalls += chance;
        if (yield* between(mayStray(flow, field, particle.start, variance), 1, 1)) particle.strays += chance;
        moments.push(arrivalLaw([arrival], 0));
      }
      return moments;
    },
    laws: () =>
      Object.fromEntries(
        particles.map(({ name, arrivals, limit }) => [name, [arrivalLaw(arrivals, options.levels, limit)]]),
      ),
    verdict: () => ({
      warnings: particles.flatMap(warningsOf),
      figures: { logTimeVariance: Math.max(...particles.map(({ logVariance }) => logVariance)) },
    }),
  };
}
