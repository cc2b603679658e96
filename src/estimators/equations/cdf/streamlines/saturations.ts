// Yang (2022), 4.14: with the streamlines frozen, P[S ≤ s] = 1 − F_τ(speed of s × injection time).
import { percent } from "../../../../definition/shares.ts";
import { rounded } from "../../../../definition/wording.ts";
import { cellAt, cellCount, cellIndex } from "../../../../math/grid.ts";
import { momentsOf, type OutputOf } from "../../../../models/outputs.ts";
import type { Experiment } from "../../../../models/simulator.ts";
import { initialSaturationOf } from "../../../../models/twoPhase/curves.ts";
import type { TwoPhase } from "../../../../models/twoPhase/schema.ts";
import type { Moments } from "../../moments/covariance/mixture.ts";
import { between, type Work } from "../../moments/covariance/progress.ts";
import type { Law } from "../../solution.ts";
import { isDrivenByHeads, type Options } from "./branch.ts";
import { type Displacement, displacementOf, mobilityAt } from "./displacement.ts";
import { type Characteristics, chanceOn, characteristicsOf } from "./equation.ts";
import { injectionsAt, intakeOf } from "./injection.ts";
import { clippingWarnings, noticeable, type Study, trustedLogVariance, type Verdict } from "./study.ts";
import { TimeField } from "./timeField.ts";
import { timeMoments } from "./timeMoments.ts";
import { Tracer } from "./tracer.ts";

/** The mobility behind the front over that ahead of it. Further from 1, the streamlines move much. */
const trustedMobilityRatio = [0.5, 1.5];
/** Cells between two reports of progress. */
const cellsOfAStep = 1024;

const weakWell =
  "Other fluid flows through an injecting well's cell, but all that leaves the cell is taken for the well's water, so " +
  "saturations downstream are too high at first. Use smaller cells.";

/** P[S ≤ level] at each level. */
function fillCurve(curve: Float64Array, { speeds }: Displacement, { scoreAt }: Characteristics, time: number): void {
  for (let k = 1; k < speeds.length - 1; k++) curve[k] = time > 0 ? 1 - chanceOn(scoreAt(speeds[k] * time)) : 1;
  curve[speeds.length - 1] = 1;
}

/** Of each curve in a table. What lies between two levels counts at their middle. */
function momentsOfTable(levels: Float64Array, chances: Float32Array | Float64Array): Moments {
  const [mean, variance] = [0, 1].map(() => new Float64Array(chances.length / levels.length));
  for (let value = 0, at = 0; value < mean.length; value++, at += levels.length) {
    let [rise, square] = [0, 0];
    for (let k = 1; k < levels.length; k++) {
      const middle = (levels[k - 1] + levels[k]) / 2 - levels[0];
      const chance = chances[at + k] - chances[at + k - 1];
      rise += chance * middle;
      square += chance * middle * middle;
    }
    [mean[value], variance[value]] = [levels[0] + rise, Math.max(0, square - rise * rise)];
  }
  return { mean, variance };
}

/** From the sum of the aquifers' curves, each times its chance. */
function lawOf(levels: Float64Array, sums: Float32Array): Law {
  const chances = sums.map((sum) => sum / sums[levels.length - 1]);
  return { ...momentsOfTable(levels, chances), shape: { table: { levels, chances } } };
}

function mobilityWarnings(ratio: number): string[] {
  const [least, most] = trustedMobilityRatio;
  if (ratio >= least && ratio <= most) return [];
  return [
    `The fluids behind the front are ${rounded(ratio, 3)} times as mobile as those ahead, so the streamlines move, but the CDF equation ` +
      `keeps those of time 0. Outside ${least} to ${most}, it makes the front too ${ratio > 1 ? "even" : "ragged"}. Check with the estimator "qmc".`,
  ];
}

