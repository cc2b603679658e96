import type { Point } from "../../../math/grid.ts";
import type { ScenarioInput } from "../../../scenario/schema.ts";
import type { Preset } from "../../preset.ts";
import { meanOf, numberIn, type PaperPreset, type PublishedFigure } from "../../published.ts";

const source = "Roy and Grilli (1997)";
const covariance = { model: "separableExponential", variance: 1, length: 0.2 } as const;
const generator = { method: "kl", modes: 81, eigenpairs: "closedForm" } as const;
const boundaries = { west: { head: 0 }, east: { head: 1 } };

/** The cells that touch a point of the middle line. */
function headNear(x: number): { quantity: "head"; over: [Point, Point] } {
  return {
    quantity: "head",
    over: [
      [x - 0.03, -0.03],
      [x + 0.03, 0.03],
    ],
  };
}

function deviationOf(name: string, label: string, value: number): PublishedFigure {
  const read: PublishedFigure["read"] = (run) => {
    const summary = numberIn(run, name);
    return summary && Math.sqrt(summary.variance);
  };
  return { label, value, origin: "recomputed", within: 0.03 * value, read };
}

const square: ScenarioInput = {
  title: "Boundary elements in a square (Roy and Grilli 1997)",
  grid: { cells: [50, 50], size: [2, 2], origin: [-1, -1] },
  field: { covariance, generator },
  model: { boundaries },
  outputs: { head: { quantity: "head" }, centre: headNear(0), halfway: headNear(0.5) },
  estimator: { method: "boundaryElements" },
};

const uniformFlow: PaperPreset = {
  name: "elements-square",
  summary: "The spread of the head between two ditches, from one dense matrix and a solve for each mode.",
  scenario: square,
  published: {
    source,
    figures: [
      { label: "Mean head at the centre", value: 0.5, origin: "exact", within: 1e-6, ...meanOf("centre") },
      deviationOf("centre", "Its standard deviation, to first order", 0.0875),
      deviationOf("halfway", "The same at (½, 0)", 0.0729),
    ],
    note: "The paper shows its deviations only as figures; these are from a Fourier series of its equations. It keeps 9 × 9 modes, and we keep the 81 largest.",
  },
};

const withBoreholes: Preset = {
  name: "elements-boreholes",
  summary: `The five boreholes of ${source}, with our own sides and a well at the middle one.`,
  scenario: {
    ...square,
    title: "Boundary elements with boreholes and a well",
    grid: { ...square.grid, cells: [51, 51] },
    field: {
      covariance: { ...covariance, length: 0.5 },
      generator: { method: "kl", modes: 25, conditioning: "projection" },
      data: [
        { at: [0, 0], value: 0 },
        { at: [-0.5, 0.5], value: 0.5 },
        { at: [0.5, 0.5], value: -1 },
        { at: [-0.5, -0.5], value: 1 },
        { at: [0.5, -0.5], value: 0 },
      ],
    },
    model: { boundaries, wells: [{ at: [0, 0], rate: -1 }] },
    outputs: {
      head: { quantity: "head" },
      flux: { quantity: "darcyFlux" },
      well: { quantity: "head", at: [0, 0] },
      east: { quantity: "discharge", side: "east" },
    },
  },
};

export const boundaryElementsPresets: Preset[] = [uniformFlow, withBoreholes];
