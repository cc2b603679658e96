import * as z from "zod";
import { oneOf } from "../../definition/method.ts";
import { nonNegative, number, positive } from "../../definition/values.ts";
import { correlationLength, modes, varianceOf } from "../column/processKeys.ts";

const laws = [
  {
    name: "gardner",
    title: "Gardner",
    description: "The relative conductivity and the effective saturation are both e^(αu).",
    options: {},
  },
  {
    name: "vanGenuchten",
    title: "Van Genuchten–Mualem",
    description: "The effective saturation is (1 + |αu|ⁿ)^(1/n − 1), and the conductivity follows by Mualem's model.",
    options: {
      exponent: z
        .number()
        .min(1.05)
        .max(15)
        .default(2)
        .meta({ title: "Exponent", symbol: "n", description: "Higher for pores of one size.", typical: [1.2, 4] }),
    },
  },
] as const;

function pressureHead(usual: number): z.ZodDefault<z.ZodNumber> {
  return number.default(usual).meta({
    title: "Pressure head",
    symbol: "u",
    dimension: "length",
    description: "Negative where the soil is unsaturated.",
  });
}

const flux = number.default(0).meta({
  title: "Flux",
  dimension: "length/time",
  description: "The inflow per unit area; negative takes water out.",
});

const fixedHead = {
  name: "pressureHead",
  title: "Pressure head",
  description: "The pressure head at the end itself is held; 0 is a water table.",
  options: { pressureHead: pressureHead(0) },
} as const;

const tops = [
  {
    name: "flux",
    title: "Rain or evaporation",
    description: "A given flux, as long as the surface's pressure head stays within its bounds.",
    options: {
      flux,
      highest: nonNegative.optional().meta({
        title: "Deepest pond",
        dimension: "length",
        description: "Rain that would raise the surface's pressure head above this runs off.",
      }),
      lowest: number.max(0).optional().meta({
        title: "Driest surface",
        dimension: "length",
        description: "Evaporation slows once the surface's pressure head has fallen to this.",
      }),
    },
  },
  fixedHead,
] as const;

const bottoms = [
  fixedHead,
  { name: "flux", title: "Flux", description: "A given flux; 0 seals the end.", options: { flux } },
  { name: "freeDrainage", title: "Free drainage", description: "Water leaves under gravity alone.", options: {} },
] as const;

const initialStates = [
  {
    name: "uniform",
    title: "Uniform",
    description: "One pressure head throughout.",
    options: { pressureHead: pressureHead(-1) },
  },
  {
    name: "hydrostatic",
    title: "At rest",
    description: "In balance with gravity, from this pressure head at the bottom.",
    options: { pressureHead: pressureHead(0) },
  },
  {
    name: "steady",
    title: "Steady flow",
    description: "The steady state under an earlier flux at the top.",
    options: { flux },
  },
] as const;

const share = z.number().min(0).max(1);

export const richardsSchema = z
  .strictObject({
    type: z.literal("richards"),
    soil: oneOf("law", laws)
      .prefault({ law: "gardner" })
      .meta({ title: "Soil law", description: "How water content and conductivity fall with suction." }),
    alpha: positive.default(1).meta({
      title: "Pore-size parameter",
      symbol: "α",
      dimension: "1/length",
      description: "Higher in coarser soil. Where it is random, this is its geometric mean.",
    }),
    randomAlpha: z
      .strictObject({ variance: varianceOf("ln α", 4, 0.1), length: correlationLength, modes })
      .optional()
      .meta({ title: "Random α", description: "ln α is a Gaussian field, independent of ln K." }),
    porosity: share
      .positive()
      .default(0.4)
      .meta({ title: "Porosity", symbol: "θs", description: "The water content at saturation.", typical: [0.2, 0.6] }),
    residualContent: share.default(0.05).meta({
      title: "Residual water content",
      symbol: "θr",
      description: "What no suction removes.",
      typical: [0, 0.2],
    }),
    top: oneOf("condition", tops)
      .prefault({ condition: "flux" })
      .meta({ title: "Top", description: "The west end: x is the depth." }),
    bottom: oneOf("condition", bottoms)
      .prefault({ condition: "pressureHead" })
      .meta({ title: "Bottom", description: "The east end." }),
    initial: oneOf("state", initialStates)
      .optional()
      .meta({ title: "Initial state", description: "Giving it makes the flow transient." }),
    stepTolerance: z
      .number()
      .min(1e-8)
      .max(0.1)
      .default(1e-3)
      .meta({
        title: "Step tolerance",
        description: "The relative error of the effective saturation that sizes each time step.",
        typical: [1e-5, 1e-2],
      }),
  })
  .meta({
    title: "Unsaturated column",
    description: "Richards' equation down a soil column. The field is ln K at saturation.",
    citation: "Barajas-Solano 2013",
  });

export type Richards = z.output<typeof richardsSchema>;
