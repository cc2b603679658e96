import type { ReleaseInput } from "./options.ts";

export const caseNames = ["reactive", "snapshot", "linear"] as const;
export type CaseName = (typeof caseNames)[number];

export const caseTitles: Record<CaseName, string> = {
  reactive: "Reactive, three curves",
  snapshot: "Reactive, one snapshot",
  linear: "Linear, round a ring",
};

/** The papers weigh squared misfits by Δt/σ² or Δx/σ², with σ = 0.02. This is the error of one reading that does so. */
function errorOver(interval: number): number {
  return 0.02 / Math.sqrt(interval);
}

const column = { ends: "open", length: 1, cells: 128, dispersion: 1, velocity: 50, rate: 1, equilibrium: 0.4 } as const;
const node = (2 * Math.PI) / 64;

/** Barajas-Solano et al. (2019), §4.1 and §4.2.5, and Barajas-Solano (2013), ch. 5. The true releases are ours. */
export const releaseCases: Record<CaseName, ReleaseInput> = {
  reactive: {
    ...column,
    sensors: [0.5, 0.75, 1],
    time: 0.025,
    readings: 50,
    error: errorOver(0.025 / 50),
    smoothing: 0.05,
    peak: 4,
  },
  snapshot: {
    ...column,
    observe: "snapshot",
    time: 0.001,
    steps: 100,
    error: errorOver(1 / 128),
    smoothing: 0.025,
    peak: 2,
  },
  linear: {
    ends: "periodic",
    length: 2 * Math.PI,
    cells: 64,
    dispersion: 1,
    velocity: 10,
    sensors: [47 * node, 63 * node],
    time: 0.6,
    readings: 1000,
    error: errorOver(0.6 / 1000),
    smoothing: 0.01,
    peak: 10,
    samples: 8000,
  },
};
