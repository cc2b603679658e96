import * as z from "zod";
import { moments, period, type Quantity, side, well } from "../quantity.ts";

/** With neither key, it is every well and side together. */
const outlets = {
  well: well.optional(),
  through: side.optional().meta({ title: "Side", description: "Only what leaves through this side." }),
};

export const twoPhaseQuantities = [
  {
    name: "waterCut",
    title: "Water cut",
    description: "Water's share of what leaves by a well, by a side, or by all of them.",
    needs: "twoPhase",
    kind: "number",
    options: { ...outlets, ...moments },
  },
  {
    name: "waterCutCurve",
    title: "Water-cut curve",
    description: "The water cut at equal intervals.",
    needs: "twoPhase",
    kind: "curve",
    options: { ...outlets, ...period },
  },
  {
    name: "breakthroughTime",
    title: "Water breakthrough",
    description: "When the water-cut curve first passes a limit.",
    needs: "twoPhase",
    kind: "number",
    dimension: "time",
    options: {
      ...outlets,
      limit: z
        .number()
        .gt(0)
        .lt(1)
        .default(0.01)
        .meta({ title: "Limit", description: "The water cut that counts as a breakthrough.", typical: [0.01, 0.99] }),
      ...period,
    },
  },
  {
    name: "oilRate",
    title: "Oil rate",
    description: "The volume of oil per time that leaves.",
    needs: "twoPhase",
    kind: "number",
    dimension: "length^3/time",
    options: { ...outlets, ...moments },
  },
  {
    name: "oilProduced",
    title: "Oil produced",
    description: "The volume of oil that has left since time 0.",
    needs: "twoPhase",
    kind: "number",
    dimension: "length^3",
    options: { ...outlets, ...moments },
  },
  {
    name: "oilRecovery",
    title: "Oil recovered",
    description: "The oil produced, as a share of that in place at time 0.",
    needs: "twoPhase",
    kind: "number",
    options: { ...outlets, ...moments },
  },
  {
    name: "poreVolumesInjected",
    title: "Pore volumes injected",
    description: "The water that has entered, over the volume of the pores.",
    needs: "twoPhase",
    kind: "number",
    options: moments,
  },
  {
    name: "elapsedTime",
    title: "Elapsed time",
    description: "How long the injection has taken, when the clock counts pore volumes.",
    needs: "twoPhase",
    kind: "number",
    dimension: "time",
    options: moments,
  },
] as const satisfies readonly Quantity[];
