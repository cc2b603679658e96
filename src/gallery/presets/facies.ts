import type { ScenarioInput } from "../../scenario/schema.ts";
import type { Preset } from "../preset.ts";
import { meanOf, numberIn, type PaperPreset } from "../published.ts";
import { regionalFlow, sand, site } from "../site.ts";

type Field = NonNullable<ScenarioInput["field"]>;

const source = "Lin, Tartakovsky and Tartakovsky (2010)";
const inflow = { boundaries: { west: { flux: 1 }, east: { head: 0 } } };
const byModes = { method: "kl", eigenpairs: "closedForm" } as const;
/** The paper's 0.03 of the length. */
const placing = { position: 3, deviation: 0.18 };

/** The paper's two materials, the slow one first. */
function composite(
  variances: number[],
  modes: number[],
): { mean: number; covariance: Field["covariance"]; modes: number }[] {
  return [5, 1].map((length, material) => ({
    mean: 2 * material,
    covariance: { model: "separableExponential", variance: variances[material], length },
    modes: modes[material],
  }));
}

const column = {
  grid: { cells: [120, 1], size: [6, 1] },
  model: inflow,
  outputs: { head: { quantity: "head" }, inlet: { quantity: "head", at: [0, 0.5] } },
  estimator: { method: "smolyak", level: 2 },
} satisfies ScenarioInput;

const randomContact: PaperPreset = {
  name: "random-contact",
  summary: "Two random materials meet somewhere near the middle of a column. Mean and spread are known exactly.",
  scenario: {
    ...column,
    title: "An uncertain contact (Lin et al. 2010)",
    field: {
      generator: byModes,
      facies: { geometry: "contact", ...placing, materials: composite([0.1, 0.2], [5, 10]) },
    },
  },
  published: {
    source,
    figures: [
      { label: "Mean head of the first cell", value: 3.57624, origin: "recomputed", ...meanOf("inlet") },
      { label: "The same with these 15 modes", value: 3.56845, origin: "recomputed", within: 2e-4, ...meanOf("inlet") },
      {
        label: "The standard deviation",
        value: 0.94494,
        origin: "recomputed",
        within: 0.01,
        read: (run) => Math.sqrt(numberIn(run, "inlet")?.variance ?? Number.NaN) || undefined,
      },
    ],
    note: "The paper has figures only, so the references come from its formulas, with the variance of the conditional means put in. Its 0.1 and 0.2 are read as variances. The modes left out account for the gaps.",
  },
};

const randomInclusion: PaperPreset = {
  name: "random-inclusion",
  summary: "A slow slab lies somewhere in a fast column. The mean head at the inlet does not care where.",
  scenario: {
    ...column,
    title: "An uncertain inclusion (Lin et al. 2010)",
    field: {
      generator: byModes,
      facies: { geometry: "inclusion", ...placing, width: 2, materials: composite([0.1, 0.2], [3, 16]).reverse() },
    },
  },
  published: {
    source,
    figures: [
      { label: "Mean head of the first cell", value: 2.69708, origin: "exact", ...meanOf("inlet") },
      { label: "The same with these 19 modes", value: 2.68809, origin: "recomputed", within: 2e-4, ...meanOf("inlet") },
    ],
    note: "The reference is the sum of each material's length times its mean 1/K. The modes left out account for the gap.",
  },
};

const randomLayer: Preset = {
  name: "random-layer",
  summary: "Water flows along a slow layer whose position is uncertain, by collocation over that position.",
  scenario: {
    title: "Flow along an uncertain layer (after Lin et al. 2010)",
    grid: { cells: [36, 36], size: [6, 6] },
    field: {
      generator: byModes,
      facies: {
        geometry: "inclusion",
        axis: "y",
        ...placing,
        width: 2,
        blend: "arithmetic",
        materials: composite([0.01, 0.04], [6, 80]).reverse(),
      },
    },
    model: inflow,
    outputs: { head: { quantity: "head" } },
    estimator: { method: "smolyak", level: 1 },
  },
};

const solidContact: Preset = {
  name: "solid-contact",
  summary: "The uncertain contact as a plane through a cube, with each material's own modes.",
  scenario: {
    title: "An uncertain contact in three dimensions (after Lin et al. 2010)",
    grid: { cells: [24, 16, 16], size: [6, 6, 6] },
    field: {
      generator: byModes,
      facies: { geometry: "contact", ...placing, materials: composite([0.01, 0.04], [8, 24]) },
    },
    model: inflow,
    outputs: { head: { quantity: "head" } },
    estimator: { method: "smolyak", level: 1 },
  },
};

/** Water on its way across the site, through silt and gravel. */
function acrossSite(title: string, field: Field, samples = 1000): ScenarioInput {
  return {
    ...site,
    title,
    field,
    model: regionalFlow,
    outputs: {
      head: { quantity: "head", thresholds: [55] },
      ...(field.facies?.geometry !== "zinnHarvey" && { facies: { quantity: "facies" } }),
      flux: { quantity: "darcyFlux" },
      arrival: { quantity: "travelTime", from: [200, 500] },
      discharge: { quantity: "discharge", side: "east" },
    },
    estimator: { method: "mc", samples },
  };
}

const siltAndGravel = [{ mean: -2 }, { mean: 1.5 }];

const levelSetChannels: Preset = {
  name: "level-set-channels",
  summary: "Two gravel channels whose courses are roughly known, and whose banks are not.",
  view: { output: "facies" },
  scenario: acrossSite("Channels with uncertain banks (after Wei 2012)", {
    ...sand(0.4, 200),
    facies: {
      geometry: "channels",
      courses: [
        { centre: [320, 190, 300], width: 160 },
        { centre: [660, 790, 700], width: 160 },
      ],
      deviation: 35,
      length: 250,
      modes: 12,
      materials: [siltAndGravel[0], { mean: 1.5, covariance: { model: "gaussian", variance: 1, length: [500, 120] } }],
    },
  }),
};

const trainingImage: Preset = {
  name: "training-image",
  summary: "Braided channels that imitate a picture. Paint your own under Aquifer.",
  scenario: acrossSite(
    "Channels from a training image",
    { ...sand(0.3, 150), facies: { geometry: "snesim", resolution: 128, materials: siltAndGravel } },
    400,
  ),
};

const thresholdedFacies: Preset = {
  name: "thresholded-facies",
  summary: "Silt, sand and gravel, cut from one hidden Gaussian field.",
  scenario: acrossSite("Three facies from thresholds", {
    ...sand(0.2, 80),
    facies: {
      geometry: "thresholded",
      length: [250, 90],
      angle: 15,
      proportions: [0.3, 0.45, 0.25],
      materials: [{ mean: -2.5 }, { mean: 0 }, { mean: 2 }],
    },
  }),
};

const connectedExtremes: Preset = {
  name: "connected-extremes",
  summary: "A Gaussian histogram, rearranged into a web of fast paths.",
  scenario: acrossSite("Connected high K (after Zinn and Harvey 2003)", {
    mean: 3,
    covariance: { model: "gaussian", variance: 4, length: 120 },
    facies: { geometry: "zinnHarvey" },
  }),
};

export const faciesPresets: Preset[] = [
  trainingImage,
  levelSetChannels,
  thresholdedFacies,
  connectedExtremes,
  randomContact,
  randomInclusion,
  randomLayer,
  solidContact,
];
