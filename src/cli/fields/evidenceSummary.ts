import { count, printable, rounded } from "../../definition/wording.ts";
import type { Evidence, VariogramEvidence } from "../../fields/evidence/evidence.ts";
import { verdictOf } from "../../fields/evidence/verdict.ts";
import { table } from "../table.ts";

function percent(share: number | undefined, digits = 3): string {
  return share === undefined ? "not stated" : `${rounded(100 * share, digits)}%`;
}

const figures: Record<string, (evidence: Evidence) => string> = {
  samples: ({ samples }) => count(samples),
  "lost variance": ({ lostVariance }) =>
    `${percent(lostVariance.measured)} ± ${percent(lostVariance.standardError, 2)}`,
  "stated lost variance": ({ lostVariance }) => percent(lostVariance.stated),
  "stated covariance error": ({ covarianceError }) => percent(covarianceError),
  "stated error of one sample": ({ ergodicError }) => percent(ergodicError),
  "skewness (normal: 0)": ({ histogram }) => histogram.skewness.toFixed(3),
  "kurtosis (normal: 3)": ({ histogram }) => histogram.kurtosis.toFixed(3),
  "set-up": ({ setUpSeconds }) => `${rounded(setUpSeconds, 2)} s`,
  "time a sample": ({ secondsPerSample }) => `${rounded(1000 * secondsPerSample, 2)} ms`,
};

function variogramTable(titles: string[], variograms: VariogramEvidence[]): string[] {
  const [{ direction, lags, target }] = variograms;
  const rows = lags.map((lag, index) => [
    rounded(lag, 4),
    rounded(target[index], 4),
    ...variograms.map(
      ({ empirical, standardError }) => `${rounded(empirical[index], 4)} ± ${rounded(standardError[index], 2)}`,
    ),
  ]);
  return table(`Variogram: ${direction}`, [["lag", "target", ...titles], ...rows]);
}

/** For people to read, side by side: all must share their targets. */
export function evidenceSummary(evidence: Evidence[]): string {
  const titles = evidence.map(({ title }) => title);
  return [
    ...evidence.map((one) => `${one.title}. ${verdictOf(one).text}`),
    ...evidence.flatMap(({ title, warnings }) => warnings.map((warning) => `Warning (${title}): ${warning}`)),
    ...table("Figures, ± one standard error", [
      ["", ...titles],
      ...Object.entries(figures).map(([name, figure]) => [name, ...evidence.map(figure)]),
    ]),
    ...evidence[0].variograms.flatMap((_, direction) =>
      variogramTable(
        titles,
        evidence.map(({ variograms }) => variograms[direction]),
      ),
    ),
  ]
    .map(printable)
    .join("\n");
}
