import type { Evidence } from "../estimators/sharp/evidence.ts";
import { plus } from "../estimators/sharp/maps.ts";
import type { Iterate } from "../estimators/sharp/search.ts";
import type { Point } from "../math/grid.ts";
import { coordinates } from "../math/vectors.ts";

/** So many by so many places, each at the middle of its share of a square. */
export function spread(count: number, side: number): Point[] {
  const at = (index: number) => (side * (index + 0.5)) / count;
  return Array.from({ length: count ** 2 }, (_, index) => [at(index % count), at(Math.floor(index / count))]);
}

/** Two materials, with heads and a few values of ln K that a twin must fill. */
export const lensSite = {
  grid: { cells: [12, 12], size: [12, 12] },
  field: { facies: { geometry: "thresholded", length: 5, materials: [{ mean: 0 }, { mean: 2 }] } },
  model: { boundaries: { west: { head: 20 }, east: { head: 10 } }, wells: [{ at: [6.5, 6.5], rate: -5 }] },
  outputs: { head: { quantity: "head" } },
  observations: [
    ...spread(5, 12).map((at) => ({ quantity: "head", at, value: 15, error: 0.02 })),
    ...spread(2, 12).map((at) => ({ quantity: "logK", at, value: 1, error: 0.1 })),
  ],
  estimator: { method: "mc", samples: 1 },
};

/** Residuals of rows·map − values. */
export function linearEvidence(rows: Float64Array[], values: Float64Array): Evidence {
  return { residuals: async (map) => plus(coordinates(map, rows), -1, values), jacobian: async () => rows };
}

export async function iteratesOf(search: AsyncGenerator<Iterate>, most = 500): Promise<Iterate[]> {
  const all: Iterate[] = [];
  for await (const iterate of search) if (all.push(iterate) === most) break;
  return all;
}
