import { type Drive, FractionalFlow } from "./fractionalFlow.ts";
import type { ColumnFlood } from "./schema.ts";

/** The share of the pores that changes hands. */
export function movableShare({ residual: [water, oil] }: ColumnFlood): number {
  return 1 - water - oil;
}

export function driveAt({ rate: mean, buoyancy, dip, gravityNumber }: ColumnFlood, rate: number): Drive {
  const gravity = buoyancy * Math.sin((dip * Math.PI) / 180);
  return { rate, gravity: gravityNumber === "frozen" && mean > 0 ? (gravity * rate) / mean : gravity };
}

export function flowOf({ viscosity: [water, oil] }: ColumnFlood, drive: Drive): FractionalFlow {
  return new FractionalFlow(water / oil, drive);
}

/** A bound on the flux's slope at any rate. It is linear in the rate, so holds for means over time too. */
export function speedBound(model: ColumnFlood): (rate: number) => number {
  const ofRate = flowOf(model, { rate: 1, gravity: 0 }).fastest();
  const ofGravity = flowOf(model, { rate: 0, gravity: 1 }).fastest();
  const [atRest, atUnit] = [0, 1].map((rate) => Math.abs(driveAt(model, rate).gravity));
  const perRate = ofRate + ofGravity * (atUnit - atRest);
  return (rate) => ofGravity * atRest + perRate * rate;
}
