/** The ways in which a tracked particle ends. The kernels number them from 1, in this order; 0 is still moving. */
export const fates = ["leftGrid", "reachedWell", "stagnant", "timeLimit", "reachedRiver"] as const;
export type Fate = (typeof fates)[number];

export function arrives(fate: Fate): boolean {
  return fate === "leftGrid" || fate === "reachedWell" || fate === "reachedRiver";
}
