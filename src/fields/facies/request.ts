import type { CellRange, Grid } from "../../math/grid.ts";
import type { Covariance } from "../covariance/covariance.ts";
import type { Field } from "../field.ts";
import type { Facies } from "./facies.ts";

/** All that a generator's set-up depends on. The mean and the total variance are not in it, so they change for free. */
export interface GaussianRequest {
  grid: Grid;
  covariance: Covariance;
  generator: Field["generator"];
}

export interface PartRequest extends GaussianRequest {
  /** The cells that its material can ever fill, if not all. */
  reach?: CellRange;
}

export interface FaciesRequest extends Omit<GaussianRequest, "covariance"> {
  /** The facies with blank materials, whose means and variances then change for free. */
  layout: Facies;
  /** None for a part that is not random. */
  parts: (PartRequest | undefined)[];
}
