/** Cells or links are worked on so many at a time, as rows of [term][place] that stay in the cache. */
export const width = 32;

/** A sparse matrix over the terms, whose entries vary from place to place: each is a factor × a row of values. */
export class Steps {
  private readonly targets: number[] = [];
  private readonly sources: number[] = [];
  private readonly rows: number[] = [];
  private readonly factors: number[] = [];

  get length(): number {
    return this.factors.length;
  }

  add(target: number, source: number, row: number, factor: number): void {
    this.targets.push(target * width);
    this.sources.push(source * width);
    this.rows.push(row * width);
    this.factors.push(factor);
  }

  /** Adds the first `count` entries' product with `from` to `to`, in order, so the two may be one array. */
  apply(values: Float64Array, from: Float64Array, to: Float64Array, count = this.length): void {
    const { targets, sources, rows, factors } = this;
    for (let k = 0; k < count; k++) addProducts(to, targets[k], from, sources[k], values, rows[k], factors[k]);
  }

  applyTransposed(values: Float64Array, from: Float64Array, to: Float64Array, count = this.length): void {
    const { targets, sources, rows, factors } = this;
    for (let k = count - 1; k >= 0; k--) addProducts(to, sources[k], from, targets[k], values, rows[k], factors[k]);
  }
}

/** Nearly all of the host's time is spent here. */
export function addProducts(
  to: Float64Array,
  target: number,
  from: Float64Array,
  source: number,
  values: Float64Array,
  row: number,
  factor: number,
): void {
  for (let i = 0; i < width; i += 4) {
    const t = (target + i) | 0;
    const s = (source + i) | 0;
    const v = (row + i) | 0;
    to[t] += factor * values[v] * from[s];
    to[t + 1] += factor * values[v + 1] * from[s + 1];
    to[t + 2] += factor * values[v + 2] * from[s + 2];
    to[t + 3] += factor * values[v + 3] * from[s + 3];
  }
}
