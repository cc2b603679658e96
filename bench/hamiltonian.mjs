// What `hmc` and `mcmc` get for their solves: node bench/hamiltonian.mjs [CASE…], after npm run build:node.
import { printTable, runAlone, square } from "./measure.mjs";

/** Sixteen heads that depart smoothly from uniform flow. */
function headsWith(error) {
  return Array.from({ length: 16 }, (_, well) => {
    const [x, y] = [well >> 2, well % 4].map((place) => (place + 0.6) / 4.2);
    return {
      quantity: "head",
      at: [x, y],
      value: 1 - x + 0.12 * Math.sin(Math.PI * x) * Math.sin(3 * x + 4 * y),
      error,
    };
  });
}

const cases = [
  { cells: 16, error: 0.1 },
  { cells: 16, error: 0.01 },
  { cells: 32, error: 0.01 },
];
const methods = {
  "`hmc`": { method: "hmc", samples: 2000, chains: 4 },
  "`mcmc`": { method: "mcmc", samples: 100_000, chains: 4, thinning: 20 },
};

const chosen = process.argv.slice(2).map(Number);
for (const { cells, error } of cases.filter((_, index) => chosen.length === 0 || chosen.includes(index))) {
  const scenario = {
    ...square(cells, 1, { covariance: { model: "exponential", variance: 1, length: 0.3 } }),
    observations: headsWith(error),
    outputs: { discharge: { quantity: "discharge", side: "east" }, logK: { quantity: "logK", at: [0.5, 0.5] } },
  };
  const rows = Object.entries(methods).map(([name, estimator]) => {
    const { rate, seconds, diagnostics, numbers } = runAlone({ ...scenario, estimator }, 1);
    const { step, watched, trajectories } = diagnostics.chains;
    const worth = Math.min(...watched.map(({ effectiveSamples }) => effectiveSamples));
    return {
      Method: name,
      Step: step,
      Divergences: trajectories?.divergences ?? "",
      Solves: rate * seconds,
      "Least effective samples": worth,
      "In 1,000 solves": (1000 * worth) / (rate * seconds),
      "In a second": worth / seconds,
      "Largest R-hat": Math.max(...watched.map(({ rHat }) => rHat)),
      "Mean ln K": `${numbers.logK.mean.toFixed(2)} ± ${numbers.logK.standardError.toFixed(2)}`,
    };
  });
  printTable(`${cells}² cells, and 16 heads with an error of ${error}`, rows);
}
