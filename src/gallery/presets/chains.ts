import type { Observation } from "../../models/observations.ts";
import type { ScenarioInput } from "../../scenario/schema.ts";
import type { PaperPreset, Reading } from "../published.ts";

type Place = [x: number, y: number];

/** The papers' exp(−Δ²/2l²) has a length of l√2 here. */
function gaussian(variance: number, ...lengths: Place): { model: "gaussian"; variance: number; length: Place } {
  return { model: "gaussian", variance, length: lengths.map((length) => length * Math.SQRT2) as Place };
}

function square(cells: number): { cells: Place; size: Place } {
  return { cells: [cells, cells], size: [1, 1] };
}

function floodBetween(injector: Place, producer: Place): ScenarioInput["model"] {
  const wells = [
    { at: injector, rate: 1 },
    { at: producer, rate: -1 },
  ];
  return { type: "twoPhase", viscosity: [0.1, 1], wells, clock: "poreVolumes", timeTolerance: 0.05 };
}

/** At equal intervals. Like all observations here, they come from one made-up aquifer. */
function waterCuts(interval: number, error: number, values: number[]): Observation[] {
  return values.map((value, index) => ({
    quantity: "waterCut",
    time: Number((interval * (index + 1)).toFixed(2)),
    value,
    error,
  }));
}

/** The share of the proposals that reach a level and pass it. */
function passedAt(level: number): (run: Reading) => number | undefined {
  return ({ diagnostics: { chains } }) => {
    const stages = chains?.stages;
    return stages && stages[level].survivors / (stages[level - 1]?.survivors ?? chains.kept);
  };
}

/** The dissertations' random walk takes several times as many solves to converge. */
const fewLong = { chains: 4, proposal: "informed" } as const;

const logK = { quantity: "logK" } as const;

const screenedHeads: PaperPreset = {
  name: "screened-heads",
  summary: "Nine heads narrow down an aquifer. Two coarser grids turn down most proposals before a full solve.",
  scenario: {
    title: "Multilevel MCMC on nine heads (after Tan 2015)",
    grid: square(50),
    field: { covariance: gaussian(2, 0.1, 0.1), generator: { method: "kl", modes: 5 } },
    model: { recharge: 1, boundaries: { west: { head: 0 }, east: { head: 1 } } },
    outputs: { logK, flow: { quantity: "discharge", side: "west" } },
    observations: [0.605, 0.842, 0.989, 0.536, 0.907, 0.979, 0.488, 0.786, 0.859].map((value, index) => ({
      quantity: "head",
      at: [0.25 * (1 + (index % 3)), 0.25 * (1 + Math.floor(index / 3))],
      value,
      error: 0.03,
    })),
    estimator: { method: "multilevelMcmc", samples: 8000, ...fewLong, levels: 3 },
  },
  published: {
    source: "Tan (2015)",
    figures: [2299 / 4723, 1573 / 2299, 1000 / 1573].map((value, level) => ({
      label: `Share that passes level ${level + 1} (Table 5.1)`,
      value: Number(value.toFixed(2)),
      origin: "published",
      read: passedAt(level),
    })),
    note: "The dissertation gives neither its data nor their errors, so its shares cannot be reproduced. Its levels are GMsFEM bases, and these are grids, which cost far less here. The warm-up corrects each coarse level, so later levels pass most of what reaches them.",
  },
};

const waterCutAbc: PaperPreset = {
  name: "water-cut-abc",
  summary: "Reservoirs whose simulated water cuts fall near the measured ones, with no likelihood.",
  scenario: {
    title: "Multilevel ABC on water cuts (after Tan 2015)",
    grid: square(16),
    field: { covariance: gaussian(2, 0.1, 0.1), generator: { method: "kl", modes: 8 } },
    model: floodBetween([0, 0], [1, 1]),
    outputs: { logK, recovered: { quantity: "oilRecovery", time: 0.6 } },
    observations: waterCuts(0.15, 0.05, [0.03, 0, 0.515, 0.683]),
    estimator: { method: "abc", samples: 8000, ...fewLong },
  },
  published: {
    source: "Tan (2015)",
    figures: [2500 / 4810, 1218 / 2500].map((value, level) => ({
      label: `Share that passes level ${level + 1} (Table 5.2)`,
      value: Number(value.toFixed(2)),
      origin: "published",
      read: passedAt(level),
    })),
    note: "The data, variance, mobilities and times are not given, so the shares cannot be reproduced. The levels are grids of 8² and 16² cells in place of two bases on 50², and the simulated data have noise, which the printed algorithm leaves out.",
  },
};

