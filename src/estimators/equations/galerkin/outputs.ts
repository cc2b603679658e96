import { addScaled } from "../../../math/vectors.ts";
import { type Gauge, readGauge } from "../../../models/network/gauges.ts";
import type { Law } from "../solution.ts";
import type { ChaosLaw } from "./chaosLaw.ts";
import type { Coefficients, GalerkinSystem } from "./system.ts";

export type ChaosOutput = Law & { shape: { chaos: ChaosLaw } };

function varianceOf(terms: Coefficients, read: (values: Float64Array) => Float64Array, size: number): Float64Array {
  const variance = new Float64Array(size);
  for (const values of terms)
    addScaled(
      variance,
      1,
      read(values).map((value) => value * value),
    );
  return variance;
}

/** ln K is normal, whichever modes the basis holds. */
export function logKLaw({ logK }: GalerkinSystem, gauge: Gauge): Law {
  const read = (values: Float64Array): Float64Array => readGauge(gauge, values);
  return { mean: read(logK.mean), variance: varianceOf(logK.modes, read, gauge.size), shape: "normal" };
}

/** Of a gauge of the heads or of the flows, given their coefficients. */
export function chaosLaw({ basis, logK }: GalerkinSystem, gauge: Gauge, state: Coefficients): ChaosOutput {
  const coefficients = new Float64Array(basis.size * gauge.size);
  const rows = state.map((values, term) => {
    coefficients.set(readGauge(gauge, values), term * gauge.size);
    return coefficients.subarray(term * gauge.size, (term + 1) * gauge.size);
  });
  const offset = gauge.offset(0);
  const mean = rows[0].map((value) => value + offset);
  coefficients.set(mean);
  const chaos = { modes: logK.modes.length, terms: basis.terms, coefficients };
  return { mean, variance: varianceOf(rows.slice(1), (row) => row, gauge.size), shape: { chaos } };
}
