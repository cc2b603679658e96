import { rootOf, type Tangent } from "../column/root.ts";

/** The velocities that move water: the total flow, and buoyancy × the sine of the dip, which holds water back. */
export interface Drive {
  rate: number;
  gravity: number;
}

const samples = 512;

/** The part of the flux's slope that gravity multiplies. It rises from −m to 1. */
function cubic(ratio: number, s: number): number {
  return s * s * s - ratio * (1 - s) * (1 - s) * (1 - s);
}

function turnOf(ratio: number, level: number): number {
  if (!(level > -ratio && level < 1)) return 0;
  const tangentAt = (s: number): Tangent => [cubic(ratio, s) - level, 3 * (s * s + ratio * (1 - s) * (1 - s))];
  return Math.max(0, Math.min(1, rootOf(tangentAt, 0.5, { low: 0, high: 1, scale: 1 })));
}

/**
 * The flux of water as a function of the normalised saturation s, with relative permeabilities s² and (1 − s)²:
 * s² (rate − gravity (1 − s)²) / (s² + m (1 − s)²), where m is the water's viscosity over the oil's.
 */
export class FractionalFlow {
  /** Where the flux has its one extreme between 0 and 1; 0 if it has none. */
  readonly turn: number;
  private readonly rate: number;
  private readonly gravity: number;
  private readonly extreme: number;

  constructor(
    private readonly ratio: number,
    { rate, gravity }: Drive,
  ) {
    [this.rate, this.gravity] = [rate, gravity];
    this.turn = turnOf(ratio, (-ratio * rate) / gravity);
    this.extreme = this.flux(this.turn);
  }

  flux(s: number): number {
    const water = s * s;
    const oil = (1 - s) * (1 - s);
    return (water * (this.rate - this.gravity * oil)) / (water + this.ratio * oil);
  }

  /** The flux's derivative in s. */
  slope(s: number): number {
    const { ratio, rate, gravity } = this;
    const mobility = s * s + ratio * (1 - s) ** 2;
    return (2 * s * (1 - s) * (ratio * rate + gravity * cubic(ratio, s))) / mobility ** 2;
  }

  /** The largest size of the slope, from samples that crowd where the two fluids are equally mobile. */
  fastest(): number {
    let most = 0;
    for (let sample = 1; sample < samples; sample++) {
      const odds = Math.sqrt(this.ratio) * Math.exp(16 * (sample / samples - 0.5));
      most = Math.max(most, Math.abs(this.slope(odds / (1 + odds))));
    }
    return 1.001 * most;
  }

  /** Godunov's flux: the least flux between two rising states, and the greatest between two falling ones. */
  between(west: number, westFlux: number, east: number, eastFlux: number): number {
    const sign = west <= east ? 1 : -1;
    const ofEnds = sign * westFlux <= sign * eastFlux ? westFlux : eastFlux;
    const isTurnBetween = (this.turn - west) * (east - this.turn) > 0;
    return isTurnBetween && sign * this.extreme < sign * ofEnds ? this.extreme : ofEnds;
  }
}
