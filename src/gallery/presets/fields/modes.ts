import type { Preset } from "../../preset.ts";

const unitSquare = {
  model: { boundaries: { west: { head: 1 }, east: { head: 0 } } },
  outputs: { head: { quantity: "head" }, logK: { quantity: "logK" } },
  estimator: { method: "mc", samples: 400 },
} satisfies Partial<Preset["scenario"]>;

export const modePresets: Preset[] = [
  {
    name: "axis-by-axis",
    summary: "Zheng and Dai's third example. More modes leave its covariance error in place; joint axes mend it.",
    scenario: {
      ...unitSquare,
      title: "The bias of modes found axis by axis",
      grid: { cells: [40, 40], size: [1, 1] },
      field: {
        covariance: { model: "formula", formula: "min(x1 * y1, x2 * y2)", length: 1 },
        generator: { method: "kl", eigenpairs: "axisByAxis", modes: 20 },
      },
    },
    view: { lab: { page: "modes", modes: { reference: [0.4, 1] } } },
  },
  {
    name: "galerkin-modes",
    summary: "Beres and Domesova's exponential field. Try their three bases, with ever fewer terms.",
    scenario: {
      ...unitSquare,
      title: "Modes by Galerkin's method",
      grid: { cells: [50, 50], size: [1, 1] },
      field: {
        covariance: { model: "exponential", variance: 1, length: 0.3 },
        generator: { method: "kl", eigenpairs: "galerkin", basis: "trigonometric", terms: 20, modes: 15 },
      },
    },
    view: { lab: { page: "modes" } },
  },
];
