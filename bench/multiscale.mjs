import { printTable, runAlone, square } from "./measure.mjs";

const steady = { ...square(64), outputs: { answer: { quantity: "discharge", side: "east" } } };
const rough = { ...steady, field: { covariance: { ...steady.field.covariance, variance: 9 } } };
const flood = {
  ...steady,
  model: {
    type: "twoPhase",
    viscosity: [0.1, 1],
    wells: [
      { at: [0, 1], rate: 1 },
      { at: [1, 0], rate: -1 },
    ],
    timeTolerance: 0.02,
  },
  outputs: { answer: { quantity: "oilRecovery", time: 0.6 } },
};

const multigrid = { title: "Multigrid", method: "multigrid" };
const local = { title: "MsFEM, local", method: "msfem" };
const global = { title: "MsFEM, global", method: "msfem", boundaryData: "global" };
const mixed = (basis) => ({ title: `Mixed GMsFEM, ${basis}`, method: "gmsfem", form: "mixed", basis });
const continuous = (basis) => ({ title: `Continuous GMsFEM, ${basis}`, method: "gmsfem", basis });
const coarse = { title: "Ensemble, coarse solve", method: "ensemble", iterate: false };
const iterated = { title: "Ensemble, two-level CG", method: "ensemble" };

const cases = [
  ["Steady, σ² = 1", steady, 32, [local, global, ...[1, 2, 4].map(mixed), ...[1, 4].map(continuous), coarse, iterated]],
  ["Steady, σ² = 9", rough, 32, [local, mixed(4), continuous(4), iterated]],
  ["Flood, σ² = 1", flood, 8, [local, global, mixed(2), mixed(4)]],
];

/** The time is the difference of two runs, which leaves out the start, the offline space and the checked realizations. */
function measure(scenario, { title, ...solver }, samples) {
  const runOf = (samples) =>
    runAlone({ ...scenario, model: { ...scenario.model, solver }, estimator: { method: "mc", samples } }, 1);
  // Enough for the difference to stand out from the start.
  const times = scenario === flood ? 3 : ({ multigrid: 64, msfem: 12 }[solver.method] ?? 5);
  const [few, many] = [runOf(samples), runOf(times * samples)];
  return { ...few, title, milliseconds: (1000 * (many.cpuSeconds - few.cpuSeconds)) / (many.solves - few.solves) };
}

const percent = (share) => (share === undefined ? "–" : `${(Math.round(1e4 * share) / 100).toFixed(2)}%`);

/** The table of docs/methods/physics/multiscale.md. */
export function benchMultiscale() {
  const rows = cases.flatMap(([name, scenario, samples, solvers]) => {
    const runs = [multigrid, ...solvers].map((solver) => measure(scenario, solver, samples));
    return runs.map(({ title, diagnostics: { flow }, numbers, milliseconds }, index) => ({
      Flow: index ? "" : name,
      Solver: title,
      Heads: percent(flow.multiscaleError?.head),
      Fluxes: percent(flow.multiscaleError?.flux),
      "Mean answer": percent(index ? numbers.answer.mean / runs[0].numbers.answer.mean - 1 : undefined),
      "CPU ms": Number(milliseconds.toPrecision(2)),
      "Times multigrid": Number((milliseconds / runs[0].milliseconds).toPrecision(2)),
    }));
  });
  printTable("Multiscale solvers on 64² cells in 8² blocks, a realization on one thread", rows);
}
