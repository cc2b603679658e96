/** Values are stored by time, then by ring from the south, then eastwards. */
export interface SphereGrid {
  longitudes: number;
  latitudes: number;
  /** The cells' centres, or their south-east corners, of which a whole ring lies on the south pole. */
  grid: "centred" | "polar";
}

/** With the north pole, which the polar grid lacks, so that the equator mirrors the rings. */
export function ringCount({ latitudes, grid }: SphereGrid): number {
  return grid === "polar" ? latitudes + 1 : latitudes;
}

/** Where a node lies in its cell, eastwards and northwards. */
export function offsetsOf({ grid }: SphereGrid): [number, number] {
  return grid === "polar" ? [1, 0] : [0.5, 0.5];
}

/** A ring's angle from the south pole. */
export function ringAngle(grid: SphereGrid, ring: number): number {
  return Math.PI * ((ring + offsetsOf(grid)[1]) / grid.latitudes);
}

/** In degrees east and north. */
export function coordinatesOf(grid: SphereGrid): { longitudes: number[]; latitudes: number[] } {
  const [{ longitudes, latitudes }, [east, north]] = [grid, offsetsOf(grid)];
  return {
    longitudes: Array.from({ length: longitudes }, (_, i) => (360 * (i + east)) / longitudes),
    latitudes: Array.from({ length: latitudes }, (_, j) => (180 * (j + north) - 90 * latitudes) / latitudes),
  };
}

export function haversine(angle: number): number {
  return Math.sin(angle / 2) ** 2;
}

/**
 * The great-circle distance between points of two rings, by the haversine of their difference in longitude. It takes
 * the haversines of the distance and of its supplement, and so is as accurate between antipodes as between neighbours.
 */
export function distanceBetween(first: number, second: number): (across: number) => number {
  const [near, far] = [haversine(first - second), haversine(Math.PI - first - second)];
  // The sine of π is not quite 0, which a rough model would notice.
  const radii = Math.sin(Math.min(first, Math.PI - first)) * Math.sin(Math.min(second, Math.PI - second));
  return (across) => 2 * Math.atan2(Math.sqrt(near + radii * across), Math.sqrt(far + radii * (1 - across)));
}

/** Between nodes, by their numbers. */
export function nodeDistance(grid: SphereGrid, first: number, second: number): number {
  const [from, to] = [first, second].map((node) => ringAngle(grid, Math.floor(node / grid.longitudes)));
  return distanceBetween(from, to)(haversine((2 * Math.PI * ((first - second) % grid.longitudes)) / grid.longitudes));
}
