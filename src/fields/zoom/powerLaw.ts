import { logGamma } from "../../math/gamma.ts";

/**
 * The mean square difference at a lag of up to a few units, for an isotropic plane field of variance 1 whose energy
 * goes as k^(−α) from k = 1 on: 2(α − 1)∫k^(−α)·(1 − J₀(2πk·lag)) dk. It is the integral from 0 less a series up to 1.
 */
export function exactStructure(exponent: number, lag: number): number {
  const half = Math.PI * lag;
  const fromZero = half ** (exponent - 1) * Math.exp(logGamma((3 - exponent) / 2) - logGamma((1 + exponent) / 2));
  let upToOne = 0;
  for (let n = 1, term = half * half; n < 40; n++, term *= -((half / n) ** 2)) upToOne += term / (2 * n + 1 - exponent);
  return 2 * (fromZero - (exponent - 1) * upToOne);
}
