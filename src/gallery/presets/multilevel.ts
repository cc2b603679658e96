import { meanOf, type PaperPreset, type Reading } from "../published.ts";

const field = { covariance: { model: "exponential", variance: 1, length: 0.3 } } as const;

export const multilevelTravelTime: PaperPreset = {
  name: "multilevel-travel-time",
  summary: "A mean travel time to 1%, from thousands of coarse solves and a few fine ones.",
  scenario: {
    title: "Travel time by levels (Crevillén-García and Power 2017)",
    grid: { cells: [128, 128], size: [1, 1] },
    field,
    model: { porosity: 1, boundaries: { west: { head: 1 }, east: { head: 0 } } },
    outputs: { head: { quantity: "head" }, time: { quantity: "travelTime", from: [0, 0.5] } },
    estimator: { method: "mlmc", target: "time", tolerance: 0.015 },
  },
  published: {
    source: "Crevillén-García and Power (2017)",
    figures: [
      {
        label: "Mean travel time (the average of Table 5)",
        value: 1.328,
        origin: "published",
        within: 0.04,
        ...meanOf("time"),
      },
    ],
    note: "The table's six figures, on 65² to 257² nodes, scatter by 0.003. The set-up is inferred: the paper's stated one gives no porosity and does not reproduce, while a release at the west side with a drop of head equal to the porosity does. On ever finer grids our mean settles near 1.31.",
  },
};

/** The power of the cell width with which the corrections' variance falls, from the first to the last. */
function varianceRate({ diagnostics }: Reading): number | undefined {
  const variances = diagnostics.multilevel?.levels.flatMap(({ correction }) => correction?.variance ?? []) ?? [];
  return Math.log2(variances[0] / variances[variances.length - 1]) / (variances.length - 1);
}

export const multilevelColumn: PaperPreset = {
  name: "multilevel-column",
  summary: "The suction at the surface of a soil, mostly from columns of a few cells.",
  scenario: {
    title: "Levels in an unsaturated column (Barajas-Solano 2013)",
    grid: { cells: [256, 1], size: [1, 0.125] },
    field: { covariance: { ...field.covariance, variance: 0.1 } },
    model: { type: "richards", alpha: 7.5, top: { condition: "flux", flux: 0.1 } },
    outputs: { pressureHead: { quantity: "pressureHead" }, surface: { quantity: "endPressureHead" } },
    estimator: { method: "mlmc", target: "surface", tolerance: 0.0002 },
  },
  published: {
    source: "Barajas-Solano (2013)",
    figures: [
      {
        label: "Mean pressure head at the surface",
        value: -0.30428,
        origin: "recomputed",
        within: 0.0006,
        ...meanOf("surface"),
      },
      { label: "Order at which the corrections' variance falls", value: 2, origin: "published", read: varianceRate },
      {
        label: "Order at which their mean falls",
        value: 0.89,
        origin: "published",
        read: ({ diagnostics }) => diagnostics.multilevel?.rate,
      },
    ],
    note: "The chapter does not give the rain, K or α, so they are those of the one before. The mean is from the closed form in 200,000 soils. The dissertation gives each cell the mean of ln K at its two ends; with that coupling this model has its order of 2.0, and its savings of 3.5 and 8.5. These levels share their waves, centre on centre, so their corrections fall faster.",
  },
};
