import { type Gauge, readGauge } from "../../../../models/network/gauges.ts";
import { type FirstOrder, functionalsOf } from "./firstOrder.ts";
import { variancesOf } from "./logK.ts";
import type { Moments } from "./mixture.ts";
import { between, type Work } from "./progress.ts";

/** Each gauge's mean, to the order asked, and its first-order variance. */
export async function* gaugeMoments(flow: FirstOrder, gauges: Gauge[], order: number): Work<Moments[]> {
  const cells = flow.logK.mean.length;
  const isMapOf = ({ of, size }: Gauge, kind: Gauge["of"]): boolean => of === kind && size === cells;
  const others = gauges.filter((gauge) => !isMapOf(gauge, "heads") && !isMapOf(gauge, "logK"));
  const functionals = others.flatMap(functionalsOf);
  const needsHeads = gauges.some((gauge) => isMapOf(gauge, "heads") || (order > 1 && gauge.of !== "logK"));
  const headsShare = needsHeads ? cells / (cells + functionals.length) : 0;

  const heads = needsHeads ? yield* between(flow.headMoments(), 0, headsShare) : undefined;
  const variances = yield* between(flow.variances(functionals), headsShare, 1);
  const state = heads && order > 1 ? heads.mean : flow.unperturbed;
  let read = 0;
  const varianceOf = (gauge: Gauge): Float64Array => {
    if (heads && isMapOf(gauge, "heads")) return heads.variance;
    if (isMapOf(gauge, "logK")) return variancesOf(flow.logK);
    read += gauge.size;
    return variances.slice(read - gauge.size, read);
  };
  return gauges.map((gauge) => ({
    mean: readGauge(gauge, state[gauge.of]).map((value) => value + gauge.offset(0)),
    variance: varianceOf(gauge),
  }));
}
