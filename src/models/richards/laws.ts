import type { Richards } from "./schema.ts";

/** What a soil law gives at one pressure head. Slopes are with respect to that head. */
export class Wetness {
  /** The head's negative part and its positive part. */
  suction = 0;
  pressure = 0;
  /** The effective saturation, from 0 at the residual content to 1. */
  saturation = 1;
  capacity = 0;
  /** The relative conductivity, its logarithm, and the slope of that. */
  conductivity = 1;
  log = 0;
  logSlope = 0;
}

export interface SoilLaw {
  /** The largest −αu that is solved. Beyond it conductivities underflow, or the soil is far past oven-dry. */
  readonly driest: number;
  /** The effective saturation above which it barely follows the head, and cannot stand in for it. */
  readonly wet: number;
  /** Near saturation, the conductivity is smooth in this power of the suction, which is at most 1. */
  readonly smoothPower: number;
  /** Fills `into`, and returns it. */
  at(head: number, alpha: number, into: Wetness): Wetness;
  /** −αu at an effective saturation below 1. */
  suctionAt(saturation: number): number;
}

function saturated(head: number, into: Wetness): Wetness {
  into.pressure = head;
  into.saturation = into.conductivity = 1;
  into.suction = into.capacity = into.log = into.logSlope = 0;
  return into;
}

const gardner: SoilLaw = {
  driest: 600,
  wet: 1,
  smoothPower: 1,
  at(head, alpha, into): Wetness {
    if (head >= 0) return saturated(head, into);
    into.suction = -head;
    into.pressure = 0;
    into.log = alpha * head;
    into.logSlope = alpha;
    into.saturation = into.conductivity = Math.exp(into.log);
    into.capacity = alpha * into.saturation;
    return into;
  },
  suctionAt: (saturation) => -Math.log(saturation),
};

class VanGenuchten implements SoilLaw {
  readonly driest = 1e7;
  readonly wet = 0.9;
  readonly smoothPower: number;
  private readonly m: number;

  constructor(private readonly n: number) {
    this.m = 1 - 1 / n;
    this.smoothPower = Math.min(1, n - 1);
  }

  at(head: number, alpha: number, into: Wetness): Wetness {
    const { n, m } = this;
    const suction = -alpha * head;
    if (!(suction > 1e-200)) return saturated(head, into);
    const power = Math.exp(n * Math.log(suction));
    const logSaturation = -m * Math.log1p(power);
    const saturation = Math.exp(logSaturation);
    // Mualem's (1 − S^(1/m))^m, and 1 less that, which cancels in dry soil.
    const drained = (saturation * power) / suction;
    const open = power < 1e3 ? 1 - drained : -Math.expm1(-m * Math.log1p(1 / power));
    const factor = (1 - n) / (head * (1 + power));
    into.suction = -head;
    into.pressure = 0;
    into.saturation = saturation;
    into.capacity = saturation * factor * power;
    into.conductivity = Math.sqrt(saturation) * open * open;
    into.log = logSaturation / 2 + 2 * Math.log(open);
    into.logSlope = factor * (power / 2 + (2 * drained) / open);
    return into;
  }

  suctionAt(saturation: number): number {
    return Math.exp(Math.log(Math.expm1(-Math.log(saturation) / this.m)) / this.n);
  }
}

export function lawOf({ soil }: Pick<Richards, "soil">): SoilLaw {
  return soil.law === "gardner" ? gardner : new VanGenuchten(soil.exponent);
}
