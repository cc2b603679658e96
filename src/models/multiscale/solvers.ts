import { openEnsembleSolver } from "./continuous/ensemble.ts";
import { openContinuousGmsfem } from "./continuous/gmsfem.ts";
import type { Multiscale } from "./definitions.ts";
import { openMixedGmsfem } from "./mixed/gmsfem.ts";
import { openMsfem } from "./mixed/msfem.ts";
import type { MultiscaleSolver, Setting } from "./problem.ts";

/** Builds what all realizations share, such as an offline space. */
export async function openSolver(options: Multiscale, setting: Setting): Promise<MultiscaleSolver> {
  if (options.method === "msfem") return openMsfem(options, setting);
  if (options.method === "ensemble") return openEnsembleSolver(options, setting);
  return (options.form === "mixed" ? openMixedGmsfem : openContinuousGmsfem)(options, setting);
}
