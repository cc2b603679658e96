import type { Preset } from "../preset.ts";
import { sand, site, supplyWell } from "../site.ts";

/** x, y and the head: those of one realization on a finer grid, with noise added. */
const heads = [
  [410, 190, 57.78],
  [350, 490, 58.17],
  [470, 810, 58.18],
  [810, 190, 56.11],
  [750, 490, 56.34],
  [870, 810, 55.96],
  [1210, 190, 54.26],
  [1150, 490, 54.03],
  [1270, 810, 53.32],
  [1610, 190, 52],
  [1550, 490, 51.91],
  [1670, 810, 51.17],
];

export const gradientChains: Preset = {
  name: "gradient-chains",
  summary:
    "Twelve heads and a gauged outflow, and chains that follow the gradient to the exact posterior of every cell.",
  scenario: {
    ...site,
    title: "An exact posterior, by Hamiltonian chains",
    grid: { ...site.grid, cells: [32, 16] },
    field: sand(1, 400),
    model: supplyWell,
    observations: [
      ...heads.map(([x, y, value]) => ({
        quantity: "head" as const,
        at: [x, y] as [number, number],
        value,
        error: 0.1,
      })),
      { quantity: "discharge", side: "east", value: 1800, error: 150 },
    ],
    outputs: {
      logK: { quantity: "logK" },
      head: { quantity: "head" },
      arrival: { quantity: "travelTime", from: [200, 500] },
    },
    estimator: { method: "hmc", samples: 1600, chains: 8, warmUp: 40, step: 0.25 },
  },
};
