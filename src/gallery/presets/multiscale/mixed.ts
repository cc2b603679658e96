import type { Preset } from "../../preset.ts";
import { quarterFiveSpot } from "../collocation.ts";

/** Jiang, Moulton and Wei's nonlinear case, without its mean field, which they do not give. */
const globalFlood: Preset = {
  name: "msfem-flood",
  summary: "One fine solve shapes 60 edge functions, which then carry a whole flood. Try local boundary data instead.",
  scenario: {
    ...quarterFiveSpot(
      30,
      [0.2, 0.2],
      { viscosity: [0.1, 1], timeTolerance: 0.02, solver: { method: "msfem", coarse: 6, boundaryData: "global" } },
      0.4,
    ),
    title: "A flood by mixed MsFEM (after Jiang, Moulton and Wei)",
    estimator: { method: "mc", samples: 200 },
  },
};

/** Tan's two-phase case. The thesis gives no variance and no mobilities for it, so those are ours. */
const spectralFlood: Preset = {
  name: "mixed-gmsfem-flood",
  summary: "Two functions on each coarse edge carry a flood, and every fine cell balances. More of them cut the error.",
  scenario: {
    title: "A flood by mixed GMsFEM (after Tan 2015)",
    grid: { cells: [50, 50], size: [1, 1] },
    field: {
      covariance: { model: "gaussian", variance: 2, length: 0.1 * Math.SQRT2 },
      generator: { method: "kl", modes: 8 },
    },
    model: {
      type: "twoPhase",
      wells: [
        { at: [0, 0], rate: 1 },
        { at: [1, 1], rate: -1 },
      ],
      clock: "poreVolumes",
      timeTolerance: 0.02,
      solver: { method: "gmsfem", form: "mixed", coarse: 5, basis: 2 },
    },
    outputs: {
      saturation: { quantity: "saturation", time: 0.4 },
      waterCut: { quantity: "waterCutCurve", time: 1, steps: 10 },
    },
    estimator: { method: "mc", samples: 200 },
  },
};

export const mixedMultiscalePresets = [globalFlood, spectralFlood];
