import type { Wetness } from "./laws.ts";

/** A downward flux, and its derivatives in the pressure heads above and below. */
export class FaceFlux {
  value = 0;
  byUpper = 0;
  byLower = 0;

  set(value: number, byUpper: number, byLower: number): this {
    this.value = value;
    this.byUpper = byUpper;
    this.byLower = byLower;
    return this;
  }

  /**
   * The steady flux between two points if ln K were linear in the suction between them, as it is under Gardner's law.
   * So unsaturated soil at rest has no flux, and coarse cells lean upwind and do not oscillate. Heads above 0 add
   * Darcy's flux: within the fit they would let a drier cell draw less water.
   */
  fit(upper: Wetness, lower: Wetness, distance: number, saturatedK: number): this {
    const contrast = upper.log - lower.log;
    const drop = lower.suction - upper.suction;
    const isSlight = Math.abs(contrast) < 1e-3;
    const logMean = isSlight
      ? ((upper.conductivity + lower.conductivity) / 2) * (1 - (contrast * contrast) / 12)
      : (upper.conductivity - lower.conductivity) / contrast;
    const upperShare = isSlight ? 0.5 + contrast / 12 : (upper.conductivity / logMean - 1) / contrast;
    const secant = Math.abs(contrast) > 1e-9 ? contrast / drop : Math.max(upper.logSlope, lower.logSlope);

    const peclet = secant * distance;
    const isDiffusive = peclet < 1e-3;
    const growth = Math.expm1(peclet);
    const bernoulli = isDiffusive ? 1 - peclet / 2 + (peclet * peclet) / 12 : peclet / growth;
    const damping = distance * (isDiffusive ? -0.5 - peclet / 12 : 1 / peclet - 1 - 1 / growth);
    const darcy = saturatedK / distance;
    const conductance = darcy * logMean * bernoulli;
    const falling = saturatedK * upper.conductivity;
    const byUpper =
      falling * upper.logSlope +
      conductance * (1 + drop * upperShare * upper.logSlope + damping * (upper.logSlope - secant));
    const byLower = conductance * (-1 + drop * (1 - upperShare) * lower.logSlope + damping * (secant - lower.logSlope));
    // Beside far wetter soil a slope may have the wrong sign, if only by rounding, and would send Newton astray.
    return this.set(
      falling + conductance * drop + darcy * (upper.pressure - lower.pressure),
      upper.suction > 0 ? Math.max(0, byUpper) : darcy,
      lower.suction > 0 ? Math.min(0, byLower) : -darcy,
    );
  }
}
