import * as z from "zod";
import { nonNegative, number, planPoint, positive } from "../../definition/values.ts";
import { covarianceSchema } from "../../fields/covariance/covariance.ts";
import { soluteSchema } from "../solute/schema.ts";
import { plumbingKeys, wellList, wellSchema } from "./plumbing.ts";

function periodsOf(rate: z.ZodNumber): z.ZodOptional<z.ZodArray<z.ZodObject<Record<"start" | "rate", z.ZodNumber>>>> {
  const start = nonNegative.meta({ title: "Start", dimension: "time", description: "The rate holds from then on." });
  return z
    .array(z.strictObject({ start, rate }))
    .max(1000)
    .optional()
    .meta({ title: "Periods", description: "Later rates, in transient flow, in the order of time." });
}

const well = wellSchema.extend({
  periods: periodsOf(
    number.meta({ title: "Rate", symbol: "Q", dimension: "length^3/time", description: "Positive injects." }),
  ),
  concentration: nonNegative.optional().meta({
    title: "Concentration",
    symbol: "c",
    dimension: "mass/length^3",
    description: "Of the injected water. Left out, it is clean.",
  }),
});

const infiltration = number.meta({
  title: "Rate",
  symbol: "N",
  dimension: "length/time",
  description: "Per unit of plan area.",
});

const rechargeArea = z.strictObject({
  over: z.tuple([planPoint, planPoint]).optional().meta({
    title: "Area",
    dimension: "length",
    description: "Two corners in plan, low then high. Left out, it is the whole grid.",
  }),
  rate: infiltration,
  periods: periodsOf(infiltration),
});

const randomRecharge = z.strictObject({
  deviation: positive.meta({
    title: "Deviation",
    symbol: "σ",
    dimension: "length/time",
    description: "The standard deviation at a point.",
  }),
  model: z
    .enum(["exponential", "gaussian", "spherical"])
    .default("exponential")
    .meta({ title: "Pattern", description: "Its covariance model." }),
  length: z.union([positive, z.tuple([positive, positive])]).meta({
    title: "Correlation length",
    symbol: "λ",
    dimension: "length",
    description: "One number, or two in plan.",
  }),
  angle: covarianceSchema.options[0].shape.angle,
});

export type RandomRecharge = z.output<typeof randomRecharge>;

const level = number.meta({ dimension: "length" });
const levels = z.union([level, z.tuple([level, level])]);

const river = z.strictObject({
  path: z
    .array(planPoint)
    .min(2)
    .max(1000)
    .meta({ title: "Course", dimension: "length", description: "Points in plan, joined by straight reaches." }),
  stage: levels.meta({
    title: "Stage",
    symbol: "h",
    dimension: "length",
    description: "The water level: one number, or those at the first and the last point.",
  }),
  conductance: positive.meta({
    title: "Bed conductance",
    symbol: "C",
    dimension: "length/time",
    description: "Per unit of length: the bed's K times the width, over the bed's thickness.",
  }),
  depth: nonNegative.optional().meta({
    title: "Depth",
    dimension: "length",
    description:
      "From the stage to the bottom of the bed. A head below that draws no more water. Left out, there is no such limit.",
  }),
});

const unconfined = z.strictObject({
  base: number.optional().meta({
    title: "Base",
    dimension: "length",
    description: "The level of the aquifer's floor. Left out, it is 0, or in 3-D the grid's lowest z.",
  }),
  specificYield: positive
    .max(1)
    .optional()
    .meta({
      title: "Specific yield",
      symbol: "Sy",
      description: "The share of the volume that drains as the water table falls. Giving it makes the flow transient.",
      typical: [0.01, 0.35],
    }),
});

const compressible = z.strictObject({
  compressibility: positive.meta({
    title: "Compressibility",
    symbol: "c",
    dimension: "1/length",
    description: "The density is exp(c × pressure head), in units of that at the reference.",
  }),
  referenceHead: number.default(0).meta({
    title: "Reference head",
    dimension: "length",
    description: "The pressure head at which rates and K are given.",
  }),
});

const { solver, ...aquifer } = plumbingKeys;

export const groundwaterSchema = z
  .strictObject({
    type: z.literal("groundwater").default("groundwater"),
    ...aquifer,
    recharge: number.default(0).meta({
      title: "Recharge",
      symbol: "N",
      dimension: "length/time",
      description: "Clean inflow per unit of plan area.",
    }),
    randomRecharge: randomRecharge.optional().meta({
      title: "Random recharge",
      description: "A Gaussian field of mean 0 that is added to the recharge, independent of K.",
    }),
    rechargeAreas: z.array(rechargeArea).max(100).default([]).meta({
      title: "Recharge areas",
      description: "More recharge, over a part of the grid or for a part of the time.",
    }),
    wells: wellList(well),
    rivers: z.array(river).max(100).default([]).meta({
      title: "Rivers",
      description: "They leak into the aquifer, or drain it, by the difference of the levels.",
    }),
    unconfined: unconfined.optional().meta({
      title: "Water table",
      description: "Water flows only below the head, so the aquifer thins as it is drained.",
    }),
    compressible: compressible.optional().meta({
      title: "Compressible fluid",
      description: "The density rises with the pressure. Giving it makes the flow transient.",
      citation: "Ganis, Klie, Wheeler, Wildey, Yotov and Zhang 2008",
    }),
    storage: positive.optional().meta({
      title: "Specific storage",
      symbol: "Ss",
      dimension: "1/length",
      description: "Water released by a unit volume as the head falls by 1. Giving it makes the flow transient.",
    }),
    initialHead: number.optional().meta({
      title: "Initial head",
      dimension: "length",
      description: "Everywhere, at time 0. Left out, the start is the steady flow without wells and recharge areas.",
    }),
    timeTolerance: z
      .number()
      .min(1e-6)
      .max(0.1)
      .default(0.01)
      .meta({
        title: "Time-step tolerance",
        description: "The error that a time step may make, as a share of the change in head.",
        typical: [0.0001, 0.1],
      }),
    solver,
    solute: soluteSchema.optional(),
  })
  .meta({
    title: "Groundwater",
    description: "Darcy flow of water: steady or transient, confined or under a water table.",
  });

export type Groundwater = z.output<typeof groundwaterSchema>;

export function isTransient({ storage, unconfined, compressible }: Groundwater): boolean {
  return storage !== undefined || unconfined?.specificYield !== undefined || compressible !== undefined;
}

/** Whether it is steady and confined, with only rated wells and even recharge. */
export function isLinear(model: Groundwater): boolean {
  const { unconfined, rivers, rechargeAreas, wells } = model;
  const dependsOnHeads = unconfined !== undefined || rivers.length > 0 || wells.some(({ head }) => head !== undefined);
  return !isTransient(model) && !dependsOnHeads && rechargeAreas.length === 0 && !model.randomRecharge;
}
