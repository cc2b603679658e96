import * as z from "zod";
import { type Method, oneOf } from "../../definition/method.ts";
import { number, positive } from "../../definition/values.ts";
import { plumbingKeys, wellList, wellSchema } from "../groundwater/plumbing.ts";

function byPhase(value: z.ZodNumber): z.ZodTuple<[z.ZodNumber, z.ZodNumber], null> {
  return z.tuple([value, value]);
}

const share = z.number().min(0).max(1);
const exponent = z.number().min(1).max(8);

const capillaryCurves = [
  {
    name: "power",
    title: "Power law",
    description: "head × (1 − s)^exponent, in the normalised saturation s.",
    options: {
      head: positive.meta({ title: "Capillary head", dimension: "length", description: "At the residual water." }),
      exponent: exponent.default(1).meta({ title: "Exponent", description: "1 is a straight line.", typical: [1, 4] }),
    },
  },
  {
    name: "brooksCorey",
    title: "Brooks–Corey",
    description: "head × s^(−1/poreSizeIndex), and its tangent below s = 0.05.",
    options: {
      head: positive.meta({ title: "Entry head", dimension: "length", description: "At the residual oil." }),
      poreSizeIndex: z
        .number()
        .min(0.2)
        .max(100)
        .default(2)
        .meta({ title: "Pore-size index", symbol: "λ", description: "High for uniform pores.", typical: [0.5, 5] }),
    },
  },
] as const satisfies readonly Method[];

const { solver, ...reservoir } = plumbingKeys;

export const twoPhaseSchema = z
  .strictObject({
    type: z.literal("twoPhase"),
    ...reservoir,
    wells: wellList(wellSchema),
    viscosity: byPhase(positive)
      .default([1, 1])
      .meta({
        title: "Viscosities",
        symbol: "μ",
        description: "Of water and of oil. A phase conducts K × its relative permeability / its viscosity.",
        typical: [0.1, 100],
      }),
    residual: byPhase(share)
      .default([0, 0])
      .meta({
        title: "Residual saturations",
        description: "Of water and of oil: a phase does not move below its own.",
        typical: [0, 0.4],
      }),
    exponents: byPhase(exponent)
      .default([2, 2])
      .meta({
        title: "Corey exponents",
        description: "Relative permeabilities go as these powers of s and of 1 − s, in the normalised saturation s.",
        typical: [1, 4],
      }),
    endPoints: byPhase(z.number().min(0.001).max(1))
      .default([1, 1])
      .meta({
        title: "End points",
        description: "The highest relative permeabilities of water and of oil.",
        typical: [0.1, 1],
      }),
    initialSaturation: share.optional().meta({
      title: "Initial saturation",
      description: "Of water, everywhere. Left out, it is the residual.",
      typical: [0, 1],
    }),
    capillary: oneOf("curve", capillaryCurves)
      .optional()
      .meta({ title: "Capillary pressure", description: "The oil's pressure less the water's, as a head of water." }),
    density: byPhase(positive).optional().meta({
      title: "Densities",
      symbol: "ρ",
      dimension: "mass/length^3",
      description: "Of water and of oil, for buoyancy in 3-D. Only their ratio matters.",
    }),
    compressibility: byPhase(positive).optional().meta({
      title: "Compressibilities",
      symbol: "c",
      dimension: "1/length",
      description: "Of water and of oil: a density grows by exp(c × the rise in head). They need an initial head.",
    }),
    initialHead: number.optional().meta({
      title: "Initial head",
      dimension: "length",
      description: "Of a compressible flood, everywhere. Volumes and rates are those at this head.",
    }),
    clock: z.enum(["time", "poreVolumes"]).default("time").meta({
      title: "Clock",
      description: "What the outputs' times count: time, or the pore volumes of water that have been injected.",
    }),
    timeTolerance: z
      .number()
      .min(1e-4)
      .max(0.2)
      .default(0.005)
      .meta({
        title: "Time-step tolerance",
        description: "The share by which the fluxes may change from one solve of the pressure to the next.",
        typical: [0.001, 0.1],
      }),
    solver,
  })
  .meta({ title: "Water flood", description: "Water drives oil through the aquifer." });

export type TwoPhase = z.output<typeof twoPhaseSchema>;
