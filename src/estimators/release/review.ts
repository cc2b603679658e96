import { rounded } from "../../definition/wording.ts";
import type { Mode } from "./energy.ts";
import { stepsOf } from "./options.ts";
import { type ReleaseProblem, transportOf } from "./problem.ts";

/** What χ² exceeds once in 30,000 times, by Wilson and Hilferty's cube. */
function largestChiSquared(freedom: number): number {
  const variance = 2 / (9 * freedom);
  return freedom * (1 - variance + 4 * Math.sqrt(variance)) ** 3;
}

/** How well the most probable release explains the readings: `misfit` is the root mean square, in errors. */
export function reviewMode(problem: ReleaseProblem, mode: Mode): { misfit: number; warnings: string[] } {
  const { options, readings, transport } = problem;
  const fitted = transport.predict(mode.at);
  const misses = readings.map(({ value, error }, k) => Math.abs(fitted[k] - value) / error);
  const squares = misses.reduce((sum, miss) => sum + miss ** 2, 0);
  const [misfit, worst] = [Math.sqrt(squares / readings.length), Math.max(...misses)];
  const { x, t } = readings[misses.indexOf(worst)];
  const where = `x = ${rounded(x, 6)}, t = ${rounded(t, 6)}`;
  const warnings: string[] = [];

  if (squares > largestChiSquared(readings.length))
    warnings.push(
      `The model cannot explain these readings, so do not trust the release or its band. The best fit misses them by ${rounded(misfit, 3)} times their error on average, and most at ${where}. Check the velocity, the dispersion, the reaction, the units and the error, or lower the smoothing.`,
    );
  else if (worst > 5.5)
    warnings.push(
      `The model cannot explain the reading at ${where}: the best fit misses it by ${rounded(worst, 2)} times its error.`,
    );
  // Under the prior and the errors together, 2H at the mode is χ² too.
  else if (2 * mode.value > largestChiSquared(readings.length))
    warnings.push(
      "The readings ask for a rougher release than the smoothing allows, so the band is too narrow. Lower the smoothing, or check the model.",
    );
  if (!mode.converged)
    warnings.push(
      "The search for the most probable release did not settle. The reaction may be too fast for any release to leave these readings.",
    );

  if (options.ends !== "periodic") {
    const finer = transportOf(options, readings, 2).predict(mode.at);
    const shift = Math.hypot(...readings.map(({ error }, k) => (finer[k] - fitted[k]) / error));
    if (!(shift < 1))
      warnings.push(
        `The ${stepsOf(options)} time steps are too coarse for readings this precise: twice as many move the fit by ${rounded(shift, 2)} standard deviations. Add time steps.`,
      );
  }
  return { misfit, warnings };
}
