import type { Preset } from "../../preset.ts";
import { regionalFlow, sand, site } from "../../site.ts";

const aquifer = {
  ...site,
  grid: { ...site.grid, cells: [64, 32] },
  field: { ...sand(1, 200), generator: { method: "rejection" } },
  estimator: { method: "mc", samples: 1000 },
} satisfies Partial<Preset["scenario"]>;

export const boundedFields: Preset[] = [
  {
    name: "bounded-aquifer",
    summary: "K stays between 2.7 and 150 m/d. Widen the bound, and the earliest arrivals come sooner.",
    scenario: {
      ...aquifer,
      title: "An aquifer within bounds",
      field: { ...aquifer.field, generator: { method: "rejection", bound: 2 } },
      model: regionalFlow,
      outputs: { head: { quantity: "head" }, arrival: { quantity: "travelTime", from: [200, 500], quantiles: [0.05] } },
    },
  },
  {
    name: "wishart-errors",
    summary: "A Wiener sheet on 11 × 11 points. After 2,000 samples its covariance is still 4% off.",
    scenario: {
      ...aquifer,
      title: "How many samples does a covariance take?",
      outputs: { logK: { quantity: "logK" } },
    },
    view: { lab: { page: "scatter", scatter: { covariance: "wiener", layout: "mesh", side: 11, samples: 2000 } } },
  },
];
