import { percent } from "../../definition/shares.ts";
import { count, rounded } from "../../definition/wording.ts";
import type { ChainDiagnostics, Term } from "../../estimators/posterior/chains/diagnostics.ts";
import { orNone, table } from "../table.ts";

const mostWeights = 8;

function mixingLines({ watched, converged }: ChainDiagnostics): string[] {
  const rows = watched.map(({ name, mean, standardError, effectiveSamples, rHat }) => [
    name,
    orNone(mean, 5),
    orNone(standardError, 2),
    count(Math.round(effectiveSamples)),
    Number.isFinite(rHat) ? rHat.toFixed(3) : "infinite",
  ]);
  const heading = converged ? "Chains: no sign that they have not converged" : "Chains: NOT CONVERGED";
  return table(heading, [["", "mean", "standard error", "effective samples", "R-hat"], ...rows]);
}

function searchLines({ weights, energy, chains }: NonNullable<ChainDiagnostics["best"]>): string[] {
  const shown = weights.slice(0, mostWeights).map((weight) => rounded(weight, 4));
  return table("Most probable aquifer", [
    ["weights", shown.join(", ") + (weights.length > mostWeights ? ", …" : "")],
    ["energy", `${rounded(energy, 5)}, found by ${count(chains)} of the chains`],
  ]);
}

function stageLines({ stages, kept }: ChainDiagnostics): string[] {
  if (!stages) return [];
  const rows = stages.map(({ label, solves, survivors }, level) => {
    const tried = stages[level - 1]?.survivors ?? kept;
    return [label, count(solves), count(tried), `${count(survivors)} (${percent(survivors / (tried || 1))})`];
  });
  return table("Levels", [["", "solves", "tried after the warm-up", "passed"], ...rows]);
}

function trajectoryLines({ trajectories }: ChainDiagnostics): string[] {
  if (!trajectories) return [];
  return table("Trajectories", [
    ["mean steps", rounded(trajectories.steps / trajectories.count, 3)],
    ["divergences", count(trajectories.divergences)],
    ["directions of the mass", count(trajectories.directions)],
  ]);
}

function bandLines({ bands }: ChainDiagnostics): string[] {
  if (!bands) return [];
  const rows = bands.map(({ from, visits, probability }) => [rounded(from, 3), percent(visits), percent(probability)]);
  return table("Bands of misfit", [["from", "visits", "posterior probability"], ...rows]);
}

function telescopeLines({ telescope }: ChainDiagnostics): string[] {
  if (!telescope) return [];
  const inWords = ({ mean, standardError }: Term): string =>
    Number.isNaN(mean) ? "none" : `${rounded(mean, 5)} ± ${orNone(standardError, 2)}`;
  const rows = Object.entries(telescope).map(([name, { terms, sum }]) => [name, ...[sum, ...terms].map(inWords)]);
  const corrections = rows[0].slice(3).map((_, level) => `correction ${level + 1}`);
  return table("Telescoped means", [["", "sum", "coarsest level", ...corrections], ...rows]);
}

/** How far Markov chains can be trusted, and where their work went. */
export function chainLines(diagnostics: ChainDiagnostics): string[] {
  const { chains, warmUp, kept, step, acceptance, best } = diagnostics;
  return [
    ...(best ? searchLines(best) : mixingLines(diagnostics)),
    `  ${count(chains)} chains of ${count(kept / chains)} states, after ${count(warmUp)} of warm-up. Step ${rounded(step, 3)}, ${percent(acceptance)} accepted.`,
    ...trajectoryLines(diagnostics),
    ...stageLines(diagnostics),
    ...bandLines(diagnostics),
    ...telescopeLines(diagnostics),
  ];
}
