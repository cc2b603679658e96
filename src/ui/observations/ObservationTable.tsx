import "../styles/methods.css";
import "../styles/site.css";
import "./observations.css";
import { type ReactNode, useCallback, useState } from "react";
import type { ObservationChoices, TableObservations } from "../../io/points/observations.ts";
import { NumberInput, Select } from "../controls/inputs.tsx";
import { type SiteTask, useSiteErrand } from "../site/errand.ts";
import { Labelled, Messages } from "../site/parts.tsx";
import { LeftOutRows } from "../site/Rows.tsx";
import { useWorkbench } from "../state/workbench.ts";
import { capitalised, counted, formatNumber } from "../text/format.ts";
import { outputPhrase, outputUnit, withUnit } from "../text/labels.ts";
import { observable, setObservations } from "./edits.ts";

const firstRows = 6;

/** Shows how a table is read, and asks for what it leaves open. */
export function ObservationTable({ file, close }: { file: File; close: () => void }): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  const isTwin = useWorkbench(({ view }) => view.twin !== undefined);
  const [choices, setChoices] = useState<ObservationChoices>({});
  const task = useCallback<SiteTask<TableObservations>>(
    (api) => api.observations(file, scenario, choices),
    [file, scenario, choices],
  );
  const { result, failure, busy } = useSiteErrand(task);
  const [present, read] = [scenario.observations ?? [], result?.observations ?? []];
  const titles = Object.fromEntries(observable(scenario).map(({ name, title }) => [name, title]));
  const choose = (changes: ObservationChoices): undefined => void setChoices({ ...choices, ...changes });
  const take = (kept: typeof present) => (): void => {
    setObservations([...kept, ...read]);
    close();
  };

  return (
    <div className="observation-table" aria-busy={busy}>
      <p className="help">
        {file.name}. Places, times and values are in the scenario's units. The choices serve where the table is silent.
        {isTwin && " In a twin experiment, the hidden aquifer's values replace the table's."}
      </p>
      <div className="table-choices">
        <Labelled label="Quantity">
          <Select
            label="Quantity"
            value={choices.quantity ?? ""}
            options={{ "": "As in the table", ...titles }}
            onChange={(quantity: string) => choose({ quantity: quantity || undefined })}
          />
        </Labelled>
        <Labelled label="Error">
          <NumberInput
            label="Error"
            value={choices.error}
            optional
            onCommit={(error) => (error === undefined || error > 0 ? choose({ error }) : "More than 0")}
          />
        </Labelled>
        <Labelled label="Decimal mark">
          <Select
            label="Decimal mark"
            value={choices.decimal ?? ""}
            options={{ "": "As in the table", ".": "Point", ",": "Comma" }}
            onChange={(decimal) => choose({ decimal: decimal || undefined })}
          />
        </Labelled>
      </div>
      <Messages error lines={[failure && capitalised(failure)]} />
      {result && (
        <>
          <p className="note">{result.notes.join(" ")}</p>
          <table className="results" aria-label="The first observations">
            <tbody>
              {[...read.slice(0, firstRows).entries()].map(([row, one]) => (
                <tr key={row}>
                  <td>{[one.name, outputPhrase(one, scenario)].filter(Boolean).join(": ")}</td>
                  <td>
                    {withUnit(`${formatNumber(one.value, 8)} ± ${formatNumber(one.error)}`, outputUnit(scenario, one))}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
          <LeftOutRows preview={result} />
          <div className="buttons">
            <button type="button" className="primary" disabled={busy} onClick={take(present)}>
              Add {counted(read.length, "observation")}
            </button>
            {present.length > 0 && (
              <button type="button" disabled={busy} onClick={take([])}>
                Replace the present ones
              </button>
            )}
          </div>
        </>
      )}
    </div>
  );
}
