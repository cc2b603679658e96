import type { Preset } from "../../preset.ts";
import { regionalFlow, sand, site } from "../../site.ts";

const aquifer = {
  ...site,
  outputs: { logK: { quantity: "logK" } },
  estimator: { method: "mc", samples: 400 },
} satisfies Preset["scenario"];

export const evidenceFields: Preset[] = [
  {
    name: "two-generators",
    summary: "An exact generator beside a truncated one: which draws the field that you asked for?",
    scenario: { ...aquifer, title: "Is this field right?", field: sand(1, 150) },
    view: { lab: { page: "inspect", inspect: { other: { method: "kl", modes: 40 } } } },
  },
  {
    name: "vector-fields",
    summary: "Particles stay evenly spread in a field without divergence, and gather in one without curl.",
    scenario: {
      ...aquifer,
      title: "Eddies and sinks",
      field: { covariance: { model: "fractal", exponent: 5 / 3, length: 500 } },
    },
    view: { lab: { page: "vectors" } },
  },
  {
    name: "brownian-aquifer",
    summary: "A field that is not stationary: known at one corner, and ever less so away from it.",
    scenario: {
      ...aquifer,
      title: "A Brownian aquifer",
      grid: { ...site.grid, cells: [48, 24] },
      field: { mean: 3, covariance: { model: "brown", length: 1000 }, generator: { method: "rejection" } },
      model: regionalFlow,
      outputs: { ...aquifer.outputs, head: { quantity: "head" } },
    },
  },
];
