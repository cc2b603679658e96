import { inTurns, printTable, runAlone } from "./measure.mjs";

const corners = [
  [0, 0],
  [1, 0],
  [0, 1],
  [1, 1],
];
const patterns = {
  "Five-spot": [...corners.map((at) => ({ at, rate: 0.25 })), { at: [0.5, 0.5], rate: -1 }],
  "Quarter five-spot": [
    { at: [0, 0], rate: 1 },
    { at: [1, 1], rate: -1 },
  ],
};

/** To one pore volume, with oil five times as viscous as water. */
export function fiveSpot(wells, samples, model = {}) {
  return {
    grid: { cells: [60, 60], size: [1, 1] },
    field: { covariance: { model: "exponential", variance: 1, length: 0.1 } },
    model: { type: "twoPhase", wells, viscosity: [1, 5], residual: [0.1, 0.1], clock: "poreVolumes", ...model },
    outputs: {
      saturation: { quantity: "saturation", times: [0.4, 1] },
      cut: { quantity: "waterCutCurve", time: 1, steps: 50 },
      recovery: { quantity: "oilRecovery", time: 1 },
    },
    estimator: { method: "mc", samples },
  };
}

export function benchFloods() {
  const runs = inTurns(Object.values(patterns).map((wells) => () => runAlone(fiveSpot(wells, 200), 2)));
  printTable(
    "Floods of 60² cells to one pore volume, on two threads",
    runs.map(({ rate, diagnostics, numbers }, index) => ({
      Pattern: Object.keys(patterns)[index],
      "Realizations a second": rate,
      "Time steps": diagnostics.water.meanSteps,
      "Oil recovered": numbers.recovery.mean,
      "Worst imbalance": Math.max(diagnostics.water.worstImbalance, diagnostics.oil.worstImbalance).toExponential(0),
    })),
  );
}
