import type { Path } from "../definition/rules.ts";

/** Keys and choices that the format reserves for what this version cannot run, by where they would stand. */
const reserved: Record<string, string[]> = {
  "": ["observations"],
  "field.generator.method": ["spectral", "randomization", "wavelet", "tiles", "rejection"],
  "model.solver.method": ["msfem", "gmsfem"],
  "estimator.method": [
    ...["boundaryElements", "cdfEquation"],
    ...["moments", "galerkin", "mcmc", "multilevelMcmc", "hmc", "samc", "esmda"],
  ],
};

export const unavailable = "is not available in this version of Darcyscope";

export function isReserved(path: Path, word: unknown): boolean {
  return reserved[path.join(".")]?.includes(word as string) ?? false;
}
