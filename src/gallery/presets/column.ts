import type { ModelOf } from "../../models/models.ts";
import type { ScenarioInput } from "../../scenario/schema.ts";
import type { Preset } from "../preset.ts";
import { meanOf, numberIn, type PaperPreset, type Reading } from "../published.ts";

const breadth = 0.125;

function column(cells: number, length = 1): ScenarioInput["grid"] {
  return { cells: [cells, 1], size: [length, breadth * length] };
}

/** Independent fields of ln K and ln α, with the same covariance and as many modes. */
function twoFields(
  mean: number,
  variance: number,
  modes: number,
): { field: ScenarioInput["field"]; randomAlpha: ModelOf<"richards">["randomAlpha"] } {
  return {
    field: { mean, covariance: { model: "exponential", variance, length: 1 }, generator: { method: "kl", modes } },
    randomAlpha: { variance, length: 1, modes },
  };
}

const gardnerSoil = twoFields(0, 0.1, 5);

const steadyRain: PaperPreset = {
  name: "steady-rain",
  summary: "Rain seeps down to a water table through a soil with two random fields, from a sparse grid.",
  scenario: {
    title: "Steady rain on Gardner's soil (Barajas-Solano 2013)",
    grid: column(100),
    field: gardnerSoil.field,
    model: {
      type: "richards",
      alpha: 7.5,
      randomAlpha: gardnerSoil.randomAlpha,
      top: { condition: "flux", flux: 0.1 },
    },
    outputs: {
      pressureHead: { quantity: "pressureHead" },
      saturation: { quantity: "saturation" },
      surface: { quantity: "endPressureHead" },
    },
    estimator: { method: "smolyak", level: 3 },
  },
  published: {
    source: "Barajas-Solano (2013)",
    figures: [
      {
        label: "Mean pressure head at the surface",
        value: -0.31278,
        origin: "recomputed",
        within: 0.0003,
        ...meanOf("surface"),
      },
    ],
    note: "This is test A; test B has both variances at 0.5. The dissertation has figures only, so the reference is from 200,000 soils with the same five modes a field, each solved exactly in 400 layers. With the whole fields it is −0.311. Its printed equation for the flux leaves gravity out, and would saturate the column.",
  },
};

const vanGenuchtenSoil = twoFields(Math.log(0.5532), 0.001, 2);

const wettingFront: Preset = {
  name: "wetting-front",
  summary: "Water enters a dry soil. Most of the uncertainty is in where its sharp front has got to.",
  scenario: {
    title: "A wetting front in van Genuchten's soil (Barajas-Solano 2013)",
    grid: column(100),
    field: vanGenuchtenSoil.field,
    model: {
      type: "richards",
      soil: { law: "vanGenuchten", exponent: 2 },
      alpha: 2.01,
      randomAlpha: vanGenuchtenSoil.randomAlpha,
      porosity: 0.368,
      residualContent: 0.102,
      top: { condition: "pressureHead", pressureHead: -1.25 },
      bottom: { condition: "pressureHead", pressureHead: -16.67 },
      initial: { state: "uniform", pressureHead: -16.67 },
      stepTolerance: 0.01,
    },
    outputs: {
      waterContent: { quantity: "waterContent", times: [0.6, 2, 4, 6, 8, 10] },
      pressureHead: { quantity: "pressureHead", times: [0.6, 2, 4, 6, 8, 10] },
      infiltration: { quantity: "endVolume", time: 10 },
    },
    estimator: { method: "smolyak", level: 3 },
  },
  view: { time: 6 },
};

type FloodSettings = Omit<Extract<ScenarioInput["model"], { type: "columnFlood" }>, "type">;

const randomPorosity = { law: "arctangent", variance: 0.5, length: 0.5, modes: 50 } as const;

function flood(
  name: string,
  title: string,
  summary: string,
  settings: FloodSettings,
  times = [0.1, 0.2, 0.3],
  length = 1,
): Preset {
  const time = times[times.length - 1];
  return {
    name,
    summary,
    scenario: {
      title: `${title} (Rajabi and Tchelepi)`,
      grid: column(200, length),
      model: { type: "columnFlood", ...settings },
      outputs: {
        saturation: { quantity: "saturation", times, thresholds: [0.3] },
        middle: { quantity: "saturation", time, at: [length / 2, 0] },
      },
      estimator: { method: "qmc", samples: 1024 },
    },
    view: { time },
  };
}

const floods = [
  flood("porosity-flood", "A flood in random porosity", "Every front is sharp, but their mean is not.", {
    randomPorosity,
  }),
  flood("rate-flood", "A flood at a random rate", "The rate wavers in time, and only the volume injected matters.", {
    randomRate: { law: "square", variance: 0.25, correlationTime: 0.1, duration: 0.3, modes: 70 },
  }),
  flood("porosity-and-rate-flood", "Random porosity and rate", "Both kinds of doubt move the one front.", {
    randomPorosity,
    randomRate: { law: "square", variance: 0.5, correlationTime: 0.5, duration: 0.3, modes: 20 },
  }),
  flood("updip-flood", "An updip flood", "Gravity holds the water back, so it sweeps like a piston.", {
    randomPorosity,
    dip: 90,
  }),
  flood(
    "downdip-flood",
    "A downdip flood",
    "Water runs ahead and oil floats back, so two shocks part from the interface.",
    { randomPorosity, dip: -90, interface: 0.3 },
    [0.02, 0.04, 0.06],
  ),
  flood(
    "gravity-column",
    "A sealed gravity column",
    "Water on top of oil sinks through it, until the two have changed places.",
    { randomPorosity: { ...randomPorosity, length: 1.8 }, rate: 0, dip: -90, buoyancy: 0.5, interface: 1 },
    [0.6, 1.2, 4.5, 7.5],
    3,
  ),
];

function chanceOfOil(run: Reading): number {
  return 1 - Number(numberIn(run, "middle")?.exceedances[0].probability);
}

const unknownRate: PaperPreset = {
  name: "unknown-rate-flood",
  summary: "With one unknown rate, the saturation's law is exact: the front has come, or it has not.",
  scenario: {
    title: "A flood at one lognormal rate (Rajabi and Tchelepi)",
    grid: column(401),
    model: { type: "columnFlood", randomRate: { law: "constant", variation: 1 / 3 } },
    outputs: {
      saturation: { quantity: "saturation", times: [0.2, 0.3], thresholds: [0.3] },
      middle: { quantity: "saturation", time: 0.3, at: [0.5, 0], thresholds: [0.33] },
    },
    estimator: { method: "qmc", samples: 2048 },
  },
  view: { time: 0.3 },
  published: {
    source: "Rajabi and Tchelepi",
    figures: [
      {
        label: "Chance that the front has not reached the middle",
        value: 0.53493,
        origin: "exact",
        within: 0.01,
        read: chanceOfOil,
      },
      { label: "Mean saturation there", value: 0.3344, origin: "exact", within: 0.005, ...meanOf("middle") },
    ],
    note: "The paper has figures only. The references are from the Buckley–Leverett profile and the law of the rate. Godunov's front runs about a cell ahead of the exact one, which is most of the gap.",
  },
};

export const columnPresets: Preset[] = [steadyRain, wettingFront, unknownRate, ...floods];
