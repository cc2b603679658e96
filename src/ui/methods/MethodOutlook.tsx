import type { ReactNode } from "react";
import { isMultilevel } from "../../estimators/estimators.ts";
import { termsOf } from "../../estimators/multilevel/wording.ts";
import type { OutlookProps } from "../charts/ConvergenceCard.tsx";
import { meanInWords } from "../charts/outputCards.tsx";
import { NumberInput } from "../controls/inputs.tsx";
import { change, showRace, tryChange } from "../state/workbench.ts";
import { counted, formatNumber } from "../text/format.ts";
import { withUnit } from "../text/labels.ts";

function RuleOutlook({ scenario: { estimator }, ensemble, summary, unit }: OutlookProps): ReactNode {
  const { mean, history } = summary;
  const [before, points] = [history.at(-2), ensemble.diagnostics.collocation?.points ?? 0];
  // Only a rule that is built in stages has earlier estimates that are rules themselves.
  const hasStages = "level" in estimator;
  const step = before && withUnit(formatNumber(Math.abs(mean - before.mean), 2), unit);
  const earlier = hasStages
    ? `The last stage moved it by ${step}.`
    : "The earlier values come from a part of the rule.";
  return (
    <>
      <p className="note">
        From {counted(points, "solve")} the mean is {meanInWords(summary, unit)}. {step && earlier} Quadrature has no
        error bar: see whether a finer rule agrees. No rule brings back the modes that are left out.
      </p>
      <div className="buttons">
        {hasStages && (
          <button type="button" onClick={() => change(["estimator", "level"], estimator.level + 1)}>
            Try level {estimator.level + 1}
          </button>
        )}
        {estimator.method === "tensor" && (
          <button type="button" onClick={() => change(["estimator", "points"], estimator.points + 1)}>
            Try {estimator.points + 1} points a mode
          </button>
        )}
        <button type="button" onClick={showRace}>
          Race it against sampling
        </button>
      </div>
    </>
  );
}

function verdictOf({ scenario: { estimator }, ensemble, name, unit }: OutlookProps): string {
  const { multilevel } = ensemble.diagnostics;
  if (!("tolerance" in estimator) || !multilevel) return "The run aims at the CDF, whose error is on its own chart.";
  if (name !== estimator.target) return `The samples and the finest level are chosen for ${estimator.target} alone.`;
  const { error, bias } = multilevel;
  const { whole } = termsOf(multilevel.levels[0]);
  if (bias === undefined) return `The ${whole}'s own error is not known.`;
  const isMet = error <= (estimator.tolerance ?? 0);
  const verdict = ensemble.done ? `: ${isMet ? "within" : "beyond"} the tolerance` : " so far";
  return `With the ${whole}'s bias, its error is ${withUnit(formatNumber(error, 2), unit)}${verdict}.`;
}

function LevelOutlook(props: OutlookProps): ReactNode {
  const { scenario, ensemble, name, summary, unit } = props;
  const { estimator } = scenario;
  const aimsAtMean = estimator.method === "mlmc" || estimator.method === "mlqmc";
  return (
    <>
      <p className="note">
        After {counted(ensemble.solves, "solve")} on all levels, the mean is {meanInWords(summary, unit)}.{" "}
        {verdictOf(props)}
      </p>
      {aimsAtMean && (
        <div className="inline-control">
          Stop at an error of
          <NumberInput
            label="Stop at this accuracy"
            value={estimator.target === name ? estimator.tolerance : undefined}
            unit={unit}
            onCommit={(tolerance) => tryChange(["estimator"], { ...estimator, target: name, tolerance })}
          />
        </div>
      )}
    </>
  );
}

/** Whether the run is enough, for the methods that are more than one ensemble. */
export default function MethodOutlook(props: OutlookProps): ReactNode {
  if (props.ensemble.diagnostics.collocation) return <RuleOutlook {...props} />;
  return isMultilevel(props.scenario.estimator) && <LevelOutlook {...props} />;
}