const matchedChannel: PaperPreset = {
  name: "matched-channel",
  summary: "Four water cuts narrow down a buried channel, and the oil that it will yield.",
  scenario: {
    title: "Two-stage MCMC on a channel (after Wei 2012)",
    grid: square(16),
    field: {
      covariance: gaussian(0.4, 0.2, 0.2),
      generator: { method: "kl", modes: 5 },
      facies: {
        geometry: "channels",
        courses: [{ centre: [0.5], width: 0.25 }],
        deviation: 0.06,
        length: 0.2,
        modes: 5,
        materials: [{ mean: 0 }, { mean: 3, covariance: gaussian(1, 0.1, 0.4) }],
      },
    },
    model: floodBetween([0, 0.5], [1, 0.5]),
    outputs: { logK, facies: { quantity: "facies" }, recovered: { quantity: "oilRecovery", time: 0.4 } },
    observations: waterCuts(0.1, 0.04, [0.204, 0.676, 0.77, 0.845]),
    estimator: { method: "multilevelMcmc", samples: 14_000, ...fewLong },
  },
  published: {
    source: "Wei (2012)",
    figures: [
      {
        label: "Acceptance among full solves, over that among all proposals",
        value: 4,
        origin: "published",
        read: (run) => 1 / Number(passedAt(0)(run)),
      },
    ],
    note: "The true channel is given only as a picture, so this one is made up, with 20 weights in place of 65 and 16² cells in place of 50². The screen is a coarser grid. The gain depends on the step, which is tuned here to accept about a quarter of all proposals.",
  },
};

const layeredSamc: PaperPreset = {
  name: "layered-samc",
  summary: "Water cuts say how much the layers differ, but not which is the fast one. The chains visit every answer.",
  scenario: {
    title: "SAMC on a layered reservoir (after Wei 2012)",
    grid: { cells: [4, 80], size: [1, 1] },
    field: {
      covariance: { model: "separableExponential", variance: 2, length: [1e4, 0.2] },
      generator: { method: "kl", modes: 20 },
    },
    model: {
      type: "twoPhase",
      boundaries: { west: { head: 1 }, east: { head: 0 } },
      clock: "poreVolumes",
      timeTolerance: 0.05,
    },
    outputs: { logK, recovered: { quantity: "oilRecovery", time: 0.8 } },
    observations: waterCuts(0.2, 0.1, [0.156, 0.34, 0.54, 0.713]),
    estimator: { method: "samc", samples: 6000, ...fewLong, warmUp: 1000, bandWidth: 1, thinning: 5 },
  },
  published: {
    source: "Wei (2012)",
    figures: [
      {
        label: "Largest departure of a band's visits from 1/6 (Table 6.1)",
        value: 0.028,
        origin: "published",
        within: 0.05,
        read: ({ diagnostics }) =>
          diagnostics.chains?.bands?.reduce((worst, { visits }) => Math.max(worst, Math.abs(visits - 1 / 6)), 0),
      },
    ],
    note: "The data and the bands' edges are not given. Ours counts visits after the weights are frozen, and the dissertation's while they adapt, which evens them out more.",
  },
};

const annealedSearch: PaperPreset = {
  name: "annealed-search",
  summary: "Chains cool until they settle on the two weights that made the data.",
  scenario: {
    title: "Annealed two-stage SAMC (after Wei 2012)",
    grid: square(16),
    field: { covariance: gaussian(2, 3, 3.001), generator: { method: "kl", modes: 2 } },
    model: {
      type: "twoPhase",
      viscosity: [0.1, 1],
      wells: [
        { at: [0, 0], radius: 0.005, head: 1 },
        { at: [1, 1], radius: 0.005, head: 0 },
      ],
      timeTolerance: 0.05,
    },
    outputs: { logK },
    observations: [
      ...waterCuts(0.2, 0.007, [0, 0, 0.5209, 0.7303, 0.8242]),
      { quantity: "head", at: [0.5, 0.5], time: 0.2, value: 0.7746, error: 0.001 },
    ],
    estimator: { method: "samc", annealed: true, levels: 2, proposal: "randomWalk", samples: 1600, chains: 8 },
  },
  published: {
    source: "Wei (2012)",
    figures: [0.517992, 1.0059].map((value, weight) => ({
      label: `Weight ${weight + 1} (Table 6.3; the truth is ${[0.5, 1][weight]})`,
      value,
      origin: "published",
      within: 0.03,
      read: ({ diagnostics }) => diagnostics.chains?.best?.weights[weight],
    })),
    note: "The data are free of noise. Water cuts barely tell the two weights apart, and the prior would then pull the best fit away from the truth, so one head is observed too. The grid has 16² cells in place of 60², and one length is 3.001 to break a tie between two modes.",
  },
};

export const chainPresets = [screenedHeads, waterCutAbc, matchedChannel, layeredSamc, annealedSearch];
