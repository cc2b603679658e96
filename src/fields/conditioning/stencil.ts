/** The best linear prediction of a value from a few others. */
interface Stencil {
  /** Positions in the list of candidates. */
  chosen: number[];
  weights: number[];
  /** What the prediction leaves of the variance, which is 1. */
  variance: number;
}

interface StencilOptions {
  most: number;
  /** The variance of a noise that each candidate is taken to have. Without it, smooth fields get huge weights. */
  noise: number;
  /** Enough is chosen once no candidate has a larger covariance with the prediction's error. */
  tolerance(variance: number): number;
}

/** Kept between calls: sequential simulation makes one for each cell. */
let storage = new Float64Array(0);

/** The inner loop of the factorisation, two columns at a time. */
function subtractEarlier(column: Float64Array, columns: Float64Array[], pivot: number): void {
  for (let index = 0; index < columns.length; index += 2) {
    const first = columns[index];
    const second = columns[index + 1] ?? first;
    const a = first[pivot];
    const b = second === first ? 0 : second[pivot];
    for (let k = 0; k < column.length; k++) column[k] -= a * first[k] + b * second[k];
  }
}

/**
 * Chooses greedily, each time the candidate that lowers the variance most: a Cholesky factorisation with that pivoting.
 * `withTarget` holds the candidates' covariances with the value to predict.
 */
export function chooseStencil(
  withTarget: Float64Array,
  between: (a: number, b: number) => number,
  { most, noise, tolerance }: StencilOptions,
): Stencil {
  const count = withTarget.length;
  const unexplained = withTarget.slice();
  const variances = new Float64Array(count).fill(1 + noise);
  const [chosen, columns, weights]: [number[], Float64Array[], number[]] = [[], [], []];
  if (storage.length < most * count) storage = new Float64Array(most * count);
  const columnOf = (index: number): Float64Array => storage.subarray(index * count, (index + 1) * count);
  let variance = 1;
  while (chosen.length < most) {
    let best = -1;
    let bestGain = 0;
    let largest = 0;
    for (let k = 0; k < count; k++) {
      // Only those already chosen are left with less than their noise.
      if (variances[k] < noise / 2) continue;
      const gain = (unexplained[k] * unexplained[k]) / variances[k];
      largest = Math.max(largest, Math.abs(unexplained[k]));
      if (gain <= bestGain) continue;
      best = k;
      bestGain = gain;
    }
    if (best < 0 || largest <= tolerance(variance)) break;

    const column = columnOf(chosen.length);
    for (let k = 0; k < count; k++) column[k] = between(k, best);
    column[best] += noise;
    subtractEarlier(column, columns, best);
    const pivot = Math.sqrt(variances[best]);
    const load = unexplained[best] / pivot;
    for (let k = 0; k < count; k++) {
      column[k] /= pivot;
      variances[k] -= column[k] * column[k];
      unexplained[k] -= load * column[k];
    }
    variance = Math.max(0, variance - load ** 2);
    chosen.push(best);
    columns.push(column);
    weights.push(load);
  }

  for (let k = chosen.length - 1; k >= 0; k--) {
    for (let later = k + 1; later < chosen.length; later++) weights[k] -= columns[k][chosen[later]] * weights[later];
    weights[k] /= columns[k][chosen[k]];
  }
  return { chosen, weights, variance };
}
