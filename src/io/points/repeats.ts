import { count, rounded } from "../../definition/wording.ts";
import { byPlace } from "../../math/places.ts";
import type { PointChoices, SitePoint, SitePoints } from "./types.ts";

function sum(group: SitePoint[], term: (point: SitePoint) => number): number {
  return group.reduce((total, point) => total + term(point), 0);
}

function meanOf(group: SitePoint[]): number {
  return group[0].value + sum(group, ({ value }) => value - group[0].value) / group.length;
}

/** The standard deviation of values about the mean at their own location, pooled. */
function scatter(groups: SitePoint[][]): number {
  let [squares, freedom] = [0, 0];
  for (const group of groups) {
    const mean = meanOf(group);
    squares += sum(group, ({ value }) => (value - mean) ** 2);
    freedom += group.length - 1;
  }
  return Math.sqrt(squares / freedom);
}

/** Weighted by precision where every value has an error. */
function averaged(group: SitePoint[]): SitePoint {
  const [{ at, row }] = group;
  if (group.length === 1) return group[0];
  if (!group.every(({ error }) => error)) return { at, value: meanOf(group), row };
  const precision = sum(group, ({ error = 1 }) => error ** -2);
  return {
    at,
    value: sum(group, ({ value, error = 1 }) => value / error ** 2) / precision,
    error: precision ** -0.5,
    row,
  };
}

/** Two exact values at one place contradict each other, so they get an error or become one. */
export function settleRepeats(
  points: SitePoint[],
  { repeats, repeatError }: PointChoices,
): Pick<SitePoints, "points" | "repeated" | "notes"> {
  const groups = byPlace(points);
  const shared = groups.filter((group) => group.length > 1);
  const repeated = shared.map((group) => group.map(({ row }) => row));
  if (shared.length === 0) return { points, repeated, notes: [] };

  const sharing = new Set(shared.flat());
  const places = shared.length === 1 ? "one location" : `${count(shared.length)} locations`;
  const found = `${count(sharing.size)} rows share ${places}, such as rows ${repeated[0][0]} and ${repeated[0][1]}.`;
  if (repeats === "average") {
    return { points: groups.map(averaged), repeated, notes: [`${found} Their logarithms are averaged.`] };
  }
  const error = repeatError ?? scatter(shared);
  const source = repeatError === undefined ? ", their scatter" : "";
  const kept =
    error > 0 ? `Those without an error get ${rounded(error, 3)} in ln${source}` : "They are kept as they are";
  return {
    points: points.map((point) => (error > 0 && sharing.has(point) && !point.error ? { ...point, error } : point)),
    repeated,
    notes: [`${found} ${kept}; they can be averaged instead.`],
  };
}
