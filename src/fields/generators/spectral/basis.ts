import { type Grid, spacing } from "../../../math/grid.ts";
import { type Covariance, lengthsOf, modelOf } from "../../covariance/covariance.ts";

/**
 * Links a model's wave vector, in radians a length, with cycles a cell along x, y and z. An axis of one cell sees no
 * waves, so a column takes the spectrum of a line and a single layer that of a plane.
 */
export interface WaveBasis {
  /** The grid's axes that have waves. There are as many components. */
  axes: number[];
  /** For each component, what one cycle a cell along x, y and z adds to it. */
  toRadians: number[][];
  /** For each component, the cycles a cell along x, y and z of one radian a length. */
  toCycles: number[][];
  /** The volume in the model's wave space of a unit cube of cycles. */
  volume: number;
}

export function waveBasisOf(grid: Grid, covariance: Covariance): WaveBasis {
  const extended = [0, 1, 2].filter((axis) => grid.cells[axis] > 1);
  const axes = extended.length > 0 ? extended : [0];
  const [first, second, third = 1] = lengthsOf(covariance, 3);
  const radians = (covariance.angle * Math.PI) / 180;
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  const lengthAlong = (a: number, b: number): number =>
    1 / (modelOf(covariance).isRadial ? Math.hypot(a / first, b / second) : Math.abs(a / first) + Math.abs(b / second));
  const turned = [
    { length: first, direction: [cos, sin, 0] },
    { length: second, direction: [-sin, cos, 0] },
  ];
  const straight = [
    { length: lengthAlong(cos, sin), direction: [1, 0, 0] },
    { length: lengthAlong(sin, cos), direction: [0, 1, 0] },
    { length: third, direction: [0, 0, 1] },
  ];
  const components = axes.map((axis) => (axis < 2 && axes[1] === 1 ? turned : straight)[axis]);
  const widths = [...spacing(grid), 1].map((width) => width / (2 * Math.PI));
  return {
    axes,
    toRadians: components.map(({ length, direction }) => direction.map((part, axis) => (part * length) / widths[axis])),
    toCycles: components.map(({ length, direction }) => direction.map((part, axis) => (part * widths[axis]) / length)),
    volume: components.reduce((volume, { length }, index) => (volume * length) / widths[axes[index]], 1),
  };
}

/** In cycles a cell along an axis: the sizes of the spectrum's narrowest and widest features. */
export function spectralWidths({ toRadians, toCycles }: WaveBasis, axis: number): { narrow: number; wide: number } {
  return {
    narrow: 1 / Math.hypot(...toRadians.map((row) => row[axis])),
    wide: Math.hypot(...toCycles.map((row) => row[axis])),
  };
}
