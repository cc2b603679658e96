import { inTurns, printTable, runAlone, square } from "./measure.mjs";

const samples = 128;

/** The unit square's flow, through a block. */
function block(cells, size, length) {
  const covariance = { model: "exponential", variance: 1, length };
  return { ...square(1, samples, { covariance }), grid: { cells, size } };
}

export function benchSolid() {
  const cases = {
    "512²": square(512, samples),
    "64³": block([64, 64, 64], [1, 1, 1], 0.1),
    "128 × 64 × 16, a site": block([128, 64, 16], [2000, 1000, 20], [300, 100, 2]),
  };
  const runs = inTurns(Object.values(cases).map((scenario) => () => runAlone(scenario, 2)));
  const costs = Object.values(cases).map(
    ({ grid }, index) => 2e9 / (runs[index].rate * grid.cells.reduce((a, b) => a * b)),
  );
  printTable(
    "Steady flow in three dimensions, field and solve, on two threads",
    runs.map(({ rate, diagnostics, megabytes }, index) => ({
      Cells: Object.keys(cases)[index],
      Embedding: diagnostics.field.embedding.join(" × "),
      Iterations: diagnostics.flow.meanIterations,
      "Per second": rate,
      "Thread's ns a cell": costs[index],
      "Times the first": costs[index] / costs[0],
      "Peak memory, MB": megabytes,
    })),
  );
}
