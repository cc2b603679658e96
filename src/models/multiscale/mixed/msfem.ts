import { largestSize, sumOf } from "../../../math/numbers.ts";
import { centred, scale } from "../../../math/vectors.ts";
import { gather } from "../coarseGrid.ts";
import type { Msfem } from "../definitions.ts";
import type { MultiscaleSolver, Setting } from "../problem.ts";
import { mixedSolver } from "./solver.ts";

/** Below this share of an edge's gross flux, its net flux is too small to stand for the edge. */
const leastNetShare = 0.1;
/** Below this share of the fine flow's largest flux, an edge's profile may be rounding alone. */
const leastGrossShare = 1e-5;

function evenProfile(length: number): Float64Array {
  return new Float64Array(length).fill(1 / length);
}

function grossOf(fluxes: Float64Array): number {
  return sumOf(fluxes.map(Math.abs));
}

/** Where the fine flow carries next to nothing across an edge, it gives only a shape, beside the even profile. */
function globalProfiles(fluxes: Float64Array, largest: number): Float64Array[] {
  const [net, gross] = [sumOf(fluxes), grossOf(fluxes)];
  if (Math.abs(net) > leastNetShare * gross && gross > leastGrossShare * largest) return [scale(fluxes, 1 / net)];
  const uneven = grossOf(centred(fluxes));
  return [evenProfile(fluxes.length), ...(uneven > 1e-9 * gross ? [scale(fluxes, 1 / uneven)] : [])];
}

export function openMsfem({ boundaryData }: Msfem, setting: Setting): MultiscaleSolver {
  const largest = new WeakMap<Float64Array, number>();
  const solver = mixedSolver(setting, ({ links }, { fine }) => {
    if (!fine) return [evenProfile(links.length)];
    const { fluxes } = fine;
    const most = largest.get(fluxes) ?? largestSize(fluxes);
    largest.set(fluxes, most);
    return globalProfiles(gather(fluxes, links), most);
  });
  return { ...solver, needsFineSolution: boundaryData === "global" };
}