export function saturationStudy(options: Options, { grid, model: given, outputs }: Experiment): Study {
  const model = given as TwoPhase;
  const displacement = displacementOf(model, options.levels);
  const { levels, front } = displacement;
  const everyCell = Array.from({ length: cellCount(grid) }, (_, cell) => cell);
  const tallies = Object.entries(outputs).map(([name, output]) => {
    const { at } = output as OutputOf<"saturation">;
    const [cells, times] = [at ? [cellIndex(grid, cellAt(grid, at))] : everyCell, momentsOf(output)];
    return { name, cells, times, tables: times.map(() => new Float32Array(cells.length * levels.length)), clipped: 0 };
  });
  const places = [...new Set(tallies.flatMap(({ cells }) => cells))];
  const placeOf = new Map(places.map((cell, place) => [cell, place]));
  const mobility = mobilityAt(model, initialSaturationOf(model));
  let [roughShare, hasWeakWell, filled] = [0, false, 0];
  return {
    stage: "Saturations along streamlines",
    mobility,
    async *add(flow, chance): Work<Moments[]> {
      const field = new TimeField(new Tracer(flow.matrix.network, flow.unperturbed.flows, -1));
      const wells = [...field.tracer.ends.keys()].map((cell) => field.tracer.passing(cell));
      hasWeakWell ||= wells.some(({ inflow, outflow }) => inflow > 0.1 * outflow);
      // Under held heads the rate depends on every cell's time.
      for (const cell of isDrivenByHeads(model) ? everyCell : []) {
        if (cell % cellsOfAStep === 0) yield 0;
        field.timeOf(cell);
      }
      const starts = places.map((cell) => field.startsIn(cell));
      const task = { starts, order: options.travelOrder, logRate: intakeOf(flow).logRate };
      const { times: logTimes, rate } = yield* between(timeMoments(flow, field, task), 0, 0.95);
      roughShare += (chance * logTimes.filter(({ variance }) => variance > trustedLogVariance).length) / places.length;

      const [curve, moments] = [new Float64Array(levels.length), [] as Moments[]];
      for (const tally of tallies) {
        const { cells, times, tables } = tally;
        const [means, variances] = [0, 1].map(() => new Float64Array(times.length * cells.length));
        for (const [frame, { time, power }] of injectionsAt(times, model, displacement, flow, field).entries()) {
          for (const [value, cell] of cells.entries()) {
            if (++filled % cellsOfAStep === 0) yield 0.95;
            // The injection time's own randomness is moved into the travel time, since only their ratio counts.
            const own = logTimes[placeOf.get(cell) as number];
            const variance = own.variance - 2 * power * own.withRate + power ** 2 * rate.variance;
            const ways = characteristicsOf({ mean: own.mean - power * rate.mean, variance }, options.startingShape);
            fillCurve(curve, displacement, ways, time);
            tally.clipped = Math.max(tally.clipped, ways.timeAt(0) > 0 ? chanceOn(ways.scoreAt(0)) : 0);
            for (let k = 0; k < curve.length; k++) tables[frame][value * curve.length + k] += chance * curve[k];
            const [at, ofCurve] = [frame * cells.length + value, momentsOfTable(levels, curve)];
            [means[at], variances[at]] = [ofCurve.mean[0], ofCurve.variance[0]];
          }
        }
        moments.push({ mean: means, variance: variances });
      }
      return moments;
    },
    laws: () =>
      Object.fromEntries(tallies.map(({ name, tables }) => [name, tables.map((sums) => lawOf(levels, sums))])),
    verdict(): Verdict {
      const mobilityRatio = mobilityAt(model, front.saturation) / mobility;
      const rough =
        `The logarithm of the water's travel time has a variance above ${trustedLogVariance} in ${percent(roughShare)} of the cells that are read, ` +
        'where its first-order value is rough. Check with the estimator "qmc".';
      return {
        warnings: [
          ...mobilityWarnings(mobilityRatio),
          ...(hasWeakWell ? [weakWell] : []),
          ...(roughShare > noticeable ? [rough] : []),
          ...tallies.flatMap(({ name, clipped }) => clippingWarnings(name, clipped)),
        ],
        figures: { frontSaturation: front.saturation, frontSpeed: front.speed, mobilityRatio },
      };
    },
  };
}
