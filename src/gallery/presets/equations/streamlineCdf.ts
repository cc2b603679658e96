import { meanOf, type PaperPreset } from "../../published.ts";
import { type Flood, lineDriveSides, yangReservoir } from "../floods.ts";

type Plumbing = Pick<Flood, "boundaries" | "wells">;

function flood(title: string, plumbing: Plumbing, probe: [number, number]): Omit<PaperPreset, "name" | "summary"> {
  return {
    scenario: {
      title: `${title} by the CDF equation (after Yang 2022)`,
      units: { length: "m", time: "d" },
      grid: { cells: [48, 48], size: [1000, 1000] },
      field: { covariance: { model: "exponential", variance: 1, length: 100 } },
      model: { ...yangReservoir, ...plumbing },
      outputs: {
        saturation: { quantity: "saturation", times: [100, 200, 400, 600, 1000], thresholds: [0.5] },
        early: { quantity: "saturation", at: probe, time: 200, thresholds: [0.5] },
      },
      estimator: { method: "cdfEquation" },
    },
    view: { time: 400 },
    published: {
      source: "Yang (2022)",
      figures: [
        {
          label: "Saturation behind the front",
          value: 0.619615,
          origin: "exact",
          within: 1e-5,
          read: ({ diagnostics }) => diagnostics.equations?.figures.frontSaturation,
        },
        {
          label: "Speed of the front, over the water's",
          value: 1.517806,
          origin: "exact",
          within: 1e-5,
          read: ({ diagnostics }) => diagnostics.equations?.figures.frontSpeed,
        },
      ],
      note: "The thesis shows this flood in figures only, on 80² cells. The thickness of 1 m and the lognormal starting shape are our substitutes. An ensemble on these cells varies less, since the simulator smears each front and its streamlines move.",
    },
  };
}

export const streamlineCdfPresets: PaperPreset[] = [
  {
    name: "travel-time-cdf",
    summary: "The whole distribution of a travel time, from one mean streamline and no realizations.",
    scenario: {
      title: "Travel time by the CDF equation (after Yang 2022)",
      grid: { cells: [48, 48], size: [1, 1] },
      field: { covariance: { model: "exponential", variance: 1, length: 0.3 } },
      model: { boundaries: { west: { head: 1 }, east: { head: 0 } } },
      outputs: {
        time: { quantity: "travelTime", from: [0, 0.5], thresholds: [0.5, 1, 2], quantiles: [0.05, 0.5, 0.95] },
      },
      estimator: { method: "cdfEquation" },
    },
    published: {
      source: "Crevillén-García and Power (2017)",
      figures: [
        {
          label: "Mean travel time (the average of Table 5)",
          value: 1.328,
          origin: "published",
          within: 0.025,
          ...meanOf("time"),
        },
      ],
      note: "The method is Yang's, who prints no travel times. The reference is a sampled mean, for a set-up that is inferred from the paper.",
    },
  },
  {
    name: "line-drive-cdf",
    summary: "The chance that water has swept each place, from travel times along the mean streamlines.",
    ...flood("A line drive", { boundaries: lineDriveSides }, [300, 500]),
  },
  {
    name: "five-spot-cdf",
    summary: "Between two wells the water slows and speeds up again. Its front's chances, without a single flood.",
    ...flood(
      "A quarter five-spot",
      {
        wells: [
          { at: [0, 0], rate: 100 },
          { at: [1000, 1000], head: 0.01, radius: 0.1 },
        ],
      },
      [440, 440],
    ),
  },
];
