export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

export function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k];
  return sum;
}

export function meanOf(values: ArrayLike<number>): number {
  return sumOf(values) / values.length;
}

// Spreading a map's values into Math.min or Math.max would overflow the stack.

export function lowestOf(values: ArrayLike<number>): number {
  let lowest = Infinity;
  for (let k = 0; k < values.length; k++) lowest = Math.min(lowest, values[k]);
  return lowest;
}

export function highestOf(values: ArrayLike<number>): number {
  let highest = -Infinity;
  for (let k = 0; k < values.length; k++) highest = Math.max(highest, values[k]);
  return highest;
}

/** The largest absolute value, or 0 of none. */
export function largestSize(values: ArrayLike<number>): number {
  let largest = 0;
  for (let k = 0; k < values.length; k++) largest = Math.max(largest, Math.abs(values[k]));
  return largest;
}

/** Each value once, from the lowest up. */
export function sortedSet(values: Iterable<number>): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}
