import { dot } from "../../../../math/vectors.ts";
import { type Gauge, readGauge } from "../../../../models/network/gauges.ts";
import { type FirstOrder, type Functional, functionalsOf, solvesInAStep } from "../covariance/firstOrder.ts";
import { variancesOf } from "../covariance/logK.ts";
import type { Moments } from "../covariance/mixture.ts";
import type { Work } from "../covariance/progress.ts";
import { cellOf, GreenFunctions } from "./functions.ts";
import type { Logarithm } from "./logarithm.ts";
import { meanIntegral, varianceIntegral } from "./sources.ts";

/** A head at a point, or a map of heads. */
function readsSingleHeads({ of, size, columns }: Gauge): boolean {
  return of === "heads" && columns.length === size;
}

/** Each gauge's mean, to the order asked in ln K, and its variance from the recharge and, to first order, from ln K. */
export async function* greenMoments(
  flow: FirstOrder,
  gauges: Gauge[],
  order: number,
  logarithm?: Logarithm,
): Work<Moments[]> {
  const { matrix, logK, unperturbed } = flow;
  const ofLogK = variancesOf(logK);
  const isRandom = ofLogK.some(Boolean);
  const correction = isRandom && order > 1 ? flow.secondOrderMean(ofLogK) : undefined;
  const cells = new Set(correction ? ofLogK.keys() : gauges.filter(readsSingleHeads).flatMap(({ columns }) => columns));
  const isLogKMap = ({ of, size }: Gauge): boolean => of === "logK" && size > 1;
  const others = gauges.filter((gauge) => !readsSingleHeads(gauge) && !isLogKMap(gauge));
  const functionals = [
    ...others.flatMap(functionalsOf),
    ...Array.from(cells, (cell): Functional => ({ of: "heads", columns: [cell], weights: [1] })),
  ];

  const functions = new GreenFunctions(flow, logarithm);
  const [meanOf, varianceOf] = [meanIntegral(matrix.network), varianceIntegral(matrix.network)];
  // What the sides, rivers and held wells do alone has no singularity, and takes one plain solve.
  const heads = { mean: await matrix.steadyHeads(ofLogK.map(() => 0)), variance: ofLogK.map(() => 0) };
  const [variances, step] = [new Float64Array(functionals.length), solvesInAStep(ofLogK.length)];
  for (let first = 0; first < functionals.length; first += step) {
    yield first / functionals.length;
    for (const [offset, green] of (await functions.of(functionals.slice(first, first + step))).entries()) {
      const [index, functional] = [first + offset, functionals[first + offset]];
      const cell = cellOf(functional);
      variances[index] = varianceOf(green);
      if (isRandom) {
        const slopes = flow.slopesOf(functional, green.atCentres, green.extraFalls);
        const withLogK = logK.multiply(slopes);
        variances[index] += Math.max(0, dot(slopes, withLogK));
        if (cell !== undefined) correction?.add(cell, withLogK);
      }
      if (cell === undefined) continue;
      heads.mean[cell] += meanOf(green);
      heads.variance[cell] = variances[index];
    }
  }

  const state = (await correction?.finish()) ?? unperturbed;
  for (const cell of cells) heads.mean[cell] += state.heads[cell] - unperturbed.heads[cell];
  let read = 0;
  return gauges.map((gauge) => {
    if (readsSingleHeads(gauge))
      return { mean: readGauge(gauge, heads.mean), variance: readGauge(gauge, heads.variance) };
    const mean = readGauge(gauge, state[gauge.of]).map((value) => value + gauge.offset(0));
    if (isLogKMap(gauge)) return { mean, variance: ofLogK };
    read += gauge.size;
    return { mean, variance: variances.slice(read - gauge.size, read) };
  });
}
