import { type ReactNode, useMemo } from "react";
import { useResults } from "../state/results.ts";
import { edit, useWorkbench } from "../state/workbench.ts";
import { capitalised } from "../text/format.ts";
import { nearestWorking } from "./nearest.ts";

export default function Remedy(): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  // No other method mends a formula that is no covariance.
  const isInvalid = useResults(
    ({ failure, revision }) => failure?.revision === revision && failure.message.startsWith("field.covariance"),
  );
  const nearest = useMemo(() => (isInvalid ? undefined : nearestWorking(scenario)), [scenario, isInvalid]);
  return (
    nearest && (
      <button type="button" className="primary" onClick={() => edit(nearest.scenario)}>
        {capitalised(nearest.steps.join(", and "))}
      </button>
    )
  );
}
