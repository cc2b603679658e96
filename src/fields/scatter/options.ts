export const mostPoints = 5000;
/** Up to so many points make a single window, in which the covariance is exact. */
export const singleWindow = 400;
/** The ensemble's covariance matrix is taken on so many of the points, spread over all. */
export const mostDiagnosed = 144;

export const drawMethods = ["inverse", "loop"] as const;
type DrawMethod = (typeof drawMethods)[number];

export interface ScatterOptions {
  /** In standard deviations. */
  bound: number;
  window: number;
  method: DrawMethod;
  seed: number;
}

export interface Trials {
  /** In each trial. */
  samples: number;
  trials: number;
}
