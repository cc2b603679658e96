import { count, rounded } from "../../../../definition/wording.ts";
import { spreadCells } from "../../../../fields/conditioning/survey.ts";
import { type Network, sourcesAt } from "../../../../models/network/network.ts";
import type { SharedMatrix } from "../../../../models/network/sharedMatrix.ts";
import type { Aquifer } from "./aquifers.ts";

/** The variance of ln K within a material, given the boreholes, averaged over the grid. */
export function averageVariance(aquifers: Aquifer[], { network }: SharedMatrix): number {
  const cells = spreadCells(network.grid, 256);
  const sumOf = ({ logK }: Aquifer): number => cells.reduce((sum, cell) => sum + logK.between(cell, cell), 0);
  return aquifers.reduce((sum, aquifer) => sum + (aquifer.chance * sumOf(aquifer)) / cells.length, 0);
}

/** Up to these, measured variances are within about 15%. Flows go as K, and heads under a given inflow as 1/K. */
const trustedVariance = { bounded: 1, longTailed: 0.25 };

function hasInflows(network: Network): boolean {
  return (
    !!network.model.randomRecharge || sourcesAt(network).some(Boolean) || network.links.some(({ given }) => given !== 0)
  );
}

export function perturbationWarnings(variance: number, matrix: SharedMatrix, givesFlows = false): string[] {
  const { network, unconverged, solves } = matrix;
  const subject = hasInflows(network) ? "under given inflows" : givesFlows && "of flows";
  const trusted = trustedVariance[subject ? "longTailed" : "bounded"];
  return [
    variance > trusted * 1.001 &&
      `The variance of ln K is ${rounded(variance, 3)}, and the covariance equations drop its square and higher powers. ` +
        `Past ${trusted}, variances ${subject || "of heads"} may be off by more than 15%. Check with the estimator "qmc".`,
    unconverged > 0 &&
      `${count(unconverged)} of ${count(solves)} solves did not converge, and are in the results all the same. ` +
        "Use the multigrid solver, a higher maxIterations, or double precision.",
  ].filter((warning) => warning !== false);
}
