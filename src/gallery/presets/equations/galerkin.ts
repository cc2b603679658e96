import type { ScenarioInput } from "../../../scenario/schema.ts";
import { meanOf, numberIn, type PaperPreset, type PublishedFigure } from "../../published.ts";

const source = "Bereš and Domesová (2017)";

function square(cells: number, modes: number, more: ScenarioInput["outputs"] = {}): Omit<ScenarioInput, "estimator"> {
  return {
    grid: { cells: [cells, cells], size: [1, 1] },
    field: { covariance: { model: "exponential", length: 0.3 }, generator: { method: "kl", modes } },
    model: { boundaries: { west: { head: 1 }, east: { head: 0 } } },
    outputs: {
      head: { quantity: "head" },
      centre: { quantity: "head", at: [0.5, 0.5] },
      ...more,
    },
  };
}

function unevennessOf(mode: number): PublishedFigure["read"] {
  return ({ diagnostics }) => diagnostics.equations?.indicators?.unevenness[mode];
}

export const galerkinPresets: PaperPreset[] = [
  {
    name: "galerkin-chaos",
    summary: "One coupled solve gives the head as a polynomial in five modes, and with it every map and chance.",
    scenario: {
      title: "Stochastic Galerkin (Bereš and Domesová 2017)",
      ...square(50, 5, { discharge: { quantity: "discharge", side: "east" } }),
      estimator: { method: "galerkin", degree: 4 },
    },
    published: {
      source,
      figures: [
        { label: "Mean discharge", value: 1.13034, origin: "recomputed", within: 1e-4, ...meanOf("discharge") },
        {
          label: "Variance of the central head",
          value: 0.01988,
          origin: "recomputed",
          within: 3e-5,
          read: (run) => numberIn(run, "centre")?.variance,
        },
      ],
      note: "The paper prints no numbers, nor its variance and length. These moments are from tensor collocation with 6 points a mode. It goes to degree 10; degree 4 gives three digits.",
    },
  },
  {
    name: "galerkin-indicators",
    summary:
      "Which of fifteen modes make the error? Not the largest: it is nearly level, and the head barely feels it.",
    scenario: {
      title: "The modes that matter (Bereš and Domesová 2017)",
      ...square(32, 15),
      estimator: { method: "galerkin", degree: 2, indicators: "errors", checks: 128 },
    },
    published: {
      source,
      figures: [
        {
          label: "Unevenness of the first mode",
          value: 0.105,
          origin: "recomputed",
          within: 0.002,
          read: unevennessOf(0),
        },
        { label: "Unevenness of the second", value: 0.322, origin: "recomputed", within: 0.002, read: unevennessOf(1) },
      ],
      note: "The paper finds that the second, third and fourth modes matter most. The second and fourth lead here too. The third is as uneven as the second, but varies across the flow, and so moves the head far less.",
    },
  },
];
