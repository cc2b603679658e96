import { percent } from "../../definition/shares.ts";
import { count, rounded } from "../../definition/wording.ts";
import type { OutputResult, Result } from "../../engine/result.ts";
import type { SmootherDiagnostics } from "../../estimators/posterior/esmda/diagnostics.ts";
import type { Predicted } from "../../estimators/posterior/result.ts";
import { orNone, table } from "../table.ts";

const mostListed = 40;

/** With the digits that its spread makes meaningful. */
function spread({ mean, deviation }: Predicted): string {
  if (!Number.isFinite(mean)) return "none";
  const digits = Math.ceil(Math.log10(Math.abs(mean / deviation))) + 2;
  return `${rounded(mean, Number.isFinite(digits) ? Math.min(9, Math.max(2, digits)) : 6)} ± ${rounded(deviation, 2)}`;
}

function spreadOf(output: OutputResult): string | undefined {
  if (!("mean" in output) || typeof output.mean !== "number") return undefined;
  return spread({ mean: output.mean, deviation: Math.sqrt(Number(output.variance)) });
}

/** How the forecasts narrowed, and how each observation is met. Of many, those that are missed most. */
export function posteriorLines({ posterior, outputs }: Result): string[] {
  if (!posterior) return [];
  const { prior, fit, misfit } = posterior;
  const forecasts = Object.entries(outputs).flatMap(([name, output]) => {
    const after = spreadOf(output);
    return after ? [[name, spreadOf(prior[name]) ?? "none", after]] : [];
  });
  const isLong = fit.length > mostListed;
  const listed = isLong
    ? fit.toSorted((a, b) => Math.abs(b.residual) - Math.abs(a.residual)).slice(0, mostListed)
    : fit;
  const rows = listed.map((one) => [
    one.label,
    spread({ mean: one.value, deviation: one.error }),
    spread(one.prior),
    spread(one.posterior),
    Number.isFinite(one.residual) ? one.residual.toFixed(1) : "",
    one.isExplained ? "" : "not explained",
  ]);
  return [
    ...(forecasts.length ? table("Mean ± standard deviation", [["output", "prior", "posterior"], ...forecasts]) : []),
    ...table(isLong ? `The ${mostListed} worst fits of ${count(fit.length)}` : "Fit to the observations", [
      ["observation", "measured", "prior", "posterior", "errors off", ""],
      ...rows,
    ]),
    `  Mean square misfit ${orNone(misfit.posterior, 3)}, from ${orNone(misfit.prior, 3)} in the prior; about 1 is a good fit.`,
  ];
}

export function smootherRows(smoother?: SmootherDiagnostics): [label: string, text: string][] {
  if (!smoother) return [];
  const { members, misfits, radius, keptSpread, effectiveSize, isCollapsed } = smoother;
  return [
    ["members", `${count(members)}, whose mean is as good as that of ${rounded(effectiveSize, 2)} independent ones`],
    ["misfit by step", misfits.map((misfit) => orNone(misfit, 3)).join(", ")],
    ["localisation", radius ? `within ${rounded(radius, 3)}` : "none"],
    ["spread kept", `${percent(Math.min(1, keptSpread))}${isCollapsed ? ": collapsed" : ""}`],
  ];
}
