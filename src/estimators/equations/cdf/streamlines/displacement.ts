// Buckley and Leverett's solution in a streamtube, where the saturation depends only on travel time over injection time.
import { endMobilitiesOf, initialSaturationOf, movableShareOf } from "../../../../models/twoPhase/curves.ts";
import type { TwoPhase } from "../../../../models/twoPhase/schema.ts";

export interface Displacement {
  /** The saturation just behind the front, and the front's speed over the water's. */
  front: { saturation: number; speed: number };
  /** Rising: the initial saturation twice, for the chance that no water has come, then from the front to the last. */
  levels: Float64Array;
  /** The saturation is above a level where the travel time is under this × the injection time. */
  speeds: Float64Array;
}

function phasesAt(model: TwoPhase, saturation: number): { s: number; water: number; oil: number } {
  const [ends, { exponents, residual }] = [endMobilitiesOf(model), model];
  const s = Math.max(0, Math.min(1, (saturation - residual[0]) / movableShareOf(model)));
  return { s, water: ends[0] * s ** exponents[0], oil: ends[1] * (1 - s) ** exponents[1] };
}

/** Of both phases together. */
export function mobilityAt(model: TwoPhase, saturation: number): number {
  const { water, oil } = phasesAt(model, saturation);
  return water + oil;
}

function fractionAt(model: TwoPhase, saturation: number): number {
  const { water, oil } = phasesAt(model, saturation);
  return water / (water + oil);
}

/** df/dS, between the residuals. */
function slopeAt(model: TwoPhase, saturation: number): number {
  const [{ s, water, oil }, ends, [n, m]] = [phasesAt(model, saturation), endMobilitiesOf(model), model.exponents];
  const rise = ends[0] * n * s ** (n - 1) * oil + ends[1] * m * (1 - s) ** (m - 1) * water;
  return rise / (water + oil) ** 2 / movableShareOf(model);
}

/** Welge's tangent from the initial state. Corey's curves give f at most one inflection, so there is at most one shock. */
function frontOf(model: TwoPhase): Displacement["front"] {
  const initial = initialSaturationOf(model);
  const chord = (to: number): number => (fractionAt(model, to) - fractionAt(model, initial)) / (to - initial);
  let [low, high] = [Math.max(initial, model.residual[0]), 1 - model.residual[1]];
  if (high - low < 1e-9) return { saturation: initial, speed: 0 };
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    [low, high] = slopeAt(model, middle) >= chord(middle) ? [middle, high] : [low, middle];
  }
  return { saturation: high, speed: chord(high) };
}

export function displacementOf(model: TwoPhase, count: number): Displacement {
  const [initial, front] = [initialSaturationOf(model), frontOf(model)];
  const last = Math.max(front.saturation, 1 - model.residual[1]);
  const fan = Array.from(
    { length: count - 3 },
    (_, k) => front.saturation + ((last - front.saturation) * k) / (count - 4),
  );
  const speeds = fan.map((level, k) => (k ? Math.min(front.speed, slopeAt(model, level)) : front.speed));
  return {
    front,
    levels: Float64Array.of(initial, initial, ...fan, last),
    speeds: Float64Array.of(Infinity, front.speed, ...speeds, 0),
  };
}
