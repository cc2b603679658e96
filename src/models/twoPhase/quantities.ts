import type { Quantity } from "../quantity.ts";

export const twoPhaseQuantities = [] as const satisfies readonly Quantity[];
