import type { Cells } from "./grid.ts";

/**
 * The maps that are even or odd in one way under a grid's reflections, in orthonormal coordinates.
 * A matrix that commutes with the reflections is block-diagonal over these classes.
 */
interface ParityClass {
  size: number;
  /** Adds the map with these coordinates to `map`. */
  addTo(map: Float64Array, coordinates: Float64Array): void;
  /** The coordinates of the part of a map that lies in this class. */
  partOf(map: Float64Array): Float64Array;
}

/**
 * The classes under the reflection in z, and the half turn about z or, if `mirrored`, the reflections in x and in y.
 * Empty ones are left out.
 */
export function parityClasses([nx, ny, nz = 1]: Cells, mirrored: boolean): ParityClass[] {
  // A half turn reverses a layer's flat array, as if the layer were one row.
  const [alongX, alongY, alongZ] = (mirrored ? [nx, ny, nz] : [nx * ny, 1, nz]).map((length) =>
    [1, -1].map((sign) => fold(length, sign)),
  );
  return alongZ
    .flatMap((z) => alongY.flatMap((y) => alongX.map((x) => parityClass(x, y, z))))
    .filter(({ size }) => size > 0);
}

/** An axis folded in the middle: coordinate i stands for weights[i]·(cell i + sign·its mirror image). */
interface Fold {
  length: number;
  sign: number;
  weights: Float64Array;
}

function fold(length: number, sign: number): Fold {
  const half = sign > 0 ? Math.ceil(length / 2) : Math.floor(length / 2);
  return {
    length,
    sign,
    weights: Float64Array.from({ length: half }, (_, i) => (2 * i + 1 === length ? 0.5 : Math.SQRT1_2)),
  };
}

/** Each cell along a folded axis, with its coordinate and its weight there. */
function unfolded({ length, sign, weights }: Fold): [cell: number, coordinate: number, weight: number][] {
  return [...weights].flatMap((weight, i) =>
    2 * i + 1 === length
      ? [[i, i, 1]]
      : [
          [i, i, weight],
          [length - 1 - i, i, sign * weight],
        ],
  );
}

function parityClass(x: Fold, y: Fold, z: Fold): ParityClass {
  const size = x.weights.length * y.weights.length * z.weights.length;
  const { length: width, sign, weights } = x;
  const [rows, layers] = [unfolded(y), unfolded(z)];
  const forEachRow = (visit: (firstCell: number, firstCoordinate: number, weight: number) => void): void => {
    for (const [k, foldedK, layerWeight] of layers) {
      for (const [j, foldedJ, weight] of rows)
        visit(
          (k * y.length + j) * width,
          (foldedK * y.weights.length + foldedJ) * weights.length,
          layerWeight * weight,
        );
    }
  };
  return {
    size,
    addTo(map: Float64Array, coordinates: Float64Array): void {
      forEachRow((cell, first, weight) => {
        for (let i = 0; i < weights.length; i++) {
          const value = weight * weights[i] * coordinates[first + i];
          map[cell + i] += value;
          map[cell + width - 1 - i] += sign * value;
        }
      });
    },
    partOf(map: Float64Array): Float64Array {
      const coordinates = new Float64Array(size);
      forEachRow((cell, first, weight) => {
        for (let i = 0; i < weights.length; i++) {
          coordinates[first + i] += weight * weights[i] * (map[cell + i] + sign * map[cell + width - 1 - i]);
        }
      });
      return coordinates;
    },
  };
}
