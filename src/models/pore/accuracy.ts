import { rounded } from "../../definition/wording.ts";
import type { Calibration } from "./calibration.ts";
import { type PoreOptions, poreNumbers, type Scale } from "./options.ts";
import { type State, soluteNames } from "./profiles.ts";

/** The largest differences from the all-pore model, up to now. */
export interface Errors {
  /** Of A, B or C, in any slice. */
  concentration: number;
  /** Of the pore region. */
  porosity: number;
}

const worstMisfit = 0.5;
const mostOutside = 0.05;
const mostFilled = 0.25;
const mostError: Errors = { concentration: 0.03, porosity: 0.02 };

export function errorsOf(state: State, exact: State, before: Errors = { concentration: 0, porosity: 0 }): Errors {
  const gaps = soluteNames.flatMap((name) => state.profiles[name].map((c, k) => Math.abs(c - exact.profiles[name][k])));
  return {
    concentration: Math.max(before.concentration, ...gaps.filter(Number.isFinite)),
    porosity: Math.max(before.porosity, Math.abs(state.porosity - exact.porosity)),
  };
}

function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

export function* calibrationWarnings(calibration: Partial<Calibration> = {}): Generator<string> {
  for (const [name, { misfit = 0 }] of Object.entries(calibration))
    if (!(misfit <= worstMisfit))
      yield `${poreNumbers[name as keyof Calibration].title} fits the pore-scale profile only to ${percent(misfit)}. The reaction zone may be too thin, or the box too narrow, for a continuum.`;
}

/** `porosity` is that of the clean packing. */
export function* runWarnings(
  scale: Scale,
  state: State & { errors?: Errors },
  porosity: number,
  options: PoreOptions,
): Generator<string> {
  const outside = state.precipitateInContinuum / state.precipitate;
  // Less than one particle's volume of precipitate changes nothing.
  if (scale === "hybrid" && outside > mostOutside && state.precipitateInContinuum > options.spacing ** 2)
    yield `${percent(outside)} of the hybrid's precipitate is outside its pore region, where it clogs nothing. Widen the region.`;
  const { concentration = 0, porosity: gap = 0 } = state.errors ?? {};
  if (scale === "hybrid" && (concentration > mostError.concentration || gap > mostError.porosity))
    yield `The hybrid is up to ${rounded(concentration, 2)} from the all-pore model in concentration, and ${rounded(gap, 2)} in porosity. Widen its pore region, or lower the coarsening.`;
  const least = Math.min(...state.profiles.porosity);
  if (scale === "continuum" && least < (1 - mostFilled) * porosity)
    yield `The continuum keeps its coefficients as the pores fill, so it does not clog. Its porosity is down to ${rounded(least, 2)} in places${least < 0 ? ", which is impossible" : ""}.`;
}
