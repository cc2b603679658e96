import * as z from "zod";
import { place, type Quantity } from "./quantity.ts";

export const faciesQuantities = [
  {
    name: "facies",
    title: "Facies",
    description: "The share of a cell that one material fills. Its mean is the probability of finding that material.",
    needs: "field",
    kind: "map",
    options: {
      material: z
        .int()
        .min(0)
        .default(1)
        .meta({ title: "Material", description: "Its position in the list of materials, from 0." }),
      ...place,
    },
  },
] as const satisfies readonly Quantity[];
