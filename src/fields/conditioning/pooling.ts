import { cellAt, cellIndex, type Grid, toCellUnits } from "../../math/grid.ts";
import type { Borehole } from "./schema.ts";
import type { Survey } from "./survey.ts";

/** One measurement that says all that those at one place say: an exact one, or their mean weighted by precision. */
function pooled(repeats: Borehole[]): Borehole {
  const exact = repeats.find(({ error }) => error === 0);
  if (exact) return exact;
  const least = repeats.reduce((smallest, { error }) => Math.min(smallest, error), Number.POSITIVE_INFINITY);
  const sum = (term: (borehole: Borehole) => number): number =>
    repeats.reduce((total, borehole) => total + term(borehole) * (least / borehole.error) ** 2, 0);
  const weight = sum(() => 1);
  return { at: repeats[0].at, value: sum(({ value }) => value) / weight, error: least / Math.sqrt(weight) };
}

/** A borehole outside the grid takes the mean of the nearest cell. */
export function measurementsOf(
  grid: Grid,
  data: Borehole[],
  means: Float64Array,
  deviation: number,
): Pick<Survey, "places" | "values" | "errors"> {
  const byPlace = new Map<string, Borehole[]>();
  for (const borehole of data) {
    const place = String(toCellUnits(grid, borehole.at));
    byPlace.set(place, [...(byPlace.get(place) ?? []), borehole]);
  }
  const kept = [...byPlace.values()].map(pooled);
  return {
    places: kept.map(({ at }) => toCellUnits(grid, at)),
    values: kept.map(({ at, value }) => (value - means[cellIndex(grid, cellAt(grid, at))]) / deviation),
    errors: kept.map(({ error }) => error / deviation),
  };
}
