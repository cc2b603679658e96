/** What a scenario may ask for, beyond the bounds of single keys. The scenario's manual page lists these. */
export const limits = {
  fileBytes: 2 ** 26,
  cells: 2 ** 21,
  cellAspect: 1e6,
  /** The largest coordinate over a cell's width: doubles must still place a point within its cell. */
  coordinateInCells: 1e10,
  /** From the lowest to the highest mean ln K, so that conductances fit single precision. */
  meanSpread: 40,
  modeValues: 2 ** 25,
  /** Boreholes × cells. */
  boreholeValues: 2 ** 26,
  sequentialCells: 2 ** 18,
  /** Cells × time steps in one realization of a column. */
  columnCellSteps: 1e9,
  outputs: 256,
  observations: 1000,
  /** The states that a posterior method holds at a time × the unknowns of each. */
  stateValues: 2 ** 26,
  cdfNodes: 2 ** 13,
  mapValues: 2 ** 26,
  thresholdCounts: 2 ** 25,
  quantileCells: 2 ** 20,
  /** What a cell's histogram weighs in `mapValues`. */
  histogramValues: 32,
  collocationPoints: 2 ** 18,
  /** Points × the values of all outputs, in single precision. */
  collocationValues: 2 ** 27,
  /** A multiscale solver's set-up and first solve, and the numbers that it holds. */
  multiscaleNanoseconds: 6e10,
  multiscaleValues: 2 ** 26,
  /** Net inflow over the sum of all inflows and outflows, when no side has a fixed head. */
  imbalance: 1e-6,
} as const;
