import type { ScenarioInput } from "../../../scenario/schema.ts";
import { meanOf, numberIn, type PaperPreset, type PublishedFigure } from "../../published.ts";

type Site = Pick<ScenarioInput, "grid" | "field" | "model">;

/** The two flows of Yang (2022), chapter 2, on so many cells a side. */
export function uniformFlow(cells: number): Site {
  return {
    grid: { cells: [cells, cells], size: [1, 1] },
    field: { covariance: { model: "exponential", variance: 1, length: 0.3 } },
    model: { boundaries: { west: { head: 1.1 }, east: { head: 0.1 } } },
  };
}

export function convergentFlow(cells: number): Site {
  return {
    grid: { cells: [cells, cells], size: [1, 1] },
    field: { covariance: { model: "exponential", variance: 2, length: 0.2 } },
    model: {
      boundaries: { west: { head: 1 }, east: { head: 1 } },
      wells: [{ at: [0.5, 0.5], head: 0.1, radius: 0.001 }],
    },
  };
}

export function varianceOf(name: string): Pick<PublishedFigure, "read"> {
  return { read: (run) => numberIn(run, name)?.variance };
}

const uniform: PaperPreset = {
  name: "covariance-equations",
  summary: "Maps of the mean and variance of head and flux from the whole covariance, with no modes and no samples.",
  scenario: {
    title: "Covariance equations in uniform flow (Yang 2022)",
    ...uniformFlow(33),
    outputs: {
      head: { quantity: "head" },
      flux: { quantity: "darcyFlux" },
      centre: { quantity: "head", at: [0.5, 0.5] },
      discharge: { quantity: "discharge", side: "east" },
    },
    estimator: { method: "moments", equations: "covariance" },
  },
  published: {
    source: "Yang (2022)",
    figures: [
      { label: "Mean of the central head", value: 0.6, origin: "exact", within: 1e-6, ...meanOf("centre") },
      { label: "Its first-order variance", value: 0.0243, origin: "recomputed", within: 1e-4, ...varianceOf("centre") },
    ],
    note: "The thesis shows these moments only as figures. Sampling gives a variance of 0.021: at a variance of ln K of 1, first order is a sixth too high.",
  },
};

const convergent: PaperPreset = {
  name: "covariance-well",
  summary: "A well held at a head, at a variance past the range of the expansion. Race it against sampling.",
  scenario: {
    title: "Covariance equations about a well (Yang 2022)",
    ...convergentFlow(35),
    outputs: {
      head: { quantity: "head" },
      nearby: { quantity: "head", at: [0.4, 0.5] },
      rate: { quantity: "wellRate", well: 0 },
    },
    estimator: { method: "moments", equations: "covariance" },
  },
  published: {
    source: "Yang (2022)",
    figures: [
      {
        label: "Mean head near the well, by sampling",
        value: 0.696,
        origin: "recomputed",
        within: 0.02,
        ...meanOf("nearby"),
      },
      { label: "Its variance, by sampling", value: 0.0284, origin: "recomputed", ...varianceOf("nearby") },
    ],
    note: "The thesis prints neither these moments nor its well's transmissibility; ours is Peaceman's for a radius of 0.001. At a variance of ln K of 2, first order overstates the variance of this head by a third, and finds under half that of the well's rate.",
  },
};

export const covariancePresets: PaperPreset[] = [uniform, convergent];
