import { offsetsOf, type SphereGrid } from "./grid.ts";

/** The point that faces the viewer, in radians. North is up. */
export interface Facing {
  longitude: number;
  latitude: number;
}

/** To the right, up and towards the viewer, in radii. */
export function project(facing: Facing, longitude: number, latitude: number): [number, number, number] {
  const [turned, height] = [longitude - facing.longitude, Math.sin(latitude)];
  const out = Math.cos(latitude) * Math.cos(turned);
  const [cos, sin] = [Math.cos(facing.latitude), Math.sin(facing.latitude)];
  return [Math.cos(latitude) * Math.sin(turned), height * cos - out * sin, height * sin + out * cos];
}

/** What the pixels of a square picture show of a globe that fills it. Turning about the poles changes none of this. */
export class Disc {
  /** In half turns from the south pole. */
  private readonly north: Float32Array;
  /** In turns from the meridian that faces the viewer. */
  private readonly east: Float32Array;
  /** From 0 to 1, under a lamp at the upper left. */
  readonly light: Float32Array;

  constructor(
    readonly size: number,
    readonly tilt: number,
  ) {
    [this.north, this.east, this.light] = [0, 1, 2].map(() => new Float32Array(size * size));
    const [cos, sin] = [Math.cos(tilt), Math.sin(tilt)];
    for (let row = 0, pixel = 0; row < size; row++) {
      for (let column = 0; column < size; column++, pixel++) {
        const x = (2 * column + 1) / size - 1;
        const y = 1 - (2 * row + 1) / size;
        const z = Math.sqrt(Math.max(0, 1 - x * x - y * y));
        this.north[pixel] = Math.acos(Math.max(-1, Math.min(1, -y * cos - z * sin))) / Math.PI;
        this.east[pixel] = Math.atan2(x, z * cos - y * sin) / (2 * Math.PI);
        this.light[pixel] = Math.max(0, 0.36 * y - 0.3 * x + 0.88 * z);
      }
    }
  }

  /** A map's value at each pixel, interpolated between the four nearest nodes. */
  look(grid: SphereGrid, values: ArrayLike<number>, longitude: number, into: Float32Array): void {
    const [{ longitudes, latitudes }, [eastOffset, northOffset]] = [grid, offsetsOf(grid)];
    const turn = ((longitude / (2 * Math.PI)) % 1) + 3;
    for (let pixel = 0; pixel < into.length; pixel++) {
      const x = (this.east[pixel] + turn) * longitudes - eastOffset;
      const y = Math.max(0, Math.min(latitudes - 1, this.north[pixel] * latitudes - northOffset));
      const west = (x | 0) % longitudes;
      const east = west + 1 < longitudes ? west + 1 : 0;
      const ring = Math.min(y | 0, latitudes - 2);
      const below = ring * longitudes;
      const above = below + longitudes;
      const share = x - (x | 0);
      const low = values[below + west] + share * (values[below + east] - values[below + west]);
      const high = values[above + west] + share * (values[above + east] - values[above + west]);
      into[pixel] = low + (y - ring) * (high - low);
    }
  }
}
