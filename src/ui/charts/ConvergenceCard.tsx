import { lazy, type ReactNode, Suspense, useState } from "react";
import { isEnsemble, isPosterior } from "../../estimators/estimators.ts";
import { samplesNeeded } from "../../estimators/statistics/intervals.ts";
import type { NumberSummary } from "../../estimators/statistics/summaries.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { NumberInput, Select } from "../controls/inputs.tsx";
import { leadingNumber, outputsOfKind } from "../state/selectors.ts";
import { tryChange } from "../state/workbench.ts";
import { counted, formatCount, formatNumber } from "../text/format.ts";
import { outputUnit, withUnit } from "../text/labels.ts";
import type { Ensemble } from "../worker/protocol.ts";
import { ChartCard } from "./ChartCard.tsx";
import { convergenceFigure } from "./figures.ts";
import { meanInWords, valueLabel } from "./outputCards.tsx";

const MethodOutlook = lazy(() => import("../methods/MethodOutlook.tsx"));

export interface RunProps {
  scenario: Scenario;
  ensemble: Ensemble;
  stale: boolean;
}

export interface OutlookProps extends Omit<RunProps, "stale"> {
  name: string;
  summary: NumberSummary;
  unit: string;
}

function SamplingOutlook({ scenario: { estimator }, name, summary, unit }: OutlookProps): ReactNode {
  if (!isEnsemble(estimator)) return null;
  const { count, standardError = 0 } = summary;
  const tolerance = estimator.target === name ? estimator.tolerance : undefined;
  const needed = tolerance && standardError > 0 ? samplesNeeded(count, standardError, tolerance) : undefined;
  // Sobol points often beat the square-root law, by how much cannot be foreseen.
  const [takes, raise] =
    estimator.method === "qmc" ? ["takes at most about", "you may need to raise"] : ["takes about", "raise"];
  let outlook = `Halving that error ${takes} ${formatNumber(4 * count, 2)}.`;
  if (tolerance && needed) {
    const goal = withUnit(formatNumber(tolerance), unit);
    outlook = needed <= count ? `That is within ${goal}.` : `Reaching ${goal} ${takes} ${formatNumber(needed, 2)}.`;
    if (needed > estimator.samples) outlook += ` The method allows ${formatCount(estimator.samples)}: ${raise} that.`;
  }
  return (
    <>
      <p className="note">
        After {counted(count, "realization")} the mean is {meanInWords(summary, unit)}. {outlook}
      </p>
      <div className="inline-control">
        Stop at a standard error of
        <NumberInput
          label="Stop at this accuracy"
          value={tolerance}
          unit={unit}
          optional
          onCommit={(value) =>
            tryChange(["estimator"], { ...estimator, tolerance: value, target: value === undefined ? undefined : name })
          }
        />
      </div>
    </>
  );
}

export function ConvergenceCard({ scenario, ensemble, stale }: RunProps): ReactNode {
  const { estimator } = scenario;
  const [chosen, setChosen] = useState<string>();
  const names = outputsOfKind(scenario, "number");
  const target = "target" in estimator ? estimator.target : undefined;
  const name = [chosen, target, leadingNumber(scenario)].find((one) => names.includes(one ?? ""));
  const summary = name === undefined ? undefined : ensemble.summaries[name];
  if (name === undefined || summary?.kind !== "number" || isPosterior(estimator)) return null;

  const output = scenario.outputs[name];
  const { mean, standardError } = summary;
  const samples = ensemble.diagnostics.collocation?.points ?? ensemble.solves;
  const history = [...summary.history.filter((point) => point.samples < samples), { samples, mean, standardError }];
  const [Outlook, effort] = isEnsemble(estimator) ? [SamplingOutlook, "Realizations"] : [MethodOutlook, "Solves"];
  return (
    <ChartCard
      title="Have I run enough?"
      aside={
        names.length > 1 && (
          <Select
            className="quiet"
            label="Output whose convergence is shown"
            value={name}
            options={Object.fromEntries(names.map((one) => [one, one]))}
            onChange={setChosen}
          />
        )
      }
      figure={(colours) => convergenceFigure(history, [effort, valueLabel(scenario, output)], colours)}
      stale={stale}
    >
      <Suspense>
        <Outlook {...{ scenario, ensemble, name, summary }} unit={outputUnit(scenario, output)} />
      </Suspense>
    </ChartCard>
  );
}
