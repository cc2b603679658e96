import type { Profile } from "./profile.ts";
import type { End } from "./soil.ts";

// Why a transient flow cannot go on, as clauses followed by what would help.

export const exhaustion: Record<End, string> = {
  top: "the soil at the top is too dry to supply the evaporation. Give the top a lowest head.",
  bottom: "the soil at the bottom is too dry to supply the flux. Take out less, or let it drain freely.",
};

export function droughtIn(profile: Profile): string | undefined {
  const { soil, head } = profile;
  const exhausted = (["top", "bottom"] as const).find((end) => !soil.canSupply(end, profile.headBeside(end)));
  if (exhausted) return exhaustion[exhausted];
  const most = 0.99 * soil.law.driest;
  if (head.every((value, cell) => -value * soil.alpha[cell] < most)) return undefined;
  return `the soil is too dry for its law: α|u| is past ${most}. Use wetter ends, a wetter start or an earlier time.`;
}

export function causeOfStall({ saturation, flux, soil: { cells } }: Profile): string {
  return saturation.every((share) => share > 0.999) && flux[0] > flux[cells]
    ? "the column is full, and more water enters than can leave. Lower the flux, or give the top a highest head."
    : "Newton's method did not converge, however short the step. Try another initial state, or a higher exponent.";
}
