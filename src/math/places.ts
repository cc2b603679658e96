/** Groups those whose coordinates are exactly the same. */
export function byPlace<Placed extends { at: readonly number[] }>(points: Placed[]): Placed[][] {
  const groups = new Map<string, Placed[]>();
  for (const point of points) {
    const group = groups.get(String(point.at));
    if (group) group.push(point);
    else groups.set(String(point.at), [point]);
  }
  return [...groups.values()];
}
