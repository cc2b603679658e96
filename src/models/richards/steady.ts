import { rootOf, type Tangent } from "../column/root.ts";
import type { Richards } from "./schema.ts";
import { type Soil, Unsolved } from "./soil.ts";

/** Of what the column holds or could carry: flows smaller than this share are judged against it, not themselves. */
export const slightFlow = 1e-4;
const fluxes = { low: -1e60, high: 1e60, scale: 1e-200 };
const causes = {
  dry: "It has no steady state: the soil cannot carry the water that is taken out. Take out less, or give the top a lowest head.",
  flooded:
    "It has no steady state: more water enters than can drain through the bottom. Lower the flux, or give the top a highest head.",
};

/**
 * In steady flow one flux crosses every face, so the heads follow cell by cell from the bottom up. What is left is
 * one unknown, the flux or the lowest head, which Newton's method sets so that the top lets that flux in.
 */
export function steadyHeads(soil: Soil, top: Richards["top"] = soil.model.top): Float64Array {
  const [{ cells }, { bottom }] = [soil, soil.model];
  const head = new Float64Array(cells);

  /** The flux less what the top lets in. Each tangent is with respect to the unknown. */
  function excess([flux, fluxSlope]: Tangent, lowest: Tangent): Tangent {
    let slope = lowest[1];
    head[cells - 1] = lowest[0];
    for (let face = cells - 1; Number.isFinite(head[face]); face--) {
      if (face === 0) {
        const { value, byLower } = soil.throughTop(head[0], top);
        return [flux - value, fluxSlope - byLower * slope];
      }
      const guess = face < cells - 1 ? 2 * head[face] - head[face + 1] : head[face];
      head[face - 1] = soil.headAbove(face, head[face], flux, guess);
      if (!Number.isFinite(head[face - 1])) return [head[face - 1], Number.NaN];
      const { byUpper, byLower } = soil.through(face, head[face - 1], head[face]);
      slope = (fluxSlope - byLower * slope) / byUpper;
    }
    return [head[cells - 1], Number.NaN];
  }

  function excessAtHead(lowest: number): Tangent {
    const { value, byUpper } = soil.throughBottom(lowest);
    return excess([value, byUpper], [lowest, 1]);
  }

  function excessAtFlux(flux: number, held: number): Tangent {
    const lowest = soil.headAbove(cells, held, flux);
    return excess([flux, 1], [lowest, 1 / soil.through(cells, lowest, held).byUpper]);
  }

  const excessAt =
    bottom.condition === "pressureHead"
      ? (flux: number): Tangent => excessAtFlux(flux, bottom.pressureHead)
      : excessAtHead;
  let latest = { unknown: Number.NaN, excess: 0 };
  const tracked = (unknown: number): Tangent => {
    const tangent = excessAt(unknown);
    latest = { unknown, excess: tangent[0] };
    return tangent;
  };
  const root =
    bottom.condition === "pressureHead"
      ? rootOf(tracked, top.condition === "flux" ? top.flux : 0, fluxes)
      : soil.solveForHead(cells, -1 / soil.alpha[cells - 1], tracked);
  if (root === Infinity) throw new Unsolved(causes.flooded);
  if (root === -Infinity) throw new Unsolved(causes.dry);
  if (latest.unknown !== root) tracked(root);
  // The search may also end at the largest flux that the soil can lift, beyond which there are no heads.
  const scale = Math.abs(soil.throughTop(head[0], top).value) + slightFlow * soil.saturatedK[cells - 1];
  if (
    Math.abs(latest.excess) <= 1e-6 * scale &&
    soil.canSupply("top", head[0], top) &&
    soil.canSupply("bottom", head[cells - 1])
  )
    return head;
  throw new Unsolved(causes.dry);
}
