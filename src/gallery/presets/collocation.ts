import { pointsByCut } from "../../estimators/collocation/pointsByCut.ts";
import type { TwoPhase } from "../../models/twoPhase/schema.ts";
import type { ScenarioInput } from "../../scenario/schema.ts";
import { meanOf, numberIn, type PaperPreset, type Reading } from "../published.ts";

const unitDrop = { boundaries: { west: { head: 1 }, east: { head: 0 } } };
const discharge = { quantity: "discharge", side: "east" } as const;

export const sixModes: PaperPreset = {
  name: "six-modes",
  summary: "Six smooth modes and four Gauss points each: the moments to five digits, with no sampling noise.",
  scenario: {
    title: "Collocation in six modes (Ossiander et al. 2014)",
    grid: { cells: [50, 50], size: [1, 1] },
    field: { covariance: { model: "gaussian", length: 0.45 }, generator: { method: "kl", modes: 6 } },
    model: unitDrop,
    outputs: { head: { quantity: "head" }, discharge, centre: { quantity: "head", at: [0.5, 0.5] } },
    estimator: { method: "tensor", points: 4 },
  },
  published: {
    source: "Ossiander et al. (2014)",
    figures: [
      { label: "Mean discharge", value: 1.2011, origin: "recomputed", within: 1e-4, ...meanOf("discharge") },
      {
        label: "Variance of the central head",
        value: 0.03018,
        origin: "recomputed",
        within: 1e-5,
        read: (run) => numberIn(run, "centre")?.variance,
      },
      {
        label: "Share of the variance of ln K in six modes",
        value: 0.7,
        origin: "published",
        read: ({ diagnostics }) => diagnostics.field?.keptVariance,
      },
    ],
    note: "The paper prints errors, and not these moments. Its share of about 70% does not reproduce: the Gaussian covariance that it states keeps 90.5%.",
  },
};

export const stroudColumn: PaperPreset = {
  name: "stroud-column",
  summary: "Sixteen of Stroud's points give the variance of the head to 3%, which 64 Gauss–Legendre points do not.",
  scenario: {
    title: "A preview from sixteen solves (Ding et al. 2008)",
    grid: { cells: [40, 1], size: [10, 1] },
    field: {
      covariance: { model: "exponential", length: 4 },
      generator: { method: "kl", modes: 3, eigenpairs: "closedForm" },
    },
    model: { boundaries: { west: { head: 7 }, east: { head: 5 } } },
    outputs: {
      head: { quantity: "head" },
      middle: {
        quantity: "head",
        over: [
          [4.75, 0],
          [5.25, 1],
        ],
      },
    },
    estimator: { method: "stroud" },
  },
  published: {
    source: "Ding et al. (2008)",
    figures: [
      {
        label: "Points of the adaptive rule",
        value: 16,
        origin: "published",
        within: 0,
        read: ({ diagnostics }) => diagnostics.collocation?.points,
      },
      {
        label: "Variance of the middle head, by those points",
        value: 0.136531,
        origin: "recomputed",
        within: 5e-4,
        read: (run) => numberIn(run, "middle")?.variance,
      },
    ],
    note: "The reference is at the middle face, and ours is the mean of the two cells beside it, which varies 0.3% less. A converged rule gives 0.1325 at the face: Stroud's points are a preview.",
  },
};

export const tensorFlux: PaperPreset = {
  name: "tensor-flux",
  summary: "Each further Gauss point a mode cuts the error of the mean flux more than tenfold.",
  scenario: {
    title: "Head and flux by tensor collocation (Ganis et al. 2008)",
    grid: { cells: [40, 40], size: [1, 1] },
    field: {
      covariance: { model: "separableExponential", length: [0.2, 0.125] },
      generator: { method: "kl", modes: 6, eigenpairs: "closedForm" },
    },
    model: unitDrop,
    outputs: {
      head: { quantity: "head" },
      eastward: { quantity: "darcyFlux", axis: "x" },
      northward: { quantity: "darcyFlux", axis: "y" },
      discharge,
    },
    estimator: { method: "tensor", points: 4 },
  },
  published: {
    source: "Ganis et al. (2008)",
    figures: [{ label: "Mean discharge", value: 1.07676, origin: "recomputed", within: 1e-4, ...meanOf("discharge") }],
    note: "The paper prints only errors, which take two runs each. Its Table 1 has 1.634×10⁻³ and 3.867×10⁻⁵ for the mean flux by 2 and 3 points a mode; on this grid, against 4 points, they are within 2% of that. Pin this run and lower the points to see them mapped.",
  },
};

