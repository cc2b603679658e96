import * as z from "zod";
import { mostSobolDimensions } from "../../../math/sampling/inputs.ts";
import { defineGenerator } from "../generator.ts";

const options = {
  tileCells: z
    .int()
    .min(4)
    .max(65_536)
    .optional()
    .meta({ title: "Tile size", description: "Cells from one tile to the next.", typical: [8, 256] }),
  overlap: z
    .number()
    .min(0)
    .max(1000)
    .optional()
    .meta({
      title: "Overlap",
      description: "The band that neighbours share, in correlation lengths. Left out, it keeps the error within 1%.",
      typical: [0, 16],
    }),
  blend: z.enum(["sine", "linear"]).default("sine").meta({
    title: "Blend",
    description: "How one tile gives way to the next. The linear ramp needs wider bands.",
  }),
};

export type TileOptions = z.output<z.ZodObject<typeof options>>;

export const tiles = defineGenerator({
  name: "tiles",
  title: "Overlapping tiles",
  description: "Independent tiles, blended where they overlap. For very large fields.",
  citation: "de Carvalho Paludo, Bouvier and Cottereau 2019",
  options,
  plan: async (grid, covariance, chosen) => (await import("./plan.ts")).planForEnsemble(grid, covariance, chosen),
  inputs: () => ({ count: mostSobolDimensions, law: "gaussian" }),
  load: () => import("./bindTiles.ts"),
});
