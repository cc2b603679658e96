import { orthonormal } from "../../../math/quadrature/polynomials.ts";
import type { basisNames } from "../kl.ts";
import { exponentialMode } from "../separableModes.ts";

export type BasisName = (typeof basisNames)[number];

/** Orthonormal functions on [0, 1], in turn even and odd about its middle. */
export interface Basis {
  size: number;
  at(x: number): number[];
  /** They are smooth on so many equal pieces. */
  pieces: number;
  /** The Gauss points on a piece that integrate the product of two of them with a smooth kernel. */
  points: number;
}

/** `length` is the correlation length over the axis's. */
export const bases: Record<BasisName, (size: number, length: number) => Basis> = {
  legendre: (size) => ({
    size,
    at: (x) => orthonormal("uniform", size - 1, Math.sqrt(3) * (2 * x - 1)),
    pieces: 1,
    points: size + 3,
  }),
  trigonometric(size, length): Basis {
    const modes = Array.from({ length: size }, (_, index) => exponentialMode(index, 1, length));
    return { size, at: (x) => modes.map(({ at }) => at(x)), pieces: 1, points: Math.ceil(1.6 * size) + 5 };
  },
  constant: (size) => ({
    size,
    // Functions 2k and 2k + 1 are the sum and the difference of piece k and its mirror image.
    at(x): number[] {
      const piece = Math.min(size - 1, Math.floor(x * size));
      const [mirror, values] = [size - 1 - piece, new Array<number>(size).fill(0)];
      const height = Math.sqrt(piece === mirror ? size : size / 2);
      values[2 * Math.min(piece, mirror)] = height;
      if (piece !== mirror) values[2 * Math.min(piece, mirror) + 1] = Math.sign(mirror - piece) * height;
      return values;
    },
    pieces: size,
    points: 2,
  }),
};
