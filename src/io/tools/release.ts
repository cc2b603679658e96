import { count, rounded } from "../../definition/wording.ts";
import type { ReleaseResult } from "../../estimators/release/reconstruct.ts";

export function* releaseLines({ release }: ReleaseResult): Generator<string> {
  const columns = Object.entries<number[] | undefined>({ ...release }).filter(([, values]) => values);
  yield columns.map(([name]) => name).join();
  for (const cell of release.x.keys()) yield columns.map(([, values]) => values?.[cell]).join();
}

/** It can be read back as measurements. */
export function* fitLines({ readings, fit }: ReleaseResult): Generator<string> {
  yield "x,t,concentration,error,fitted,low,high";
  for (const [k, { x, t, value, error }] of readings.entries())
    yield [x, t, value, error, fit.mostProbable[k], fit.low[k], fit.high[k]].join();
}

/** For people, with the headings first. */
export function releaseRows({ release, trueMass, readings, fit, chains, options }: ReleaseResult): string[][] {
  const { x, mean, low, high, truth, standardDeviation } = release;
  const [mass] = chains.watched;
  const [peak, widest] = [mean, standardDeviation].map((values) => values.indexOf(Math.max(...values)));
  const covered = truth?.filter((value, cell) => value >= low[cell] && value <= high[cell]).length;
  const rows = {
    "Mass ∫q dx, ± its deviation": `${rounded(mass.mean, 4)} ± ${rounded(Math.sqrt(mass.variance), 2)}`,
    "Standard error of that mean": rounded(mass.standardError, 2),
    "True mass": trueMass !== undefined && rounded(trueMass, 4),
    "Peak of the mean": `${rounded(mean[peak], 3)} at x = ${rounded(x[peak], 3)}`,
    "Largest standard deviation": `${rounded(standardDeviation[widest], 3)} at x = ${rounded(x[widest], 3)}`,
    "Truth inside the 90% band": covered !== undefined && `${covered} of ${x.length} cells`,
    "Misfit, in errors": `${rounded(fit.misfit, 3)} over ${count(readings.length)} readings`,
    "Smoothing γ": rounded(options.smoothing ?? 0, 3),
  };
  return [["Release", "Value"], ...Object.entries(rows).flatMap(([name, text]) => (text ? [[name, text]] : []))];
}

export function mixingRows({ release, chains }: ReleaseResult): string[][] {
  const fewest = Math.min(...release.effectiveSamples);
  const rHat = Math.max(...release.rHat, ...chains.watched.map((each) => each.rHat));
  return [
    ["Chains", "Value"],
    ["Samples", `${count(chains.kept)} in ${chains.chains} chains`],
    ["Step δτ", rounded(chains.step, 3)],
    ["Accepted", `${(100 * chains.acceptance).toFixed(1)}%`],
    ["Effective samples, worst cell", count(Math.round(fewest))],
    ["Autocorrelation time η, worst cell", rounded(chains.kept / fewest, 3)],
    ["Largest R-hat", Number.isFinite(rHat) ? rHat.toFixed(3) : "infinite"],
    ["Converged", chains.converged ? "yes" : "no"],
  ];
}
