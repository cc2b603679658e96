import type { ScenarioInput } from "../../../scenario/schema.ts";
import { meanOf, numberIn, type PaperPreset, type PublishedFigure } from "../../published.ts";

type Flood = Omit<Extract<NonNullable<ScenarioInput["model"]>, { type: "columnFlood" }>, "type">;

const source = "Rajabi and Tchelepi";
const randomPorosity = { law: "arctangent", variance: 0.5, length: 0.5, modes: 50 } as const;

interface Setting {
  model: Flood;
  times: number[];
  /** Where the saturation is asked for at the last time. */
  probe: number;
  length?: number;
  columnLaw?: "lognormal";
}

function flood(title: string, setting: Setting): Pick<PaperPreset, "scenario" | "view"> {
  const { model, times, probe, length = 1, columnLaw } = setting;
  const time = times[times.length - 1];
  return {
    scenario: {
      title: `${title} (${source})`,
      grid: { cells: [401, 1], size: [length, 1] },
      model: { type: "columnFlood", ...model },
      outputs: {
        saturation: { quantity: "saturation", times, thresholds: [0.3] },
        probe: { quantity: "saturation", time, at: [probe, 0], thresholds: [0.3] },
      },
      estimator: { method: "cdfEquation", ...(columnLaw && { columnLaw }) },
    },
    view: { time },
  };
}

function shock(side: "front" | "back", value: number): PublishedFigure {
  return {
    label: `Saturation at the shock into the ${side === "front" ? "oil" : "water"}`,
    value,
    origin: "recomputed",
    within: 1e-5,
    read: ({ diagnostics }) => diagnostics.equations?.figures[`${side}Saturation`],
  };
}

const figuresOnly = "The paper has figures only. The shocks are the tangent points of its flux.";

export const columnCdfPresets: PaperPreset[] = [
  {
    name: "cdf-porosity-flood",
    summary: "The whole law of the saturation in random porosity, and not one flood is solved.",
    ...flood("The saturation's CDF in random porosity", {
      model: { randomPorosity },
      times: [0.1, 0.2, 0.3],
      probe: 0.5,
    }),
    published: {
      source,
      figures: [shock("front", 0.56188)],
      note: `${figuresOnly} It takes the porosity at a place for that of the way there; we add up the pores on the way.`,
    },
  },
  {
    name: "cdf-downdip-flood",
    summary: "Water runs ahead and oil floats back, in doubtful rock and at a doubtful rate.",
    ...flood("The saturation's CDF in a downdip flood", {
      model: {
        randomPorosity,
        randomRate: { law: "square", variance: 0.25, correlationTime: 0.1, duration: 0.03, modes: 20 },
        dip: -90,
        gravityNumber: "frozen",
        interface: 0.3,
      },
      times: [0.005, 0.01, 0.02],
      probe: 0.42,
    }),
    published: {
      source,
      figures: [shock("front", 0.389128), shock("back", 0.56094)],
      note: `${figuresOnly} The times are ours: by its own, the shock into the water has long met the inlet.`,
    },
  },
  {
    name: "cdf-gravity-column",
    summary: "Water sinks through oil in a sealed column. The equation holds until a shock meets an end.",
    ...flood("The saturation's CDF in a sealed column", {
      model: { randomPorosity: { ...randomPorosity, length: 1.8 }, rate: 0, dip: -90, buoyancy: 0.5, interface: 1 },
      times: [0.2, 0.4, 0.6],
      probe: 1.55,
      length: 3,
    }),
    published: {
      source,
      figures: [shock("front", 0.366667), shock("back", 0.530549)],
      note: `${figuresOnly} Its later times, after the shocks have met the ends, need sampling.`,
    },
  },
  {
    name: "cdf-low-order",
    summary: "Two moments of the travel time, and no draw at all. For one lognormal rate that is exact.",
    ...flood("A lognormal travel time", {
      model: { randomRate: { law: "constant", variation: 1 / 3 } },
      times: [0.1, 0.2, 0.3],
      probe: 0.5,
      columnLaw: "lognormal",
    }),
    published: {
      source,
      figures: [
        {
          label: "Chance that the front has not reached the middle",
          value: 0.53493,
          origin: "exact",
          within: 1e-4,
          read: (run) => 1 - Number(numberIn(run, "probe")?.exceedances[0].probability),
        },
        { label: "Mean saturation there", value: 0.3344, origin: "exact", within: 1e-4, ...meanOf("probe") },
      ],
      note: "The paper has figures only, and keeps the travel time's moments to first order; we keep them whole.",
    },
  },
];
