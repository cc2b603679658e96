import { rootOf } from "../column/root.ts";
import type { FractionalFlow } from "./fractionalFlow.ts";

export interface Shock {
  /** The normalised saturation on the side of the fan. */
  state: number;
  /** In movable pore volumes per time; negative runs west. */
  speed: number;
}

const samples = 1000;

/**
 * Where water to the west meets oil to the east, a fan lies between two shocks: one into the oil, and one into the
 * water. Each is the tangent to the flux from its own end, so the fastest of all chords from there, or the slowest.
 */
export function shockInto(fluid: "oil" | "water", flow: FractionalFlow): Shock {
  const [end, sign] = fluid === "oil" ? [0, 1] : [1, -1];
  const chord = (s: number): number => (s === end ? 0 : (flow.flux(s) - flow.flux(end)) / (s - end));
  let best = end;
  for (let sample = 0; sample <= samples; sample++) {
    if (sign * chord(sample / samples) > sign * chord(best)) best = sample / samples;
  }
  if (best === end) return { state: end, speed: 0 };
  const [low, high] = [Math.max(0, best - 1 / samples), Math.min(1, best + 1 / samples)];
  const tangency = rootOf((s) => [chord(s) - flow.slope(s), Number.NaN], best, { low, high, scale: 1 });
  const state = Math.max(low, Math.min(high, tangency));
  return { state, speed: chord(state) };
}
