import { meanOf } from "../../../math/numbers.ts";

/**
 * The variance of the mean of equally long chains. Autocovariances are taken about the mean of all, so chains that
 * disagree raise it, and are summed in pairs while these stay positive and fall (Geyer 1992).
 */
export function varianceOfMean(chains: Float64Array[]): number {
  const { length } = chains[0];
  const total = chains.length * length;
  const mean = meanOf(chains.map(meanOf));
  const covarianceAt = (lag: number): number => {
    let sum = 0;
    for (const chain of chains) for (let k = lag; k < length; k++) sum += (chain[k] - mean) * (chain[k - lag] - mean);
    return sum / total;
  };
  const variance = covarianceAt(0);
  let [sum, terms] = [-variance, -1];
  for (let lag = 0, before = Number.POSITIVE_INFINITY; lag < length; lag += 2) {
    before = Math.min(before, covarianceAt(lag) + covarianceAt(lag + 1));
    if (!(before > 0)) break;
    sum += 2 * before;
    terms += 4;
  }
  // Each term is short by the variance that is sought, since the mean came from the same values.
  const lost = Math.min(Math.max(terms, 1), length, total - 1);
  // Chains that alternate can bring the sum to 0 by chance (Vehtari and others 2021).
  return Math.max(sum, variance / Math.max(1, Math.log10(total))) / (total - lost);
}
