import { ScenarioError } from "../../definition/errors.ts";
import type { Point } from "../../math/grid.ts";
import { type Covariance, correlationOf, orient } from "./covariance.ts";
import { type Expression, ExpressionError, parseExpression } from "./expression.ts";

/** Of two points, measured from the grid's low corner. In a plane they have two entries, and not a third of 0. */
export type PairCorrelation = (first: Point, second: Point) => number;

const variables = ["x1", "y1", "z1", "x2", "y2", "z2", "h"];

/** The covariance of Brownian motion that starts at 0 and runs both ways: the smaller of two positive times. */
function shared(a: number, b: number): number {
  return a * b > 0 ? Math.min(Math.abs(a), Math.abs(b)) : 0;
}

function size(x: number, y: number, z: number): number {
  return Math.sqrt(x * x + y * y + z * z);
}

function parsed(formula: string): Expression {
  try {
    return parseExpression(formula, variables);
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    throw new ScenarioError([{ path: ["field", "covariance", "formula"], message: error.message }]);
  }
}

/** Turns a function of the `variables`, which are rotated and scaled as a lag is, into one of two points. */
function ofPoints(covariance: Covariance, at: (values: Float64Array, isSolid: boolean) => number): PairCorrelation {
  const values = new Float64Array(variables.length);
  const [setFirst, setSecond] = [0, 3].map((start) =>
    orient((x, y, z = 0) => {
      values[start] = x;
      values[start + 1] = y;
      values[start + 2] = z;
      return 0;
    }, covariance),
  );
  return (first, second) => {
    setFirst(first[0], first[1], first[2]);
    setSecond(second[0], second[1], second[2]);
    values[6] = size(values[0] - values[3], values[1] - values[4], values[2] - values[5]);
    return at(values, first[2] !== undefined);
  };
}

/**
 * The covariance over `variance`, without the nugget. Only for a stationary model is it 1 wherever the points meet.
 * A formula that cannot be read is a ScenarioError; `checkCovariance` finds whether it is a covariance.
 */
export function pairCorrelationOf(covariance: Covariance): PairCorrelation {
  switch (covariance.model) {
    case "wiener":
      return ofPoints(
        covariance,
        (v, isSolid) => shared(v[0], v[3]) * shared(v[1], v[4]) * (isSolid ? shared(v[2], v[5]) : 1),
      );
    case "brown":
      return ofPoints(covariance, (v) => (size(v[0], v[1], v[2]) + size(v[3], v[4], v[5]) - v[6]) / 2);
    case "formula":
      return ofPoints(covariance, parsed(covariance.formula));
    default: {
      const correlation = correlationOf(covariance);
      return ([x1, y1, z1 = 0], [x2, y2, z2 = 0]) => correlation(x2 - x1, y2 - y1, z2 - z1);
    }
  }
}
