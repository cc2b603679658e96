import { zoomFields } from "./field.ts";
import type { ZoomField, ZoomLaw } from "./options.ts";
import { exactStructure } from "./powerLaw.ts";

/** What increments over one lag say. */
export interface Decade {
  lag: number;
  /** The structure function: the mean square increment. */
  exact: number;
  /** Over realizations, at one place. */
  ensemble: number;
  /** Of those increments; 3 for a normal law. */
  kurtosis: number;
  /** Over places, in the first realization. */
  spatial: number;
}

export interface ZoomEvidence {
  samples: number;
  /** What sampling alone leaves if increments are normal: in a structure function over its exact value, and in a kurtosis. */
  standardErrors: { structure: number; kurtosis: number };
  decades: Decade[];
  /** For how many decades, from the longest lag down, the realizations agree with the power law. */
  decadesHeld: number;
}

const lags = Array.from({ length: 11 }, (_, decade) => Number(`1e-${decade}`));
const goldenAngle = Math.PI * (3 - Math.sqrt(5));

/** From the point at a distance from the origin, and along an angle, to each lag further on. */
function incrementsOf(field: ZoomField, distance: number, angle: number): number[] {
  const along = (radius: number): number => field.at(radius * Math.cos(angle), radius * Math.sin(angle));
  const start = along(distance);
  return lags.map((lag) => along(distance + lag) - start);
}

/** Four standard errors, and 5% for the method's own. A kurtosis has a longer tail, so it is given six. */
function decadesHeldBy(decades: Decade[], errors: ZoomEvidence["standardErrors"]): number {
  const failed = decades.findIndex(
    ({ exact, ensemble, kurtosis }) =>
      Math.abs(ensemble / exact - 1) > 0.05 + 4 * errors.structure ||
      Math.abs(kurtosis - 3) > 0.15 + 6 * errors.kurtosis,
  );
  return Math.max(0, (failed < 0 ? decades.length : failed) - 1);
}

/** After each further sample: one more realization, and one more place in the first. */
export function* zoomEvidence(law: ZoomLaw): Generator<ZoomEvidence, never> {
  const fields = zoomFields(law);
  const shown = fields(0);
  const sums = lags.map((lag) => ({
    lag,
    exact: exactStructure(law.exponent, lag),
    squares: 0,
    fourths: 0,
    spatial: 0,
  }));
  for (let samples = 1; ; samples++) {
    const angle = samples * goldenAngle;
    // The places are a sunflower's seeds, about two longest waves apart.
    const [across, within] = [
      incrementsOf(fields(samples), 0.37, angle),
      incrementsOf(shown, 1.1 * Math.sqrt(samples), angle),
    ];
    for (const [decade, sum] of sums.entries()) {
      sum.squares += across[decade] ** 2;
      sum.fourths += across[decade] ** 4;
      sum.spatial += within[decade] ** 2;
    }
    const decades = sums.map(({ lag, exact, squares, fourths, spatial }) => ({
      lag,
      exact,
      ensemble: squares / samples,
      kurtosis: (samples * fourths) / squares ** 2,
      spatial: spatial / samples,
    }));
    const standardErrors = { structure: Math.sqrt(2 / samples), kurtosis: Math.sqrt(24 / samples) };
    yield { samples, standardErrors, decades, decadesHeld: decadesHeldBy(decades, standardErrors) };
  }
}

/** Goes on until the stream has so many samples. */
export function evidenceAfter(
  stream: Iterator<ZoomEvidence, never>,
  samples: number,
  onSample?: (evidence: ZoomEvidence) => void,
): ZoomEvidence {
  for (;;) {
    const { value } = stream.next();
    if (value.samples >= samples) return value;
    onSample?.(value);
  }
}
