export const once = { precision: "double", estimator: { method: "mc", samples: 1 } };
/** One realization of a row of cells, in double precision. */
export const strip = (cells, length = 100) => ({ ...once, grid: { cells: [cells, 1], size: [length, 1] } });
export const centres = (cells, length = 100) =>
  Array.from({ length: cells }, (_, cell) => ((cell + 0.5) * length) / cells);
export const head = { head: { quantity: "head" } };
