import { counted, formatCount } from "../text/format.ts";
import type { Ensemble } from "../worker/protocol.ts";

/** In a few words each: why a finished posterior is not to be trusted. The warnings say more. */
export function flagsOf({
  done,
  posterior,
  diagnostics: { chains, smoother },
}: Pick<Ensemble, "done" | "posterior" | "diagnostics">): string[] {
  if (!done || !posterior) return [];
  const unexplained = posterior.fit.filter(({ isExplained }) => !isExplained).length;
  return [
    unexplained > 0 &&
      `The model cannot explain ${formatCount(unexplained)} of ${counted(posterior.fit.length, "observation")}.`,
    chains?.best && "This is one most probable aquifer, with no uncertainty.",
    chains && !chains.converged && "The chains have not converged.",
    smoother?.isCollapsed && "The ensemble has collapsed, so the posterior is too narrow.",
  ].filter((flag) => typeof flag === "string");
}
