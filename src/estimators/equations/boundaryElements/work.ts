// Long work is a generator of the share that is done, so that it can be shown and cancelled.

/** Runs work whose shares from 0 to 1 are a part of a larger whole. */
export function* within<Result>(from: number, to: number, work: Generator<number, Result>): Generator<number, Result> {
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    yield from + (to - from) * step.value;
  }
}

export function* each<Item, Result>(
  items: Item[],
  work: (item: Item, index: number) => Result,
): Generator<number, Result[]> {
  const results: Result[] = [];
  for (const [index, item] of items.entries()) {
    results.push(work(item, index));
    yield index / items.length;
  }
  return results;
}
