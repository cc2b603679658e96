import type { Quantity } from "../quantity.ts";

export const columnQuantities = [] as const satisfies readonly Quantity[];
