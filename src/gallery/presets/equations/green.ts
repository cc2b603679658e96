import { meanOf, numberIn, type PaperPreset } from "../../published.ts";

const source = "Barajas-Solano (2013)";
const boundaries = { west: { head: 0 }, east: { head: 0 }, south: { head: 0 }, north: { head: 0 } };
const estimator = { method: "moments", equations: "green" } as const;
const cells = 33;

export const greenPresets: PaperPreset[] = [
  {
    name: "green-random-recharge",
    summary:
      "Uncertain recharge on two materials: the head is uncertain only where the tight one holds the water back.",
    scenario: {
      title: "Random sources in a composite (Barajas-Solano 2013)",
      grid: { cells: [32, 32], size: [12, 12] },
      field: {
        mean: -0.1,
        zones: [
          {
            path: [
              [0, 8.5],
              [3, 9.5],
              [5, 10],
              [6, 12],
            ],
            radius: 1.5,
            shift: 7.1,
          },
          {
            path: [
              [3, 9.5],
              [3.5, 5],
              [2, 2.5],
            ],
            radius: 1,
            shift: 7.1,
          },
        ],
      },
      model: { boundaries, recharge: 1, randomRecharge: { deviation: 1, length: 6 } },
      outputs: {
        head: { quantity: "head" },
        tight: { quantity: "head", at: [9, 6] },
        open: { quantity: "head", at: [5, 10] },
      },
      estimator,
    },
    published: {
      source,
      figures: [
        { label: "Mean head at (9, 6)", value: 5.728, origin: "recomputed", within: 0.03, ...meanOf("tight") },
        {
          label: "Its variance",
          value: 20.3,
          origin: "recomputed",
          within: 0.6,
          read: (run) => numberIn(run, "tight")?.variance,
        },
      ],
      note: "The paper shows its materials and results only as pictures, so the shapes here are our own. The figures are from 8,192 quasi-Monte Carlo realizations on this grid, which lump each source in its cell.",
    },
  },
  {
    name: "green-function",
    summary:
      "The mean head round a unit well is the Green's function. With its logarithm taken out, it is right from the next cell on.",
    scenario: {
      title: "A regularised Green's function (Barajas-Solano 2013)",
      grid: { cells: [cells, cells], size: [1, 1] },
      field: { mean: Math.LN10, zones: [{ path: [[0.5, 0.5]], radius: 0.3, shift: -Math.LN10 }] },
      model: { boundaries, wells: [{ at: [0.5, 0.5], rate: 1 }], randomRecharge: { deviation: 0.5, length: 0.2 } },
      outputs: {
        head: { quantity: "head" },
        beside: { quantity: "head", at: [0.53, 0.5] },
        beyond: { quantity: "head", at: [0.65, 0.5] },
      },
      estimator,
    },
    published: {
      source,
      figures: [
        {
          label: "Fall from the first cell to the fifth",
          value: Math.log(5) / (2 * Math.PI),
          origin: "exact",
          within: 3e-4,
          read(run): number | undefined {
            const [beside, beyond] = [numberIn(run, "beside"), numberIn(run, "beyond")];
            return beside && beyond && beside.mean - beyond.mean;
          },
        },
      ],
      note: "Set the singularity to lumped: the head beside the well rises by the paper's 0.0073, on any grid. The paper's geometry is only a picture; here the source lies in a disc of a tenth of the K around it.",
    },
  },
];
