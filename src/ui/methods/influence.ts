import { max, range, sort } from "d3-array";
import type { SobolIndices } from "../../math/quadrature/chaos.ts";
import type { Ensemble } from "../worker/protocol.ts";

export function sobolByOutput({ summaries }: Ensemble): Map<string, SobolIndices> {
  return new Map(
    Object.entries(summaries).flatMap(([name, summary]) =>
      summary.kind === "number" && summary.sobol ? [[name, summary.sobol]] : [],
    ),
  );
}

/** All modes, by their largest share of any output's variance. Where that is not known, in their own order. */
export function modesByInfluence(ensemble: Ensemble, modes: number): number[] {
  const { modeShares = {} } = ensemble.diagnostics.collocation ?? {};
  const shares = [...[...sobolByOutput(ensemble).values()].map(({ total }) => total), ...Object.values(modeShares)];
  return sort(range(modes), (mode) => -(max(shares, (ofOutput) => ofOutput[mode]) ?? 0));
}
