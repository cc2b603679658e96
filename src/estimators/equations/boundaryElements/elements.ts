// Straight quadratic elements. Their nodes are their three Gauss points, so that none lies on a corner.
import { outwardNormal, type Point, perAxis, type Side } from "../../../math/grid.ts";

export interface Element {
  side: Side;
  centre: Point;
  /** Of length 1, with the aquifer on its left. */
  tangent: Point;
  halfLength: number;
}

export interface BoundaryNode {
  side: Side;
  at: Point;
  normal: Point;
  /** The length of boundary that it stands for in an integral. */
  length: number;
}

/** Elements shrink towards it, until they are twice as long as the reach. */
interface Spot {
  at: Point;
  reach: number;
}

/** What is read of a function: `value` times itself, plus its derivative along `slope`, plus `laplacian` times that. */
export interface Probe {
  value?: number;
  slope?: Point;
  laplacian?: number;
}

const outerNode = Math.sqrt(0.6);
const places = [-outerNode, 0, outerNode];
const weights = [5 / 9, 8 / 9, 5 / 9];
/** The coefficients of 1, t and t² in each node's shape function. */
const shapes = [
  [0, -0.5 / outerNode, 5 / 6],
  [1, 0, -5 / 3],
  [0, 0.5 / outerNode, 5 / 6],
];
/** ∫ tⁿ dt over an element. */
const moments = [2, 0, 2 / 3];
/** In half lengths. Beyond it the closed forms lose digits, and the Gauss rule has them all. */
const far = 40;

function along({ centre, tangent, halfLength }: Element, place: number): Point {
  return perAxis((axis) => centre[axis] + place * halfLength * tangent[axis]);
}

function graded(element: Element, spots: Spot[]): Element[] {
  const { centre, halfLength } = element;
  const isNear = ({ at, reach }: Spot): boolean =>
    halfLength > 1.001 * Math.max(reach, Math.hypot(at[0] - centre[0], at[1] - centre[1]) / 1.5);
  if (!spots.some(isNear)) return [element];
  return [-0.5, 0.5].flatMap((place) =>
    graded({ ...element, centre: along(element, place), halfLength: halfLength / 2 }, spots),
  );
}

/** Round the rectangle from 0 to `size`, with `counts` along x and y before they are graded. */
export function elementsAround(size: Point, counts: Point, spots: Spot[]): Element[] {
  return (["south", "east", "north", "west"] as const).flatMap((side) => {
    const { axis: across, sign } = outwardNormal(side);
    const halfLength = size[1 - across] / counts[1 - across] / 2;
    const tangent: Point = across === 0 ? [0, sign] : [-sign, 0];
    return Array.from({ length: counts[1 - across] }, (_, index) => {
      const centre = perAxis((axis) =>
        axis === across ? Math.max(0, sign) * size[axis] : (2 * index + 1) * halfLength,
      );
      return graded({ side, centre, tangent, halfLength }, spots);
    }).flat();
  });
}

export function nodesOf(element: Element): BoundaryNode[] {
  const { side, tangent, halfLength } = element;
  return places.map((place, node) => ({
    side,
    at: along(element, place),
    normal: [tangent[1], -tangent[0]],
    length: weights[node] * halfLength,
  }));
}

/**
 * Green's identity inside the boundary, and in the limit on it: w = ∫ (G ∂w/∂n − w ∂G/∂n), with G = −ln r/2π.
 * Adds what the probe reads at a point for each node's w to `ofValues`, and for its ∂w/∂n to `ofSlopes`.
 */
export function addInfluences(
  elements: Element[],
  at: Point,
  { value = 0, slope = [0, 0] }: Probe,
  ofValues: Float64Array,
  ofSlopes: Float64Array,
): void {
  for (let index = 0; index < elements.length; index++) {
    const { centre, tangent, halfLength } = elements[index];
    // In the element's frame it runs from −1 to 1, the point is z = x + iy, and the probe's direction is u + iv.
    const x = ((at[0] - centre[0]) * tangent[0] + (at[1] - centre[1]) * tangent[1]) / halfLength;
    const y = Math.abs((at[1] - centre[1]) * tangent[0] - (at[0] - centre[0]) * tangent[1]) / halfLength;
    const u = (slope[0] * tangent[0] + slope[1] * tangent[1]) / halfLength;
    const v = (slope[1] * tangent[0] - slope[0] * tangent[1]) / halfLength;
    if (x * x + y * y > far * far) {
      for (let node = 0; node < 3; node++) {
        const lag = x - places[node];
        const squared = lag * lag + y * y;
        const outward = (lag * u + y * v) / squared;
        const weight = weights[node] / (2 * Math.PI);
        const logarithm = value && (value * Math.log(squared * halfLength * halfLength)) / 2;
        ofSlopes[3 * index + node] -= weight * halfLength * (logarithm + outward);
        ofValues[3 * index + node] += (weight * (value * y + v - 2 * y * outward)) / squared;
      }
      continue;
    }
    const toStart = (x + 1) * (x + 1) + y * y;
    const toEnd = (x - 1) * (x - 1) + y * y;
    const logStart = Math.log(toStart) / 2;
    const logEnd = Math.log(toEnd) / 2;
    // Cₙ = ∫ tⁿ/(z − t) dt and its derivative, from Cₙ₊₁ = z·Cₙ − ∫ tⁿ dt.
    let real = logStart - logEnd;
    let imaginary = -Math.atan2(2 * y, (x - 1) * (x + 1) + y * y);
    let realSlope = (x + 1) / toStart - (x - 1) / toEnd;
    let imaginarySlope = y / toEnd - y / toStart;
    for (let power = 0; power < 3; power++) {
      const nextReal = x * real - y * imaginary - moments[power];
      const logarithm =
        (logEnd + (power === 1 ? -logStart : logStart) + nextReal) / (power + 1) +
        moments[power] * Math.log(halfLength);
      const single = halfLength * (value * logarithm + real * u - imaginary * v);
      const double = value * imaginary + realSlope * v + imaginarySlope * u;
      for (let node = 0; node < 3; node++) {
        ofSlopes[3 * index + node] -= (shapes[node][power] * single) / (2 * Math.PI);
        ofValues[3 * index + node] -= (shapes[node][power] * double) / (2 * Math.PI);
      }
      const nextRealSlope = real + x * realSlope - y * imaginarySlope;
      imaginarySlope = imaginary + x * imaginarySlope + y * realSlope;
      realSlope = nextRealSlope;
      imaginary = x * imaginary + y * real;
      real = nextReal;
    }
  }
}
