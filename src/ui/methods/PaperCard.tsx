import "../styles/methods.css";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { papers } from "../../gallery/presets.ts";
import { parseExperiment } from "../../gallery/view.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { IconButton } from "../controls/inputs.tsx";
import { useResults, useStale } from "../state/results.ts";
import { changeView, edit, useWorkbench } from "../state/workbench.ts";
import { formatNumber, formatTo } from "../text/format.ts";
import { computedPart } from "../worker/protocol.ts";

const origins = {
  published: "printed in the paper",
  recomputed: "recomputed, not printed",
  exact: "exact, not printed",
};

const mostDigits = 6;

function caseOf(scenario: Scenario): string {
  return computedPart({ ...scenario, estimator: { ...scenario.estimator, seed: 0 } });
}

/** With a digit more than the reference has, or as many as its own error allows. */
function computedInWords(reference: number, value = Number.NaN, standardError?: number): string {
  if (!Number.isFinite(value)) return "…";
  const digits = reference.toExponential().replace(/e.*|\D/g, "").length;
  return standardError
    ? `${formatTo(value, standardError / 3)} ± ${formatNumber(standardError, 2)}`
    : formatNumber(value, Math.max(3, Math.min(digits, mostDigits) + 1));
}

/** A paper's numbers beside the run's, for as long as the scenario is that paper's case. */
export default function PaperCard({ name }: { name: string }): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  const ensemble = useResults((results) => results.ensemble);
  const run = useStale("ensemble") ? undefined : ensemble;
  const preset = papers.find((one) => one.name === name);
  if (!preset) return null;
  const { source, figures, note } = preset.published;
  const own = parseExperiment(preset).scenario;
  const applies = caseOf(own) === caseOf(scenario);
  return (
    <section className="card paper" aria-label="Against the paper">
      <header>
        <h2>{applies ? `Against ${source}` : `This is no longer the case of ${source}`}</h2>
        {!applies && (
          <button type="button" className="small" onClick={() => edit(own)}>
            Go back to it
          </button>
        )}
        <IconButton icon={X} label="Hide the paper's numbers" onClick={() => changeView({ paper: undefined })} />
      </header>
      {applies && (
        <div className="paper-body">
          <table className="results">
            <thead>
              <tr>
                <th>Figure</th>
                <th>Reference</th>
                <th>{run?.done ? "Here" : "Here, so far"}</th>
              </tr>
            </thead>
            <tbody>
              {figures.map(({ label, value, origin, read, error }) => (
                <tr key={label}>
                  <th scope="row">{label}</th>
                  <td>
                    {formatNumber(value, mostDigits)} <small data-origin={origin}>{origins[origin]}</small>
                  </td>
                  <td>
                    <b>{computedInWords(value, run && read(run), run && error?.(run))}</b>
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
          <p className="note">{note}</p>
        </div>
      )}
    </section>
  );
}