/**
 * Water pushed from one corner of a square to the opposite one. The papers' weights are uniform on ±1, which is a third of
 * the variance, and their Gaussian covariance has 2l² where ours has the length squared.
 */
export function quarterFiveSpot(
  modes: number,
  [lx, ly]: number[],
  fluids: Partial<TwoPhase>,
  time: number,
): ScenarioInput {
  return {
    grid: { cells: [60, 60], size: [1, 1] },
    field: {
      covariance: { model: "gaussian", variance: 1 / 3, length: [Math.SQRT2 * lx, Math.SQRT2 * ly] },
      generator: { method: "kl", modes, inputs: "uniform" },
    },
    model: {
      type: "twoPhase",
      wells: [
        { at: [0, 1], rate: 1 },
        { at: [1, 0], rate: -1 },
      ],
      clock: "poreVolumes",
      ...fluids,
    },
    outputs: { saturation: { quantity: "saturation", time } },
  };
}

function activeModes({ diagnostics }: Reading): number | undefined {
  return diagnostics.collocation?.activeModes?.length;
}

/** What the adaptive variant would take for the same active modes. */
function adaptivePoints(run: Reading): number | undefined {
  const active = activeModes(run);
  return active && pointsByCut("clenshawCurtis", 2, 80, active, 2);
}

export const anovaFlood: PaperPreset = {
  name: "anova-flood",
  summary: "Twenty modes are ranked one at a time, and only the leading ones are varied in pairs.",
  scenario: {
    ...quarterFiveSpot(20, [0.2, 0.05], { viscosity: [0.1, 1] }, 0.2),
    title: "Adaptive ANOVA of a water flood (Wei 2012)",
    estimator: { method: "anova" },
  },
  published: {
    source: "Wei (2012)",
    figures: [
      { label: "Active modes of 20, ranked by variance", value: 16, origin: "published", within: 0, read: activeModes },
    ],
    note: "Ranked by slope, the thesis keeps 15, and we keep 16.",
  },
};

export const hdmrFlood: PaperPreset = {
  name: "hdmr-flood",
  summary: "Eighty modes from a few thousand solves, where the whole sparse grid takes 12,961.",
  scenario: {
    ...quarterFiveSpot(80, [0.1, 0.1], { exponents: [1, 1] }, 0.4),
    title: "Hybrid HDMR of a linear flood (Jiang, Moulton and Wei)",
    estimator: { method: "hdmr" },
  },
  published: {
    source: "Jiang, Moulton and Wei",
    figures: [
      { label: "Active modes of 80", value: 31, origin: "published", within: 1, read: activeModes },
      {
        label: "Points of the whole sparse grid",
        value: 12_961,
        origin: "published",
        within: 0,
        read: ({ diagnostics }) => diagnostics.collocation?.fullGridPoints,
      },
      { label: "Points of adaptive HDMR", value: 6446, origin: "published", read: adaptivePoints },
      {
        label: "Points of hybrid HDMR",
        value: 2231,
        origin: "published",
        read: ({ diagnostics }) => diagnostics.collocation?.pointsByCut,
      },
    ],
    note: "We keep 32 modes for the paper's 31: the ranking depends on how the front is smeared, and its steps are implicit where ours are explicit. The counts follow from the active modes, and take each cut's points apart, as the paper does. With 31 modes they are the paper's.",
  },
};
