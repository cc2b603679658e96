import * as z from "zod";
import { plumbingKeys, wellList, wellSchema } from "../groundwater/plumbing.ts";

export const twoPhaseSchema = z
  .strictObject({ type: z.literal("twoPhase"), ...plumbingKeys, wells: wellList(wellSchema) })
  .meta({ title: "Water flood", description: "Water drives oil through the aquifer." });

export type TwoPhase = z.output<typeof twoPhaseSchema>;
