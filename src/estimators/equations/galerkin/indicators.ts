// Which modes matter, as far as that shows without further solves.

import { meanOf } from "../../../math/numbers.ts";
import { entriesOf, type Key } from "../../../math/quadrature/keys.ts";
import { dot } from "../../../math/vectors.ts";
import { type Network, sourcesAt } from "../../../models/network/network.ts";
import type { Coefficients } from "./system.ts";

/** The root mean square of a mode about its own average. */
export function unevenness(mode: Float64Array): number {
  const average = meanOf(mode);
  return Math.sqrt(mode.reduce((sum, value) => sum + (value - average) ** 2, 0) / mode.length);
}

/**
 * What weighs the modes in a weighted basis. A mode's average only multiplies all of K by one factor, which the heads
 * ignore if held levels alone drive the flow. Flows do not ignore it, nor do heads under given rates or behind a bed.
 */
export function importancesOf(network: Network, modes: Float64Array[], readsFlows: boolean): number[] {
  const feelsScale =
    readsFlows ||
    sourcesAt(network).some((source) => source !== 0) ||
    network.links.some(({ fixed, given }) => given !== 0 || (fixed > 0 && fixed < Infinity));
  return modes.map((mode) => (feelsScale ? Math.sqrt(dot(mode, mode) / mode.length) : unevenness(mode)));
}

/** The share of the heads' variance, over all cells, in the terms in which each mode takes part. */
export function varianceShares(terms: Key[], heads: Coefficients, modes: number): number[] {
  const parts = new Array<number>(modes).fill(0);
  let whole = 0;
  for (let term = 1; term < terms.length; term++) {
    const part = dot(heads[term], heads[term]);
    whole += part;
    for (const [mode] of entriesOf(terms[term])) parts[mode] += part;
  }
  return parts.map((part) => part && part / whole);
}
